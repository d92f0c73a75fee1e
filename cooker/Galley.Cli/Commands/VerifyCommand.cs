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
        _build = AddArgument("build", "A game, mod or patch. By default, the project's build.", optional: true);

    protected override int Run()
    {
        var folder = BuildFolder.Find(Parsed.GetValue(_build) ?? Project.Output);
        using var build = Build.Open(folder);
        // What a mod or patch refers to is in its game, and is checked when the two are mounted.
        var assets = BuildCheck.Verify(build, build.Manifest.Kind == BuildKind.Game ? new([build]) : null);
        var packages = Output.Count(build.Packages.Count, "package");
        var plugins = Output.Count(build.Manifest.Plugins.Count, "plugin");
        Output.Line($"{folder} is sound: {Output.Count(assets, "asset")} in {packages}, and {plugins}.");
        return CommandLine.Done;
    }
}
