namespace Showcase.Tests;

public sealed class HubTests
{
    private const string Hub = "/Game/Hub.level";

    [Fact]
    public void The_game_starts_at_a_menu_before_the_burning_sphere()
    {
        using var game = Sample.Play(null, "HubTour");
        Assert.Equal(Hub, game.AdvanceTo(5).World.LevelId);
        Assert.True(game.Find<ParticleSystem>("Sphere/Fire").ParticleCount > 0);
        Assert.Equal(Sample.IdOf("CoinCollector"), game.AdvanceTo(20).World.LevelId);
        Assert.Equal(Hub, game.AdvanceTo(22).World.LevelId);
    }

    [Theory]
    [InlineData("Down", "Enter", "Escape")]
    [InlineData("GamepadDown", "GamepadA", "GamepadBack")]
    public void Each_button_opens_its_level_and_each_level_leads_back(string down, string choose, string back)
    {
        using var game = Sample.Play(null);
        string[] levels = ["HelloSphere", "CollidingPawn", "CoinCollector", "Shooter", "Invaders", "BlackHole"];
        foreach (var (place, level) in levels.Index())
        {
            game.Advance(2);
            for (var step = 0; step < place; step++) game.Tap(down).Advance(2);
            Assert.Equal(Sample.IdOf(level), game.Tap(choose).Advance(30).World.LevelId);
            Assert.Contains("Esc", game.Hud("Keys"), StringComparison.Ordinal);
            Assert.Equal(Hub, game.Tap(back).Advance().World.LevelId);
        }
        Assert.Empty(game.Warnings);
    }

    [Fact]
    public void A_click_opens_the_level_under_the_pointer()
    {
        using var game = Sample.Play(null);
        game.Move("PointerX", 0.2f).Move("PointerY", 0.6f).Advance(2).Press("MouseLeft").Advance().Release("MouseLeft").Advance(2);
        Assert.Equal(Sample.IdOf("Shooter"), game.World.LevelId);
    }
}
