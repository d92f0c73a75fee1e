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
        var isShipped = Directory.Exists(shipped);
        var build = new Argument<string?>("build")
        {
            Description = "The folder that 'galley cook' wrote.",
            Arity = isShipped ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        build.Validators.Add(CommandLine.RefuseOptions);
        command.Arguments.Add(build);
        var options = new PlayerOptions(command);
        command.SetAction(parsed => Session.Run(options.Read(parsed, parsed.GetValue(build) ?? shipped)));
        return CommandLine.Run(command, args);
    }
}
