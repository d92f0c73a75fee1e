using System.CommandLine;
using Galley.Cooker.Binding;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Cooker.Tools;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class InspectCommand : GalleyCommand
{
    private readonly Argument<string> _id;
    private readonly Option<bool> _json;
    private readonly Option<string> _build;

    public InspectCommand()
        : base("inspect", "Show what a source, a cooked asset or a save holds, or list the build's assets.", "inspect Knight.glb --json")
    {
        _id = AddArgument("id", "An asset, a source file or a save. By default, all of the build's assets are listed.", optional: true);
        (_json, _build) = (AddJsonOption(), AddBuildOption());
    }

    protected override int Run()
    {
        if (Parsed.GetValue(_id) is not { } written) List();
        else if (SaveView.IsSave(written)) Output.Json(SaveView.Of(written));
        else if (Parsed.GetValue(_json)) Output.Json(Describe(written));
        else Output.Block(Describe(written));
        return CommandLine.Done;
    }

    private void List()
    {
        using var build = OpenBuild(_build);
        var entries = build.Entries;
        if (Parsed.GetValue(_json))
        {
            Output.Json(new MapValue { ["assets"] = ListValue.Of(entries, AssetDescription.Of) });
            return;
        }
        Output.Table(entries.ConvertAll(entry => (string[])[entry.Kind, Output.Size(entry.Payload.StoredSize), entry.Id]), "", 1);
        Output.Line($"{Output.Count(entries.Count, "asset")}, {Output.Size(entries.Sum(entry => (long)entry.Payload.StoredSize))}.");
    }

    private MapValue Describe(string written)
    {
        if (Parsed.GetValue(_build) is not null) return FromBuild(IdOf(written));
        using var stop = new StopSignal();
        var (path, part) = AssetId.SplitPart(written);
        if (FindLooseFile(path) is { } loose) return Show(LooseSource.View(loose, part, stop.Token), written, folder: null);

        var id = IdOf(written);
        var options = new CookOptions(Folder) { Status = CommandLine.Say, Cancellation = stop.Token };
        var isBuilt = BuildHas(id);
        // A file that an artist exports is shown as it is now, since its new names may be what stops the cook.
        var isCurrent = isBuilt && (!IsExportedFile(id) || Cook.IsUpToDate(options));
        if (isCurrent || id.StartsWith(AssetId.EngineMount, StringComparison.Ordinal)) return FromBuild(id);
        var source = SourceView.Of(options, id);
        if (source.Description is not null || !isBuilt) return Show(source, id, Folder);
        CookOutput.ShowDiagnostics(source.Diagnostics, Folder);
        CommandLine.Say("Its source has errors, so this is the asset of the last good build.");
        return FromBuild(id);
    }

    private static MapValue Show(SourceView source, string name, ProjectFolder? folder)
    {
        if (folder is not null) CookOutput.ShowDiagnostics(source.Diagnostics, folder);
        else source.Diagnostics.ForEach(diagnostic => CommandLine.Say(diagnostic.ToString()));
        return source.Description ?? throw new GalleyException($"{name} cannot be read.");
    }

    // A file outside any project's content. With a cook.yaml that cannot be read, so is every file that Galley reads by itself.
    private string? FindLooseFile(string path)
    {
        if (ProjectFolder.TryFind(Parsed.GetValue(ProjectOption)) is not { } folder) return File.Exists(path) ? path : null;
        if (GameProject.Load(folder, new()) is { } project)
            return File.Exists(path) && project.IdOf(Path.GetFullPath(path)) is null ? path : null;
        var inContent =
            Path.Join(folder.Root, new ProjectFile().Content, path.StartsWith("/Game/", StringComparison.Ordinal) ? path[6..] : path);
        return ContentPath.IsYaml(path) || new ImporterTable().Find(path) is null ? null : Array.Find([path, inContent], File.Exists);
    }

    private bool IsExportedFile(string id)
    {
        var steps = AssetId.SplitPart(id.Split(':')[0]).Asset.Split('/', 3);
        return steps is ["", var mount, var relative]
            && Project.Mounts.Exists(known => known.Name == mount && File.Exists(Path.Join(known.Folder, relative)));
    }

    private bool BuildHas(string id)
    {
        if (!File.Exists(Path.Combine(Project.Output, Manifest.FileName))) return false;
        using var build = OpenBuild(_build);
        return build.Has(id);
    }

    private MapValue FromBuild(string id)
    {
        using var build = OpenBuild(_build);
        return build.Describe(id);
    }
}
