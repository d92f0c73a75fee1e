using System.CommandLine;
using Galley.Cli.Commands;
using Galley.Hosting;
using Galley.Player;

namespace Galley.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        Cultures.UseInvariantOnEveryThread();
        var galley = new Command("galley",
            "Cooks, plays and ships Galley games.\n\nExample:\n  galley new game MyGame\n  galley play --project MyGame --watch");
        galley.Options.Add(new System.CommandLine.Help.HelpOption());
        galley.Options.Add(new VersionOption());
        galley.Options.Add(GalleyCommand.ProjectOption);
        Command[] commands =
        [
            new("new", "Make a game, a plugin or a mod.\n  Example: galley new game MyGame")
            {
                new NewGameCommand(), new NewPluginCommand(), new NewModCommand(),
            },
            new CookCommand(), new PlayCommand(), new RunCommand(),
            new InspectCommand(), new ExtractCommand(), new ExplainCommand(), new WhyCommand(),
            new SchemaCommand(), new MoveCommand(), new VerifyCommand(), new PatchCommand(), new ShipCommand(),
        ];
        foreach (var command in commands) galley.Subcommands.Add(command);
        return CommandLine.Run(galley, args, refused: mistake =>
        {
            if (args.Contains("--json")) Output.Json(new Packages.MapValue { ["error"] = mistake });
        });
    }
}
