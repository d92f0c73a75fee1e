using Galley.Hosting;
using Xunit;

namespace Galley.TestKit;

internal static class GameRuns
{
    /// <summary>Ticks, and fails the test if plugin code has thrown.</summary>
    public static Game Run(this Game game, int ticks)
    {
        var faults = new List<string>();
        game.World.Log.Reported += Note;
        for (var tick = 0; tick < ticks; tick++) game.Tick();
        game.World.Log.Reported -= Note;
        Assert.False(
            game.HasFaulted,
            faults.Count == 0 ? "Plugin code threw before these ticks; see the project's Reports." : string.Join('\n', faults));
        return game;

        void Note(GameReport report) => faults.Add(report.Text);
    }

    /// <summary>The object at a path such as <c>Crate/Body</c>.</summary>
    public static T Get<T>(this Game game, string path) => Assert.IsAssignableFrom<T>(game.World.Find(path));
}
