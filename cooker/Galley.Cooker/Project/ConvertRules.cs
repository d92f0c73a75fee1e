using Galley.Cooker.Binding;
using Galley.Cooker.Converting;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Project;

/// <summary>The <c>convert:</c> rules of cook.yaml, each joined to the importer that reads what it writes.</summary>
internal sealed class ConvertRules
{
    private readonly List<(string Pattern, Glob Glob, KnownImporter Importer)> _rules = [];

    public ConvertRules(GameProject project, ImporterTable importers, List<Diagnostic> diagnostics)
    {
        foreach (var (index, rule) in project.File.Convert.Index())
        {
            var (at, ending) = (project.Settings.PlaceOf("convert", index), "." + rule.To.TrimStart('.').ToLowerInvariant());
            if (!Glob.IsValid(rule.Match))
            {
                diagnostics.Add(Diagnostic.Error(Code.BadSetting, at, $"'{rule.Match}' is not a pattern inside the content folder."));
            }
            else if (!importers.Endings.Contains(ending) || !CanFollowConverter(ending))
            {
                var guess = Suggestion.OrList(ending[1..], importers.Endings.Where(CanFollowConverter).Select(known => known[1..]));
                diagnostics.Add(Diagnostic.Error(Code.BadSetting, at, $"'to' must name a format that Galley reads by itself.{guess}"));
            }
            else
            {
                var converter = new CommandConverter(rule.Run, ending, rule.Version, project.Folder.Root, at);
                _rules.Add((rule.Match, new(rule.Match), importers.Find(ending)! with { Converter = converter }));
            }
        }

        bool CanFollowConverter(string ending) => importers.Find(ending) is { Converter: null, Importer: not YamlImporter };
    }

    /// <summary>The importer and converter of the last rule that matches the file, or null.</summary>
    public KnownImporter? Find(string id, string fileName) =>
        _rules.Count == 0 || ContentPath.IsYaml(fileName) ? null : _rules.FindLast(rule => rule.Glob.Matches(id, isYaml: false)).Importer;

    /// <summary>Whether some rule could match a file with this ending.</summary>
    public bool MayMatch(string ending) =>
        _rules.Exists(rule => rule.Pattern.EndsWith(ending, StringComparison.OrdinalIgnoreCase) || !Path.HasExtension(rule.Pattern));
}
