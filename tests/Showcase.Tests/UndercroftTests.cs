using Undercroft;

namespace Showcase.Tests;

public sealed class UndercroftTests
{
    [Fact]
    public void The_hero_takes_the_key_and_leaves_by_the_gate()
    {
        using var game = Play("UndercroftWin");
        var hero = game.World.All<Hero>().Single();

        game.AdvanceTo(100);
        Assert.Equal(1, hero.Keys);
        Assert.True(hero.Health < hero.MaxHealth);
        game.AdvanceUntil(() => game.World.GameMode!.State != GameState.Playing);

        Assert.Equal((GameState.Won, 0), (game.World.GameMode!.State, hero.Keys));
        Assert.Empty(game.Warnings);
    }

    [Fact]
    public void The_gate_stays_shut_for_a_hero_with_no_key_and_a_barrel_takes_none()
    {
        using var game = Play(input: null);
        var hero = game.World.All<Hero>().Single();

        game.Find<Actor>("Barrel1").Position = game.Find<Actor>("Key").Position;
        hero.Position = new(0, 0.85f, -4);
        game.Advance(90);

        Assert.False(game.Find<Gate>("Gate/Gate").IsOpen);
        Assert.NotNull(game.World.FindActor("Key"));
    }

    [Fact]
    public void The_room_has_built_its_walls_and_the_cook_its_map()
    {
        using var game = Play(input: null);

        Assert.Equal(23,
            game.Find<Actor>("Hall").GetComponents<BoxCollider>().Count(wall => wall.Name.StartsWith("Solid", StringComparison.Ordinal)));
        Assert.Equal(160, game.Find<LevelMap>("Map/Map").Baked!.Value.Width);
    }

    [Fact]
    public void F5_saves_and_F9_loads_and_the_hud_says_so()
    {
        using var game = Play(input: null);
        Assert.StartsWith("There is no save yet", MessageAfter("F9"), StringComparison.Ordinal);
        Assert.Equal("Saved.", MessageAfter("F5"));
        var place = game.World.All<Hero>().Single().Position;

        game.Press("D").Advance(30).Release("D");
        Assert.Equal("Loaded.", MessageAfter("F9"));
        Assert.Equal(place, game.World.All<Hero>().Single().Position);
        Assert.Empty(game.Warnings);

        string MessageAfter(string key) => game.Tap(key).Advance(3).World.GetService<QuickSave>().Message;
    }

    private static TestGame Play(string? input) => TestGame.Open(null, new()
    {
        Build = SampleGame.Undercroft,
        InputFile = input is null ? null : SampleGame.PathOf($"tests/Showcase.Tests/Input/{input}.txt"),
    });
}
