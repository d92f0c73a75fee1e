using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Galley.Cooker.Binding;

/// <summary>Turns the paths that content writes into ids. It never looks at the disk, and no path can climb out of its mount.</summary>
internal static class ContentPath
{
    /// <summary>The id of the file at this path in a mount.</summary>
    public static string IdOf(string path)
    {
        // macOS gives accented file names in another normal form than editors type.
        path = Ascii.IsValid(path) ? path : Accents.Compose(path);
        return IsYaml(path) ? path[..path.LastIndexOf('.')] : path;
    }

    public static bool IsYaml(string path) =>
        path.EndsWith(".yaml", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".yml", StringComparison.OrdinalIgnoreCase);

    public static bool TryResolve(string holderId, string written, [NotNullWhen(true)] out string? id)
    {
        id = null;
        var (path, part) = AssetId.SplitPart(written.Trim());
        if (path.Length == 0 || path.Contains(':') || written.Any(IsUnprintable)) return false;
        path = path.Replace('\\', '/');
        var steps = path.StartsWith('/') ? [] : holderId.Split('/')[1..^1].ToList();
        foreach (var step in path.Split('/'))
        {
            if (step is "" or ".") continue;
            if (step != "..") steps.Add(step);
            else if (steps.Count > 1) steps.RemoveAt(steps.Count - 1);
            else return false;
        }
        id = IdOf("/" + string.Join('/', steps)) + (part is null ? "" : "#" + part);
        return true;
    }

    public static string Refusal(string written) =>
        $"'{written}' is not a path inside the content folder. Write one such as ./Crate.glb or /Game/Props/Crate.glb.";

    /// <summary>The shortest way for the file <paramref name="holderId"/> to write <paramref name="id"/>.</summary>
    public static string Relative(string holderId, string id)
    {
        var (from, to) = (holderId.Split('/')[1..^1], id.Split('/')[1..]);
        var shared = from.Zip(to[..^1]).TakeWhile(pair => pair.First == pair.Second).Count();
        if (shared == 0) return id;
        var start = shared == from.Length ? "./" : string.Concat(Enumerable.Repeat("../", from.Length - shared));
        return start + string.Join('/', to[shared..]);
    }

    private static bool IsUnprintable(char letter) => char.IsControl(letter) || letter is '\ufffe' or '\uffff';
}
