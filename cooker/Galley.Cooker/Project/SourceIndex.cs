using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;

namespace Galley.Cooker.Project;

/// <summary>A file in a content folder.</summary>
/// <param name="Id">Its asset id.</param>
/// <param name="File">Where it is.</param>
/// <param name="Shown">Its path in diagnostics.</param>
/// <param name="Importer">Null for a file that is no asset, or is excluded.</param>
internal sealed record Source(string Id, ListedFile File, string Shown, KnownImporter? Importer)
{
    public bool IsExcluded { get; init; }

    public bool IsYaml => Importer?.Importer is YamlImporter;
}

/// <summary>Every source by id. Paths are looked up here and never on disk, so case matters alike on every system.</summary>
internal sealed class SourceIndex
{
    private readonly Dictionary<string, Source> _sources = [];
    private readonly Dictionary<string, Source> _ignoringCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _refusedLinks = [];
    private readonly ImporterTable _importers;
    private readonly ConvertRules _convertRules;
    private readonly List<Diagnostic> _diagnostics;

    public SourceIndex(GameProject project, Listings listings, ImporterTable importers, List<Diagnostic> diagnostics)
    {
        (_importers, _diagnostics) = (importers, diagnostics);
        _convertRules = new(project, importers, diagnostics);
        CheckImportRules(project);
        foreach (var mount in project.Mounts)
        {
            var listing = listings.Of(mount.Folder, project.NotSources());
            var shown = mount.Folder == project.Folder.Root ? "" : project.Folder.Show(mount.Folder) + "/";
            foreach (var file in listing.Files)
            {
                var id = ContentPath.IdOf($"/{mount.Name}/{file.Relative}");
                var isExcluded = project.Excludes.Exists(glob => glob.Matches(id, ContentPath.IsYaml(file.Relative)));
                var importer = isExcluded ? null : _convertRules.Find(id, file.Relative) ?? importers.Find(file.Relative);
                Add(new(id, file, shown + file.Relative, importer) { IsExcluded = isExcluded });
            }
            foreach (var link in listing.RefusedLinks)
            {
                _refusedLinks.Add(ContentPath.IdOf($"/{mount.Name}/{link.Relative}"));
                if (!project.Excludes.Exists(glob => glob.Matches(_refusedLinks[^1], ContentPath.IsYaml(link.Relative))))
                    diagnostics.Add(Diagnostic.Warning(Code.LinkLeavesProject, new(shown + link.Relative),
                        "This link leads outside the project, nowhere or to itself, so it is not followed."));
            }
        }
    }

    /// <summary>The sources that some importer reads.</summary>
    public IEnumerable<Source> Assets => _sources.Values.Where(source => source.Importer is not null);

    private ILookup<string, Source> ByName =>
        field ??= _sources.Values.ToLookup(source => NameIn(source.Id), StringComparer.OrdinalIgnoreCase);

    public Source? Find(string id) => _sources.GetValueOrDefault(id);

