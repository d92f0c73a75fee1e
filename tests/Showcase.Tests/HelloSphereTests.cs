namespace Showcase.Tests;

public sealed class HelloSphereTests
{
    [Theory]
    [InlineData(null, "Hello World", "Hello Visitor")]
    [InlineData("de", "Hallo Welt", "Grüß dich, Visitor")]
    public void The_text_greets_a_visitor_by_name_until_they_leave(string? language, string idle, string greeting)
    {
        using var game = Sample.Play("HelloSphere", "HelloSphereVisit", language);
        var label = game.Find<TextRenderer>("Sphere/Label");
        Assert.Equal(1.1f, label.Position.Y - label.Actor.Position.Y, 0.001f);
        Assert.Equal(idle, label.ShownText);
        game.AdvanceTo(60);
        Assert.Equal(greeting, label.ShownText);
        game.AdvanceTo(90);
        Assert.Equal(idle, label.ShownText);
    }

    [Fact]
    public void The_visitor_reaches_12_metres_a_second_in_18_ticks_and_stops_in_9()
    {
        using var game = Sample.Play("HelloSphere", "HelloSphereVisit");
        var movement = game.Find<FloatingPawnMovement>("Visitor/Movement");
        Assert.Equal(18, game.AdvanceTo(60).AdvanceUntil(() => movement.Velocity.Length() > 11.999f));
        game.AdvanceTo(90);
        Assert.Equal(12, movement.Velocity.Length(), 0.001f);
        Assert.Equal(9, game.AdvanceUntil(() => movement.Velocity.Length() < 0.001f));
    }

    [Fact]
    public void What_only_the_disabled_emitter_uses_does_not_ship()
    {
        Assert.Contains("/Game/Shared/Flame.tga", SampleGame.Shipped());
        Assert.All(["Cinder.glb", "Cinder.tga"], file => Assert.True(File.Exists(SampleGame.PathOf($"content-src/HelloSphere/{file}"))));
        Assert.DoesNotContain(SampleGame.Shipped(), id => id.Contains("Cinder", StringComparison.Ordinal));
    }
}
