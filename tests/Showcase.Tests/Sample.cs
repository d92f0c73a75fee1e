namespace Showcase.Tests;

/// <summary>Opens the sample game's levels.</summary>
internal static class Sample
{
    /// <param name="level">The level's name, or null for the start level.</param>
    /// <param name="input">The name of a file in Input/.</param>
    /// <param name="language">The language of string tables.</param>
    /// <param name="mods">Builds of mods.</param>
    public static TestGame Play(string? level, string? input = null, string? language = null, params string[] mods) =>
        TestGame.Open(level is null ? null : IdOf(level), new()
        {
            Build = SampleGame.Build,
            InputFile = input is null ? null : SampleGame.PathOf($"tests/Showcase.Tests/Input/{input}.txt"),
            Language = language,
            Mods = mods,
        });

    public static string IdOf(string level) => $"/Game/{level}/{level}.level";

    public static TestGame AdvanceTo(this TestGame game, int tick) => game.Advance(tick - (int)game.World.TickCount);

    /// <summary>What a label of the HUD says.</summary>
    public static string Hud(this TestGame game, string label) => game.World.GameMode!.HudWidget!.Get<Label>(label).ShownText;

    /// <summary>Checks how the game ended, and that the HUD says so.</summary>
    public static void AssertEnded(this TestGame game, GameState state)
    {
        var rules = game.World.GameMode!;
        Assert.Equal(state, rules.State);
        Assert.True(rules.HudWidget!.Get<Panel>("Ending").Visible && rules.HudWidget.Get<Label>($"{state}").Visible);
        Assert.Empty(game.Warnings);
    }
}
