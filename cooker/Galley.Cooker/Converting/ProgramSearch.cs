namespace Galley.Cooker.Converting;

/// <summary>Finds a program as a shell would, so that its file can be hashed and watched.</summary>
internal static class ProgramSearch
{
    /// <summary>
    /// The full path of a name on PATH, or of a path from <paramref name="folder"/>. Null where there is no such program.
    /// </summary>
    public static string? Find(string written, string folder)
    {
        var folders = written.AsSpan().ContainsAny('/', '\\')
            ? [folder]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(entry => entry.Trim('"'))
                .Where(entry => Path.IsPathFullyQualified(entry) && !IsWindowsOwnConvert(entry, written));
        // A batch file would pass its arguments through cmd.exe, so only real programs count on Windows.
        var name = OperatingSystem.IsWindows() && !written.EndsWith(".exe", StringComparison.OrdinalIgnoreCase)
            ? written + ".exe"
            : written;
        return folders.Select(entry => Path.GetFullPath(name.Replace('\\', '/'), entry)).FirstOrDefault(File.Exists);
    }

    // Windows has a convert.exe of its own, which changes a drive's file system.
    private static bool IsWindowsOwnConvert(string folder, string name) =>
        OperatingSystem.IsWindows()
        && Path.GetFileNameWithoutExtension(name).Equals("convert", StringComparison.OrdinalIgnoreCase)
        && Path.TrimEndingDirectorySeparator(folder).Equals(Environment.SystemDirectory, StringComparison.OrdinalIgnoreCase);
}
