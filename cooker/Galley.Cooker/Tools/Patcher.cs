using Galley.Cooker.Output;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Tools;

internal sealed record PatchSummary(int Assets, int Plugins, int Removed, long Bytes)
{
    /// <summary>The folder of the installed patch that it follows, if any.</summary>
    public string? Follows { get; init; }
}

/// <summary>Makes an overlay that turns one build of a game into another, and holds only what differs.</summary>
internal static class Patcher
{
    public static PatchSummary Write(string oldFolder, string newFolder, string output)
    {
        // A patch that is being made again does not follow itself.
        using var before = InstalledGame.Open(oldFolder, except: output);
        using var after = new Mounts([Build.Open(BuildFolder.Find(newFolder))]);
        var (from, to) = (before.Builds[0], after.Builds[0]);
        Check(from, to, output);
        var patches = before.Builds.Skip(1).ToList();
        var oldPlugins = PatchChain.PluginsOf(before.Builds);

        var plan = new BuildPlan();
        var changed = after.List().FindAll(asset => before.Find(asset.Entry.Id) is not { } old || !IsSame(old.Entry, asset.Entry));
        if (changed.Count > 0)
            plan.AddPackage("patch", PackageWriter.Of(
                changed.Select(asset => asset.Entry), (entry, stream) => stream.Write(after.Find(entry.Id)!.Stored)));
        var plugins = to.Manifest.Plugins.Where(plugin => !oldPlugins.Exists(old => old.Files.SequenceEqual(plugin.Files))).ToList();
        foreach (var plugin in plugins) plan.AddPlugin(PluginSource.In(to, plugin), Digest.OfFile);
        List<string> removed =
        [
            .. before.List().Select(asset => asset.Entry.Id).Where(id => after.Find(id) is null),
            .. oldPlugins.Select(plugin => plugin.Name).Except(to.Manifest.Plugins.Select(plugin => plugin.Name)),
        ];
        var manifest = plan.ToManifest(to.Manifest.Name, BuildKind.Patch) with
        {
            Game = from.Manifest.Name,
            Settings = to.Manifest.Settings,
            Patches = (patches.LastOrDefault()?.Manifest.Patches?.To ?? from.Manifest.Identity, to.Manifest.Identity),
            Removed = removed,
        };
        var writer = new BuildWriter(output, journal: null, new());
        writer.Write(plan, manifest, CancellationToken.None);
        writer.Sweep(manifest);
        var files = manifest.Files.Select(file => file.Path).Append(Manifest.FileName);
        var bytes = files.Sum(file => new FileInfo(Path.Combine(output, file)).Length);
        return new(changed.Count, plugins.Count, removed.Count, bytes) { Follows = patches.LastOrDefault()?.Folder };
    }

    private static bool IsSame(PackageEntry old, PackageEntry entry) =>
        old.Payload == entry.Payload && old.Kind == entry.Kind && old.Hard.SequenceEqual(entry.Hard) && old.Soft.SequenceEqual(entry.Soft);

    private static void Check(Build from, Build to, string output)
    {
        if (to.Manifest.Kind != BuildKind.Game)
            throw new GalleyException($"{to.Folder} is a mod or a patch. A patch is made between two whole builds.");
        if (from.Manifest.Name != to.Manifest.Name)
            throw new GalleyException($"These are builds of two games, '{from.Manifest.Name}' and '{to.Manifest.Name}'.");
        if (File.Exists(Path.Combine(output, Manifest.FileName)) && Manifest.Read(output).Kind != BuildKind.Patch)
            throw new GalleyException($"{output} holds a game or a mod, which the patch would replace. Give it a folder of its own.");
        BuildCheck.Verify(to, mounts: null);
    }
}