    /// <summary>
    /// The file that a path in another file means: the one at that path, or else the nearest of that name in any case, within the folder
    /// above the holder's.
    /// </summary>
    public Source? FindMeant(string holderId, string written)
    {
        if (ContentPath.TryResolve(holderId, written, out var id) && Find(id) is { } exact) return exact;
        var steps = ContentPath.IdOf(written).Split('/', '\\');
        var folder = holderId[..(holderId.LastIndexOf('/') + 1)];
        var above = folder.Count('/') > 2 ? folder[..(folder.LastIndexOf('/', folder.Length - 2) + 1)] : folder;
        return ByName[steps[^1]].Where(source => source.Id.StartsWith(above, StringComparison.Ordinal))
            .OrderByDescending(source => SharedEnd(source.Id))
            .ThenByDescending(source => source.Id.StartsWith(folder, StringComparison.Ordinal))
            .ThenBy(source => source.Id.Count('/'))
            .ThenBy(source => source.Id, StringComparer.Ordinal)
            .FirstOrDefault();

        int SharedEnd(string other) => Enumerable.Reverse(other.Split('/')).Zip(Enumerable.Reverse(steps))
            .TakeWhile(pair => pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase)).Count();
    }

    /// <summary>Why there is no asset with this id, and what may have been meant.</summary>
    /// <param name="id">The id that was not found.</param>
    /// <param name="others">Ids that exist without a source here.</param>
    public (Code Code, string Message) ExplainMissing(string id, IEnumerable<string> others)
    {
        if (Find(id) is { } source)
            return (Code.UnknownAsset, source.IsExcluded
                ? $"{id} is left out by 'exclude' in cook.yaml."
                : LacksYaml(source) ? $"{source.Shown} is not cooked, as its name does not end in .yaml."
                : $"No importer reads {id}. {FormatAdvice.For(Path.GetExtension(id))}");
        if (_ignoringCase.TryGetValue(id, out var spelt))
            return (Code.WrongCase, $"There is no {id}: the file is spelt {spelt.Id}, and case matters on every system.");
        if (_refusedLinks.Exists(link => id == link || id.StartsWith(link + "/", StringComparison.Ordinal)))
            return (Code.BadPath, $"{id} is behind a link that leads outside the project. Copy it in.");
        var known = Assets.Select(asset => asset.Id).Concat(others).ToList();
        var name = NameIn(id);
        var nearName = known.Exists(other => NameIn(other) == name) ? name
            : known.Where(other => AssetId.NameOf(other) == name).Select(NameIn).FirstOrDefault()
                ?? Suggestion.NearestFile(name, known.Select(NameIn));
        var near = known.Where(other => NameIn(other) == nearName || other.StartsWith(id + ".", StringComparison.Ordinal))
            .OrderByDescending(other => other.AsSpan().CommonPrefixLength(id))
            .ThenBy(other => other, StringComparer.Ordinal)
            .Take(3)
            .ToList();
        var guess = near.Count == 0 ? "" : $" Did you mean {string.Join(" or ", near.Select(other => $"'{other}'"))}?";
        return (Code.UnknownAsset, $"There is no asset {id}.{guess}");
    }

    private static string NameIn(string id) => id[(id.LastIndexOf('/') + 1)..];

    // A rule that matches nothing yet is harmless. One for an ending that nothing reads never will match.
    private void CheckImportRules(GameProject project)
    {
        foreach (var (index, rule) in project.File.Import.Index())
        {
            var ending = Path.GetExtension(rule.Match);
            if (!rule.Match.Contains($"*{ending}", StringComparison.Ordinal) || ending.Length == 0 || ending.Contains('*')) continue;
            if (_importers.Find(ending) is null && !_convertRules.MayMatch(ending))
                _diagnostics.Add(Diagnostic.Warning(Code.BadSetting, project.Settings.PlaceOf("import", index),
                    $"No importer reads {ending} files.{Suggestion.For(ending, _importers.Endings)}"));
        }
    }

    private void Add(Source source)
    {
        var at = new Location(source.Shown);
        if (source.Importer is not null && source.Id.Any(letter => letter == ':' || char.IsControl(letter)))
        {
            _diagnostics.Add(Diagnostic.Error(Code.NameClash, at,
                "An asset's path cannot hold ':' or control characters, which some systems refuse. Rename it."));
            return;
        }
        if (!source.IsExcluded) PortableNames.Check(source, _diagnostics);
        if (!_ignoringCase.TryAdd(source.Id, source) && _ignoringCase[source.Id] is var twin
            && source.Importer is not null && twin.Importer is not null)
        {
            var how = twin.Id == source.Id ? $"are both {source.Id}" : "differ only by case, so they cannot both exist on Windows or macOS";
            _diagnostics.Add(Diagnostic.Error(Code.NameClash, at, $"{source.Shown} and {twin.Shown} {how}. Rename one."));
        }
        if (Find(source.Id)?.Importer is null) _sources[source.Id] = source;
        if (source is { Importer: null, IsExcluded: false }) WarnOfHalfAnEnding(source, at);
    }

    // As Crate.actor, which is how its id is written, or Crate.actor.yaml.txt, which is how Notepad saves it.
    private bool LacksYaml(Source source) =>
        _importers.Find(source.Shown.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) ? source.Shown[..^4] : source.Shown + ".yaml")
            is { Importer: YamlImporter };

    private void WarnOfHalfAnEnding(Source source, Location at)
    {
        if (LacksYaml(source))
            _diagnostics.Add(Diagnostic.Warning(Code.UnknownFileKind, at, "This file is not cooked, as its name does not end in .yaml."));
        if (!ContentPath.IsYaml(source.Shown)) return;
        var kinds = _importers.Endings.Where(ending => ending.EndsWith(".yaml", StringComparison.Ordinal));
        var guess = Suggestion.OrList(Path.GetExtension(source.Id) + ".yaml", kinds);
        _diagnostics.Add(Diagnostic.Warning(Code.UnknownFileKind, at,
            $"This YAML file is not cooked, as its name does not say what it is.{guess}"));
    }
}
