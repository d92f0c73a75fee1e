using System.CommandLine;
using Galley.Hosting;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class VerifyCommand : GalleyCommand
{
    private readonly Argument<string> _build;

    public VerifyCommand()
        : base("verify", "Check every checksum and reference of a build.", "verify build") =>
        _build = AddArgument("build", "A game, mod or patch, or a shipped game with its mods. By default, the project's.", optional: true);

    protected override int Run()
    {
        var given = Parsed.GetValue(_build) ?? Project.Output;
        var overlays = InstalledGame.OverlaysOf(given).Select(overlay => Path.GetRelativePath(".", overlay));
        var builds = new List<Build>();
        try
        {
            foreach (var part in overlays.Prepend(BuildFolder.Find(given)))
            {
                builds.Add(Build.Open(part));
                Verify(builds[^1], part);
            }
            var patches = PatchChain.Order(builds[0], builds.Skip(1).Where(build => build.Manifest.Kind == BuildKind.Patch));
            // This finds each file that a patch inherits.
            if (patches.Count > 0) PatchChain.SourcesOf([builds[0], .. patches]);
            if (builds[0].Manifest.Kind == BuildKind.Game) VerifyNeeds(builds.FindAll(build => build.Manifest.Kind == BuildKind.Mod));
            return CommandLine.Done;
        }
        finally
        {
            builds.ForEach(build => build.Dispose());
        }
    }

    private static void VerifyNeeds(List<Build> mods)
    {
        var sorted = ModOrder.Sort(mods);
        foreach (var (index, mod) in sorted.Index())
            if (ModOrder.FindUnmetNeed(mod, sorted[..index], mods) is { } unmet)
                throw new GalleyException($"The game would skip the mod in {mod.Folder} ({mod.Manifest.Name}). {unmet}");
    }

    private static void Verify(Build build, string folder)
    {
        // What a mod or patch refers to is in its game, and is checked when the two are mounted.
        var assets = BuildCheck.Verify(build, build.Manifest.Kind == BuildKind.Game ? new([build]) : null);
        var packages = Output.Count(build.Packages.Count, "package");
        var plugins = Output.Count(build.Manifest.Plugins.Count, "plugin");
        Output.Line($"{folder} is sound: {Output.Count(assets, "asset")} in {packages}, and {plugins}.");
    }
}
