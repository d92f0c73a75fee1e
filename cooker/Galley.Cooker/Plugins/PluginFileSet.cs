using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Chooses the files that ship with a plugin: its own libraries, but no copy of the SDK or of another plugin.</summary>
internal static class PluginFileSet
{
    /// <summary>The one folder that ships whole from beside a finished DLL.</summary>
    public const string NativeFolder = "runtimes";

    private static readonly string[] SdkLibraries = ["Jitter2", "K4os.Compression.LZ4", "System.IO.Hashing"];

    /// <param name="main">The plugin's assembly.</param>
    /// <param name="ownsFolder">Whether everything beside it was put there by its build.</param>
    /// <param name="plugins">The assembly names of all the game's plugins.</param>
    public static PluginSource Gather(string main, bool ownsFolder, IReadOnlySet<string> plugins)
    {
        var (folder, name) = (Path.GetDirectoryName(main)!, Path.GetFileNameWithoutExtension(main));
        var beside = Directory.GetFiles(folder);
        List<string> used = [name];
        for (var next = 0; next < used.Count && beside.Count(IsDll) > 1; next++)
            used.AddRange(ReferencesOf(Path.Combine(folder, used[next] + ".dll"))
                .Where(other => !used.Contains(other) && !IsShared(other) && File.Exists(Path.Combine(folder, other + ".dll")))
                .ToList());

        var nested = ownsFolder ? Directory.GetDirectories(folder) : Directory.GetDirectories(folder, NativeFolder);
        var files = nested.SelectMany(inner => Directory.GetFiles(inner, "*", SearchOption.AllDirectories)).ToList();
        if (!ownsFolder) files.AddRange(SatellitesOf(used, folder));
        files.AddRange(beside.Where(file => file != main && Ships(file)));
        return With(PluginSource.Beside(name, [main]), files);

        bool IsShared(string assembly) => PluginContext.IsHostAssembly(assembly) || plugins.Contains(assembly);

        bool Ships(string file)
        {
            var stem = Path.GetFileNameWithoutExtension(file);
            return Path.GetExtension(file).ToUpperInvariant() switch
            {
                ".DLL" or ".PDB" when used.Contains(stem) => true,
                ".DLL" or ".PDB" when IsShared(stem) || SdkLibraries.Contains(stem) => false,
                ".DLL" => ownsFolder || ReferencesOf(file).Count == 0,
                ".SO" or ".DYLIB" => true,
                _ => ownsFolder && !IsCompilersNote(file),
            };
        }
    }

    /// <summary>A plugin with more files from its folder, in an order that is the same on every system.</summary>
    public static PluginSource With(PluginSource plugin, IEnumerable<string> files)
    {
        var all = plugin.Files.Skip(1).Union(files).OrderBy(file => file.Replace('\\', '/'), StringComparer.Ordinal);
        return PluginSource.Beside(plugin.Name, [plugin.Path, .. all]) with { Traits = plugin.Traits };
    }

    /// <summary>Whether a file is neither code, nor its source, nor something that a compiler writes beside it.</summary>
    public static bool IsData(string file) => !IsCompilersNote(file) && Path.GetExtension(file).ToUpperInvariant()
        is not (".DLL" or ".PDB" or ".CS" or ".CSPROJ" or ".SLN" or ".SLNX" or ".PROPS" or ".TARGETS");

    /// <summary>Whether a file is a library of machine code, for any system.</summary>
    public static bool IsNative(string file) => SystemOf(file) is not null;

    /// <summary>The system that a library of machine code is for, as a runtime identifier starts, or null for any other file.</summary>
    public static string? SystemOf(string file)
    {
        var name = Path.GetFileName(file).ToUpperInvariant();
        if (IsDll(file)) return ReferencesOf(file).Count == 0 ? "win" : null;
        if (name.EndsWith(".DYLIB", StringComparison.Ordinal)) return "osx";
        // A version may follow the ending, as in libsteam.so.1.2.
        return name.TrimEnd(".0123456789".ToCharArray()).EndsWith(".SO", StringComparison.Ordinal) ? "linux" : null;
    }

    private static IEnumerable<string> SatellitesOf(List<string> assemblies, string folder) => Directory.GetDirectories(folder)
        .SelectMany(culture => assemblies.Select(assembly => Path.Combine(culture, assembly + ".resources.dll")))
        .Where(File.Exists);

    private static bool IsCompilersNote(string file) => file.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        ? File.Exists(Path.ChangeExtension(file, ".dll"))
        : Path.GetExtension(Path.GetFileNameWithoutExtension(file)) is ".deps" or ".runtimeconfig";

    private static bool IsDll(string file) => file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);

    /// <summary>None for a native library, or for a damaged file, which loading then reports.</summary>
    private static List<string> ReferencesOf(string file)
    {
        try
        {
            using var image = new PEReader(PatientFile.OpenRead(file));
            if (!image.HasMetadata) return [];
            var metadata = image.GetMetadataReader();
            return [.. metadata.AssemblyReferences.Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name))];
        }
        catch (Exception exception) when (exception is BadImageFormatException or FileNotFoundException)
        {
            return [];
        }
    }
}
