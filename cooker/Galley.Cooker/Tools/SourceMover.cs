using System.Text;
using System.Text.RegularExpressions;
using Galley.Cooker.Binding;
using Galley.Cooker.Files;
using Galley.Cooker.Graph;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>
/// Moves a source file or folder, and rewrites each path that would break, in place, so comments and layout stay. Every edit is
/// worked out before any file is touched.
/// </summary>
internal sealed class SourceMover(CookedContent cooked)
{
    private readonly GameProject _project = cooked.Project;
    private readonly Dictionary<string, string> _newIds = [];
    private readonly Dictionary<string, byte[]> _edited = [];

    /// <summary>The assets whose paths may now be wrong, and whose format only a plugin's importer knows.</summary>
    public List<string> Unedited { get; } = [];

    /// <returns>The files that were rewritten, as diagnostics show them.</returns>
    public List<string> Move(string from, string to)
    {
        if (Directory.Exists(to) && File.Exists(from)) to = Path.Combine(to, Path.GetFileName(from));
        PlanIds(from, to);
        var graph = cooked.Graph;
        foreach (var source in graph.Environment.Sources.Assets)
        {
            if (source.IsYaml) EditYaml(source.File.Path, source.Id, graph.Peek(source.Id)!.Findings.References);
            else if (source.Importer!.Importer.Kind == "model") EditModel(source.File.Path, source.Id);
            else if (!source.Importer.Importer.GetType().Assembly.Equals(typeof(SourceMover).Assembly)) NoteUnedited(source, graph);
        }
        var placed = cooked.SettingsReferences.Where(reference => reference.At is not null);
        foreach (var file in placed.GroupBy(reference => reference.At!.File))
            EditYaml(_project.Folder.PathOf(file.Key), "/Game/cook", file);
        EditIcon(from, to);
        EditCode();

        Apply(from, to);
        var written = _edited.Keys.Select(path => FolderListing.IsInside(path, from) ? to + path[from.Length..] : path);
        return [.. written.Select(_project.Folder.Show).Order(StringComparer.Ordinal)];
    }

    // A file that is locked or read-only must not leave the project half moved.
    private void Apply(string from, string to)
    {
        var originals = new List<(string Path, byte[] Bytes)>();
        try
        {
            foreach (var (path, bytes) in _edited)
            {
                var (real, original) = (FolderListing.RealPath(path), PatientFile.ReadAllBytes(path));
                AtomicFile.Write(real, bytes);
                originals.Add((real, original));
            }
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            if (File.Exists(from)) PatientFile.Try(from, () => File.Move(from, to));
            else PatientFile.Try(from, () => Directory.Move(from, to));
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            foreach (var (path, bytes) in Enumerable.Reverse(originals)) AtomicFile.Write(path, bytes);
            throw new GalleyException($"Nothing was moved. {exception.Message}", exception);
        }
    }

    private void PlanIds(string from, string to)
    {
        if (!Path.Exists(from)) throw new GalleyException($"There is no file or folder {_project.Folder.Show(from)}.");
        if (_project.IdOf(from) is null) throw NotContent(from);
        var onlyCaseChanges = from != to && from.Equals(to, StringComparison.OrdinalIgnoreCase)
            && !Directory.GetFileSystemEntries(Path.GetDirectoryName(to)!).Contains(to);
        if (Path.Exists(to) && !onlyCaseChanges) throw new GalleyException($"{_project.Folder.Show(to)} already exists.");
        if (FolderListing.IsInside(to, from) && !onlyCaseChanges) throw new GalleyException("A folder cannot be moved into itself.");
        if (IdOf(to) is var id && (id.AsSpan().ContainsAny('#', ':') || id.Contains("/.", StringComparison.Ordinal)))
            throw new GalleyException($"Nothing could refer to {id}. A path has no # or :, and no name in it starts with a dot.");
        var importers = cooked.Workspace.Loaded.Plugins.Importers;
        if (File.Exists(from) && importers.Find(Path.GetFileName(from)) != importers.Find(Path.GetFileName(to)))
            throw new GalleyException(
                $"{Path.GetFileName(to)} would be another kind of file than {Path.GetFileName(from)}. Keep its ending.");
        foreach (var file in File.Exists(from) ? [from] : Directory.GetFiles(from, "*", SearchOption.AllDirectories))
            _newIds[IdOf(file)] = IdOf(to + file[from.Length..]);
    }

    private string IdOf(string path) => _project.IdOf(path) ?? throw NotContent(path);

    private GalleyException NotContent(string path) => new($"{_project.Folder.Show(path)} is not inside a content folder.");

    /// <summary>What a path in this file must become, or null where it still leads to the right asset.</summary>
    private string? Retarget(string holder, string written)
    {
        if (!ContentPath.TryResolve(holder, written, out var id)) return null;
        var (asset, part) = AssetId.SplitPart(id);
        var newHolder = _newIds.GetValueOrDefault(holder, holder);
        var target = _newIds.GetValueOrDefault(asset, asset) + (part is null ? "" : "#" + part);
        if (ContentPath.TryResolve(newHolder, written, out var same) && same == target) return null;
        return written.StartsWith('/') ? target : ContentPath.Relative(newHolder, target);
    }

