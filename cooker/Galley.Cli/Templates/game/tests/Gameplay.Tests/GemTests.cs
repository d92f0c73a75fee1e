using Galley.Testing;
using Xunit;

public sealed class GemTests
{
    [Fact]
    public void Walking_into_a_gem_collects_it()
    {
        using var game = TestGame.Open("/Game/Main.level");

        game.Press("W").Advance(60);

        Assert.Null(game.World.FindActor("Gem1"));
        Assert.Equal(1, game.Find<GemWallet>("Hero/Wallet").Score);
    }
}
