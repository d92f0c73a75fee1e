using System.CommandLine;
using Galley.Hosting;
using Galley.Packages;
using Galley.Player.Failures;

namespace Galley.Player;

internal static class Program
{
    private static int Main(string[] args)
    {
        Cultures.UseInvariantOnEveryThread();
        WarmUp.Start();
        var shipped = FindShipped();
        var command = new RootCommand(shipped is null
            ? "Runs a cooked Galley game.\n\nExample:\n  galley-player build --headless --ticks 120 --dump state.json"
            : $"{shipped.Name} {shipped.Version}");
        var ownBuild = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, shipped is null ? "." : "..", BuildFolder.Shipped));
        var build = new Argument<string?>("build")
        {
            Description = "The folder that 'galley cook' wrote.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var project = new Option<string>("--project") { Description = "With no build named, run this project's build/.", HelpName = "DIR" };
        build.Validators.Add(CommandLine.RefuseOptions);
        command.Arguments.Add(build);
        command.Options.Add(project);
        command.Validators.Add(result =>
        {
            var isNamed = result.GetResult(build) is { Tokens.Count: > 0 } || result.GetResult(project) is not null;
            if (!isNamed && shipped is null && !Directory.Exists(ownBuild)) result.AddError("Name the build to run.");
        });
        if (shipped is not null) command.Options.OfType<VersionOption>().Single().Action = new ShowVersion(shipped.Version);
        var options = new PlayerOptions(command);
        command.SetAction(parsed =>
            Session.Run(options.Read(parsed, parsed.GetValue(build) ?? parsed.GetValue(project) ?? ownBuild, shipped)));
        return CommandLine.Run(command, args, refused: mistake =>
        {
            // On Windows a game has no console, so a mistake in a shortcut or in a store's launch options would show nowhere.
            var isScripted = args.Any(word => word.Split('=', ':')[0] is "--headless" or "--ticks" or "--screenshot");
            if (shipped is not null && OperatingSystem.IsWindows() && !isScripted) ErrorDialog.Show(shipped.Name, mistake, "");
        });
    }

    // A shipped game is this program in a folder of its own, beside its build and its mods.
    private static ProgramInfo? FindShipped()
    {
        try
        {
            return ProgramInfo.Read(AppContext.BaseDirectory);
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            CommandLine.Say($"warning: {exception.Message}");
            return new(Path.GetFileNameWithoutExtension(Environment.ProcessPath) ?? "Game", "unknown", []);
        }
    }

    private sealed class ShowVersion(string version) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            Console.WriteLine(version);
            return CommandLine.Done;
        }
    }
}
