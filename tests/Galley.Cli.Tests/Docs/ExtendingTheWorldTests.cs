namespace Galley.Cli.Tests.Docs;

public sealed class ExtendingTheWorldTests
{
    [Fact]
    public void The_pages_examples_build_cook_and_play()
    {
        using var project = new ScratchProject();
        project.WritePage("extending-the-world", "Farm");

        var game = project.Play().Run(45);
        Assert.Equal(9, game.Get<Actor>("Gnat").Position.Y, 0.001f);
        game.Run(15);

        Assert.Null(game.World.FindActor("Gnat"));
        var blown = game.Get<Actor>("Balloon").Position.X;
        Assert.InRange(blown, 2.5f, 3.1f);
        Assert.Equal(blown, (float)game.Get<Component>("Balloon/Trip").GetProperty("metres")!, 0.001f);
        Assert.Equal([0, 2, 4, 6, 8], game.Get<Actor>("Paddock").GetComponents<BoxCollider>().Select(post => MathF.Round(post.Position.X)));
        Assert.True(game.World.Physics.Raycast(new(4, 0, 9), new(4, 0, 0), out var hit));
        Assert.Equal("Post3", hit.Other.Name);

        var calm = project.Open(options => options with { Sets = ["WindSettings.force=0,0,0"] }).Run(60);
        Assert.Equal(0, calm.Get<Actor>("Balloon").Position.X);
    }
}
