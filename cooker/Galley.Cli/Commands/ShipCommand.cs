using System.CommandLine;
using Galley.Cli.Shipping;
using Galley.Cooker.Files;
using Galley.Hosting;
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
        var runtime = Parsed.GetValue(_runtime) ?? Runtimes.Current;
        if (!PortableFiles.Runtimes.Contains(runtime)) throw new GalleyException($"There is no player for {runtime}. Give --runtime.");
        var output = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Parsed.GetValue(_output)!));
        var folder = new ShippedFolder(output);
        var report = CookOutput.Run(new(Folder));
        if (!report.Succeeded) return CommandLine.Failed;
        if (report.BaseGame is not null)
            throw new GalleyException(
                $"A mod needs no player. Hand out {Folder.Show(report.Output!)}, to be put in the game's mods folder.");

        if (Project.File.StartLevel is null && report.Kinds.FirstOrDefault(total => total.Kind == "level")?.Count != 1)
            throw new GalleyException("The game would not know which level to open. Give cook.yaml a 'startLevel'.");
        using var stop = new StopSignal();
        using var exclusive = ProjectLock.Take(Folder.Work, () => { }, stop.Token);
        var layout = GameShipper.Ship(Project, new(Folder.Work, runtime, CommandLine.Say, stop.Token), folder, Warn);
        Output.Line($"Shipped for {runtime}: {Path.GetRelativePath(".", Path.Combine(output, layout.Entry))}");
        if (OperatingSystem.IsWindows() && !layout.IsWindows)
            Warn($"Windows cannot mark a file as a program. On the other system, run: chmod +x \"{layout.Program}\"");
        return CommandLine.Done;
    }

    private static void Warn(string message) => CommandLine.Say($"warning: {message}");
}
