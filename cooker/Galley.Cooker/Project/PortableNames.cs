using System.Buffers;
using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>Finds the names that Windows cannot hold. A project that has one cannot be checked out there.</summary>
internal static class PortableNames
{
    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*\\");

    /// <summary>Why no file or folder can have this name on Windows, or null.</summary>
    public static string? FindFault(string name)
    {
        if (name.AsSpan().IndexOfAny(Forbidden) is >= 0 and var index) return $"it has '{name[index]}' in it";
        if (name.AsSpan().ContainsAnyInRange('\0', '\u001f')) return "it has a control character in it";
        if (name is [.., '.' or ' ']) return $"it ends in a {(name[^1] == '.' ? "dot" : "space")}";
        var stem = (name.IndexOf('.') is >= 0 and var dot ? name.AsSpan(0, dot) : name).TrimEnd(' ');
        return DeviceNames.Has(stem) ? $"{stem} is the name of a device, whatever its ending" : null;
    }

    /// <summary>Warns of each such name in a source's path. The files of one folder give equal warnings, which are shown once.</summary>
    public static void Check(Source source, List<Diagnostic> diagnostics)
    {
        var (shown, end) = (source.Shown, 0);
        foreach (var name in shown.Split('/'))
        {
            end += name.Length + 1;
            if (name is not ".." && FindFault(name) is { } fault)
                diagnostics.Add(Diagnostic.Warning(Code.NotPortable, new(shown[..(end - 1)]),
                    $"Windows cannot hold a {(end > shown.Length ? "file" : "folder")} named '{name}': {fault}. Rename it."));
        }
    }
}
