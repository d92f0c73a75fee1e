namespace Galley.Packages;

/// <summary>Compares full paths as the system does: on Windows and macOS, <c>z:\game</c> and <c>Z:\Game</c> are one folder.</summary>
internal static class PathNames
{
    public static bool IgnoresCase => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();

    public static StringComparer Comparer => StringComparer.FromComparison(Comparison);

    private static StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static bool AreSame(string? one, string? other) => string.Equals(one, other, Comparison);

    /// <summary>Whether the path is the folder or anything under it.</summary>
    public static bool IsInside(string path, string folder)
    {
        var stem = folder.AsSpan().TrimEnd(Path.DirectorySeparatorChar);
        return path.AsSpan().StartsWith(stem, Comparison)
            && (path.Length == stem.Length || path[stem.Length] == Path.DirectorySeparatorChar);
    }

    /// <summary>A full path with a capital drive letter, and with each name that exists spelt as its folder lists it.</summary>
    public static string AsOnDisk(string path)
    {
        if (!IgnoresCase) return path;
        if (Path.GetDirectoryName(path) is not { } parent) return path is [_, ':', ..] ? path.ToUpperInvariant() : path;
        var (folder, name) = (AsOnDisk(parent), Path.GetFileName(path));
        if (name.Length == 0) return Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        if (!Path.Exists(path)) return Path.Join(folder, name);
        var options = new EnumerationOptions { AttributesToSkip = 0, MatchCasing = MatchCasing.CaseInsensitive };
        var listed = Directory.GetFileSystemEntries(folder, name, options).Select(Path.GetFileName).ToList();
        return Path.Join(folder, listed.Contains(name) ? name : listed.Find(entry => AreSame(entry, name)) ?? name);
    }
}
