using Galley.Cooker.Output;
using Galley.Cooker.Plugins;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Tools;

internal sealed record PatchSummary(int Assets, int Plugins, int Removed, long Bytes)
{
    /// <summary>The folder of the installed patch that it follows, if any.</summary>
    public string? Follows { get; init; }

    /// <summary>The one runtime that it is for, or null where it fits the game on every system.</summary>
    public string? Runtime { get; init; }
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
        var plugins = to.Manifest.Plugins
            .Select(plugin => Revise(to, plugin, oldPlugins.Find(old => old.Name == plugin.Name)))
            .OfType<PluginFiles>()
            .ToList();
        var code = plugins.SelectMany(plugin => plugin.Files).Where(file => !file.IsInherited).ToList();

        var plan = new BuildPlan { Platform = PlatformOf(code, from, to) };
        plan.AddCopies(to, code.Where(file => plan.Platform?.LeftOut.Contains(file.Path) != true));
        var changed = after.List().FindAll(asset => before.Find(asset.Entry.Id) is not { } old || !IsSame(old.Entry, asset.Entry));
        if (changed.Count > 0)
            plan.AddPackage("patch", PackageWriter.Of(
                changed.Select(asset => asset.Entry), (entry, stream) => stream.Write(after.Find(entry.Id)!.Stored)));
        List<string> removed =
        [
            .. before.List().Select(asset => asset.Entry.Id).Where(id => after.Find(id) is null),
            .. oldPlugins.Select(plugin => plugin.Name).Except(to.Manifest.Plugins.Select(plugin => plugin.Name)),
        ];
        var manifest = plan.ToManifest(to.Manifest.Name, BuildKind.Patch) with
        {
            Plugins = plugins,
            Game = from.Manifest.Name,
            Settings = to.Manifest.Settings,
            Patches = (patches.LastOrDefault()?.Manifest.Patches?.To ?? from.Manifest.Identity, to.Manifest.Identity),
            Removed = removed,
        };
        var writer = new BuildWriter(output, journal: null, new());
        writer.Write(plan, manifest, CancellationToken.None);
        writer.Sweep(manifest);
        var files = plan.Files.Select(planned => planned.File.Path).Append(Manifest.FileName);
        var bytes = files.Sum(file => new FileInfo(Path.Combine(output, file)).Length);
        return new(changed.Count, plugins.Count, removed.Count, bytes)
        {
            Follows = patches.LastOrDefault()?.Folder,
            Runtime = plan.Platform?.Runtime,
        };
    }

    /// <summary>The plugin with its unchanged files marked as inherited, or null where nothing in it has changed.</summary>
    private static PluginFiles? Revise(Build build, PluginFiles plugin, PluginFiles? old)
    {
        var changed = plugin.Files.Where(file => old?.FindTwin(plugin, file) is null).ToList();
        if (changed.Count == 0 && old!.Files.Count == plugin.Files.Count && old.Traits == plugin.Traits) return null;
        var carried = changed.Append(plugin.Files[0]).Select(GroupOf).ToHashSet();
        return plugin with { Files = [.. plugin.Files.Select(file => file with { IsInherited = !carried.Contains(GroupOf(file)) })] };

        // Native libraries find each other by lying in one folder, and so do an assembly and its symbols.
        string GroupOf(BuildFile file) => !build.Holds(file) || PluginFileSet.IsNative(build.PathOf(file))
            ? file.Path[..(file.Path.LastIndexOf('/') + 1)]
            : Path.ChangeExtension(file.Path, null);
    }

    /// <summary>A patch for a shipped game leaves out other systems' files. If it would have none, it fits every system.</summary>
    private static Platform? PlatformOf(List<BuildFile> code, Build from, Build to)
    {
        if ((from.Platform ?? to.Platform)?.Runtime is not { } runtime) return null;
        var foreign = PlatformFiles.ForOthersThan(runtime, to);
        foreign.IntersectWith(code.Select(file => file.Path));
        return foreign.Count == 0 ? null : new(runtime, foreign);
    }

    private static bool IsSame(PackageEntry old, PackageEntry entry) =>
        old.Payload == entry.Payload && old.Kind == entry.Kind && old.Hard.SequenceEqual(entry.Hard) && old.Soft.SequenceEqual(entry.Soft);

    private static void Check(Build from, Build to, string output)
    {
        if (to.Manifest.Kind != BuildKind.Game)
            throw new GalleyException($"{to.Folder} is a mod or a patch. A patch is made between two whole builds.");
        if (from.Manifest.Name != to.Manifest.Name)
            throw new GalleyException($"These are builds of two games, '{from.Manifest.Name}' and '{to.Manifest.Name}'.");
        if (from.Platform?.Runtime is { } old && to.Platform?.Runtime is { } runtime && old != runtime)
            throw new GalleyException($"These were shipped for {old} and for {runtime}. Name the project's build as the new one.");
        if (File.Exists(Path.Combine(output, Manifest.FileName)) && Manifest.Read(output).Kind != BuildKind.Patch)
            throw new GalleyException($"{output} holds a game or a mod, which the patch would replace. Give it a folder of its own.");
        BuildCheck.Verify(to, mounts: null);
    }
}