    private void EditYaml(string path, string holder, IEnumerable<Reference> references)
    {
        var named = references.Where(use => use is { IsBareName: false, At: not null }).Select(use => (use.At, use.Asset)).ToHashSet();
        if (named.Count == 0) return;
        // A plugin's conversion can make a reference from a word that is no path.
        EditScalars(path, root => ScalarsIn(root).Distinct().Where(IsNamed), written => Retarget(holder, written));

        bool IsNamed(YamlScalar scalar) =>
            ContentPath.TryResolve(holder, scalar.Text, out var id) && named.Contains((scalar.At, AssetId.SplitPart(id).Asset));
    }

    private void EditIcon(string from, string to)
    {
        if (_project.Icon is not { } icon || !FolderListing.IsInside(icon, from)) return;
        var moved = "./" + _project.Folder.Show(to + icon[from.Length..]);
        EditScalars(_project.Folder.File, root => ScalarsIn((root as YamlMap)?["icon"]), _ => moved);
    }

    private void EditScalars(string path, Func<YamlNode?, IEnumerable<YamlScalar>> choose, Func<string, string?> replace)
    {
        var bytes = _edited.GetValueOrDefault(path) ?? PatientFile.ReadAllBytes(path);
        var lines = Regex.Split(TextDecoder.Decode(bytes), @"(?<=\n|\r(?!\n))");
        var changed = false;
        foreach (var scalar in choose(YamlReader.Read(bytes, _project.Folder.Show(path), [])).OrderByDescending(scalar => scalar.At.Column))
        {
            if (replace(scalar.Text) is not { } replacement) continue;
            var line = lines[scalar.At.Line - 1];
            var start = line.IndexOf(scalar.Text, scalar.At.Column - 1, StringComparison.Ordinal);
            if (start < 0)
                throw new GalleyException(
                    $"{scalar.At} writes its path with escapes or over several lines. Write it plainly, and move again.");
            var quoted = Quote(replacement, scalar.IsPlain ? ' ' : line[start - 1]);
            lines[scalar.At.Line - 1] = line[..start] + quoted + line[(start + scalar.Text.Length)..];
            changed = true;
        }
        var encoding = TextDecoder.EncodingOf(bytes);
        if (changed) _edited[path] = [.. encoding.Preamble, .. encoding.GetBytes(string.Concat(lines))];
    }

    private void NoteUnedited(Source source, CookGraph graph)
    {
        if (graph.Get(source.Id) is not { } result) return;
        var named = result.Findings.References.Select(reference => reference.Asset)
            .Concat(result.Inputs.Where(input => input.IsSource).Select(input => input.Name));
        if (named.Any(id => _newIds.ContainsKey(id) || _newIds.ContainsKey(source.Id)))
            Unedited.Add(_newIds.GetValueOrDefault(source.Id, source.Id));
    }

    private void EditCode()
    {
        var moved = cooked.ClassFindings.Values.SelectMany(findings => findings.References)
            .Select(reference => reference.Asset)
            .Where(_newIds.ContainsKey)
            .Distinct()
            .ToList();
        var files = _project.Plugins.Where(plugin => plugin.IsProject && moved.Count > 0)
            .SelectMany(plugin => new FolderListing(plugin.Folder, _project.Folder.Root, _project.NotSources()).Files);
        foreach (var file in files.Where(file => file.Path.EndsWith(".cs", StringComparison.Ordinal)))
        {
            // Edited as bytes, one to a letter, since the compiler also takes files that are not Unicode.
            var bytes = PatientFile.ReadAllBytes(file.Path);
            var (encoding, before) = (TextDecoder.EncodingOf(bytes), Encoding.Latin1.GetString(bytes));
            var after = before;
            foreach (var id in moved)
                foreach (var end in "\"#") after = after.Replace(Raw($"\"{id}{end}"), Raw($"\"{_newIds[id]}{end}"));
            if (after != before) _edited[file.Path] = Encoding.Latin1.GetBytes(after);

            string Raw(string text) => Encoding.Latin1.GetString(encoding.GetBytes(text));
        }
    }

    private static string Quote(string path, char quote) => quote switch
    {
        '\'' => path.Replace("'", "''"),
        '"' => path.Replace("\"", "\\\""),
        _ => path.AsSpan().ContainsAny(",[]{}") || path.Contains(" #", StringComparison.Ordinal) ? $"\"{Quote(path, '"')}\"" : path,
    };

    private static IEnumerable<YamlScalar> ScalarsIn(YamlNode? node) => node switch
    {
        YamlScalar scalar => [scalar],
        YamlList list => list.Items.SelectMany(ScalarsIn),
        YamlMap map => map.Entries.SelectMany(entry => ScalarsIn(entry.Value)),
        _ => [],
    };

    private void EditModel(string path, string id)
    {
        if (GltfUris.Rewrite(PatientFile.ReadAllBytes(path), RetargetUri) is { } model) _edited[path] = model;

        string? RetargetUri(string uri)
        {
            var replacement = Retarget(id, uri);
            return replacement is ['/', ..]
                ? throw new GalleyException($"{id} needs {uri}, and a model can reach only its own content folder. Move them together.")
                : replacement;
        }
    }
}
