using System.IO.Compression;
using Galley.Packages;

namespace Galley.Cli;

/// <summary>The platform-neutral SDK and player that the tool carries, as file names with their bytes.</summary>
internal static class PortableFiles
{
    private static readonly string[] PlayerOnly = ["galley-player.dll", "Raylib-cs.dll", "System.CommandLine.dll"];

    /// <summary>What a game's plugins and tests build against, with the docs of the public parts.</summary>
    public static List<(string Path, byte[] Bytes)> Sdk =>
        Read(path => (IsAssembly(path) && !PlayerOnly.Contains(path)) || path is "Galley.Sdk.xml" or "Galley.Testing.xml");

    public static List<(string Path, byte[] Bytes)> Player => Read(path => IsAssembly(path) && path != "Galley.Testing.dll");

    public static List<string> Runtimes
    {
        get
        {
            using var archive = Open();
            var native = archive.Entries.Select(entry => entry.FullName.Split('/')).Where(steps => steps is ["runtimes", _, _, _]);
            return [.. native.Select(steps => steps[1]).Distinct().Order(StringComparer.Ordinal)];
        }
    }

    /// <summary>For each NuGet package in the player, the text of its .nuspec and licence files by name.</summary>
    public static List<Dictionary<string, string>> PlayerPackages
    {
        get
        {
            using var archive = Open();
            return
            [
                .. archive.Entries.Where(entry => entry.FullName.StartsWith("notices/", StringComparison.Ordinal))
                    .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                    .GroupBy(entry => entry.FullName.Split('/')[1])
                    .Select(package => package.ToDictionary(entry => entry.Name, TextOf)),
            ];
        }
    }

    public static List<(string Path, byte[] Bytes)> NativeFor(string runtime) =>
        Read(path => path.StartsWith($"runtimes/{runtime}/native/", StringComparison.Ordinal));

    private static bool IsAssembly(string path) => !path.Contains('/') && path.EndsWith(".dll", StringComparison.Ordinal);

    private static ZipArchive Open() => Path.Combine(AppContext.BaseDirectory, "portable.zip") is var path && File.Exists(path)
        ? ZipFile.OpenRead(path)
        : throw new GalleyException("This copy of galley lacks its portable.zip. Install it again.");

    private static List<(string, byte[])> Read(Func<string, bool> wanted)
    {
        using var archive = Open();
        var entries = archive.Entries.Where(entry => wanted(entry.FullName)).OrderBy(entry => entry.FullName, StringComparer.Ordinal);
        return [.. entries.Select(entry => (entry.Name, BytesOf(entry)))];
    }

    private static string TextOf(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }

    private static byte[] BytesOf(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var bytes = new byte[entry.Length];
        content.ReadExactly(bytes);
        return bytes;
    }
}
