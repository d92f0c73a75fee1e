using Galley.Cooker.Binding;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Galley.Cooker.Project;

/// <summary>A pattern over asset ids. It starts from the content folder, or from a mount when it starts with a slash.</summary>
internal sealed class Glob
{
    private readonly Matcher _matcher = new(StringComparison.OrdinalIgnoreCase);
    private readonly string _rooted, _prefix;
    private readonly bool _wantsYaml;

    public Glob(string pattern)
    {
        var path = ContentPath.IdOf(pattern.Replace('\\', '/'));
        var rooted = path.StartsWith('/') ? path : "/Game/" + (path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path);
        // A plain name may be a file or a whole folder.
        _matcher.AddInclude(rooted[1..]).AddInclude(rooted[1..].TrimEnd('/') + (rooted.Contains('*') ? "" : "/**"));
        (_rooted, _prefix) = (rooted, rooted.Split('*')[0]);
        _wantsYaml = ContentPath.IsYaml(pattern);
    }

    public static bool IsValid(string pattern) => pattern.Length > 0 && !pattern.Split('/', '\\').Contains("..") && !pattern.Contains('\0');

    /// <summary>Whether the pattern is the path of this very file.</summary>
    public bool Names(string id) => id.Equals(_rooted, StringComparison.OrdinalIgnoreCase);

    /// <summary>An id has lost its final .yaml, so <c>*.yaml</c> needs to be told whether the file had one.</summary>
    public bool Matches(string id, bool isYaml) =>
        (isYaml || !_wantsYaml) && id.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase) && _matcher.Match(id[1..]).HasMatches;
}
