using Galley.Packages;

namespace Galley.Cli;

/// <summary>The platform-neutral SDK and player that the tool carries.</summary>
internal static class PortableFiles
{
    private static readonly string[] PlayerOnly = ["galley-player", "Raylib-cs", "System.CommandLine"];

    private static string Folder => Path.Combine(AppContext.BaseDirectory, "portable") is var folder && Directory.Exists(folder)
        ? folder
        : throw new GalleyException("This copy of galley lacks its 'portable' folder. Install it again.");

    /// <summary>What a game's plugins and tests build against, with the docs of the public parts.</summary>
    public static IEnumerable<string> Sdk => Directory.GetFiles(Folder).Where(file => Path.GetFileNameWithoutExtension(file) is var name
        && !PlayerOnly.Contains(name) && (file.EndsWith(".dll", StringComparison.Ordinal) || name is "Galley.Sdk" or "Galley.Testing"));

    public static IEnumerable<string> Player =>
        Directory.GetFiles(Folder, "*.dll").Where(file => Path.GetFileName(file) != "Galley.Testing.dll").Order(StringComparer.Ordinal);

    public static IEnumerable<string> Runtimes => Directory.GetDirectories(Path.Combine(Folder, "runtimes")).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal);

    public static string[] NativeFor(string runtime) => Directory.GetFiles(Path.Combine(Folder, "runtimes", runtime, "native"));
}
