using Galley.Hosting;
using Galley.Tests;

namespace Galley.Sdk.Tests.State;

/// <summary>A test that saves its world and loads it into a second game.</summary>
public abstract class SaveStage : Stage
{
    protected IReadOnlyList<string> Dropped { get; private set; } = [];

    /// <summary>Loads the world's state into a new game, and checks that nothing is lost.</summary>
    private protected Game Reloaded()
    {
        var loaded = Load(WorldState.Capture(World));
        Assert.Empty(Dropped);
        Assert.Empty(Project.Reports);
        StateAssert.Alike(World, loaded.World);
        return loaded;
    }

    /// <summary>Checks that a loaded game goes on exactly as the one that never stopped, and gives it.</summary>
    private protected Game GoesOnAlike(int ticks)
    {
        var loaded = Reloaded();
        StateAssert.Alike(Game.Run(ticks).World, loaded.Run(ticks).World);
        return loaded;
    }

    private protected Game Load(ReadOnlyMemory<byte> state)
    {
        var game = Project.Open();
        Dropped = WorldState.Restore(game.World, state);
        return game;
    }
}
