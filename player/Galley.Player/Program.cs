using System.CommandLine;
using Galley.Hosting;

namespace Galley.Player;

internal static class Program
{
    private static int Main(string[] args)
    {
        WarmUp.Start();
        var command =
            new RootCommand("Runs a cooked Galley game.\n\nExample:\n  galley-player build --headless --ticks 120 --dump state.json");
        // A shipped game is this program under another name, with its build and mods beside it.
        var shipped = Path.Combine(AppContext.BaseDirectory, BuildFolder.Shipped);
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
            if (!isNamed && !Directory.Exists(shipped)) result.AddError("Name the build to run.");
        });
        var options = new PlayerOptions(command);
        command.SetAction(parsed => Session.Run(options.Read(parsed, parsed.GetValue(build) ?? parsed.GetValue(project) ?? shipped)));
        return CommandLine.Run(command, args);
    }
}
