using Galley.Hosting;

namespace Galley.Cli.Tests.Docs;

public sealed class StateTests
{
    [Fact]
    public void The_pages_examples_are_saved_loaded_and_remembered()
    {
        using var project = new ScratchProject();
        project.WritePage("state", "Keep");
        var game = project.Play().Run(150);
        var saved = WorldState.Hash(game.World);

        Assert.True(game.World.Save("gate").Succeeded);
        var load = game.Run(200).World.Load("gate");

        Assert.Equal((true, 0, saved), (load.Succeeded, load.Dropped.Count, WorldState.Hash(game.World)));
        Assert.Equal(3, PostOf(game.Run(60)));
        var password = game.Get<Component>("Guard/Password");
        Assert.Equal(true, password.GetType().GetMethod("Accepts")!.Invoke(password, ["FRIEND"]));

        game.World.OpenLevel("/Game/Hall.level");
        game.Run(600).World.OpenLevel("/Game/Gate.level");
        Assert.Equal(3, PostOf(game.Run(2)));
        Assert.Equal(4, PostOf(game.Run(60)));
    }

    private static float PostOf(Game game) => game.Get<Actor>("Guard").Position.X;
}
