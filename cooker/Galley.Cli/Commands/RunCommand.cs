using System.CommandLine;
using Galley.Player;

namespace Galley.Cli.Commands;

/// <summary><c>galley-player</c> for those who have only the tool, which can put just one program on the path.</summary>
internal sealed class RunCommand : GalleyCommand
{
    private readonly Argument<string> _build;
    private readonly PlayerOptions _player;

    public RunCommand()
        : base("run", "Run a build without cooking, as galley-player does.", "run build --headless --ticks 120 --dump state.json") =>
        (_build, _player) = (AddArgument("build", "A cooked or shipped game. By default, the project's.", optional: true), new(this));

    protected override int Run() => Session.Run(_player.Read(Parsed, Parsed.GetValue(_build) ?? Project.Output));
}
