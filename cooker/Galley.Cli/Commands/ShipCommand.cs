using System.CommandLine;
using System.Runtime.InteropServices;
using Galley.Cli.Shipping;
using Galley.Cooker.Files;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class ShipCommand : GalleyCommand
{
    private readonly Option<string> _runtime;
    private readonly Option<string> _output;

    public ShipCommand()
        : base("ship", "Cook, then make a folder that runs with no .NET installed.", "ship --runtime win-x64 -o dist")
    {
        _runtime = AddOption<string>(
            "--runtime", "linux-x64, win-x64 or osx-arm64. By default, this machine's.", "RID", required: false, "-r");
        _output = AddOption<string>("--output", "A new folder, or one that was shipped to before.", "DIR", required: true, "-o");
        _runtime.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !PortableFiles.Runtimes.Contains(token.Value))
                result.AddError($"--runtime takes one of {string.Join(", ", PortableFiles.Runtimes)}.");
        });
    }

    protected override int Run()
    {
        var system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        var runtime = Parsed.GetValue(_runtime) ?? $"{system}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
        if (!PortableFiles.Runtimes.Contains(runtime)) throw new GalleyException($"There is no player for {runtime}. Give --runtime.");
        var folder = new ShippedFolder(Path.TrimEndingDirectorySeparator(Path.GetFullPath(Parsed.GetValue(_output)!)));
        var report = CookOutput.Run(new(Folder));
        if (!report.Succeeded) return CommandLine.Failed;
        if (report.BaseGame is not null)
            throw new GalleyException(
                $"A mod needs no player. Hand out {Folder.Show(report.Output!)}, to be put in the game's mods folder.");

        if (Project.File.StartLevel is null && report.Kinds.FirstOrDefault(total => total.Kind == "level")?.Count != 1)
            throw new GalleyException("The game would not know which level to open. Give cook.yaml a 'startLevel'.");
        using var stop = new StopSignal();
        using var exclusive = ProjectLock.Take(Folder.Work, () => { }, stop.Token);
        var program = folder.Write(PlayerPublisher.Publish(Folder.Work, runtime, CommandLine.Say, stop.Token), report.Output!);
        Output.Line($"Shipped for {runtime}: {Path.GetRelativePath(".", program)}");
        return CommandLine.Done;
    }
}
