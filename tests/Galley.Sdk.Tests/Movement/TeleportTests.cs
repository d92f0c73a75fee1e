namespace Galley.Tests;

public sealed class TeleportTests : CharacterStage
{
    [Theory]
    [InlineData(200, true)]
    [InlineData(200, false)]
    [InlineData(2.6f, false)]
    public void Leaving_a_turntable_takes_none_of_its_turn_along(float distance, bool byTeleport)
    {
        Play("Hero: {class: Character, position: [1, 0.91, 0]}\n" + Box("Table", "0, -0.25, 0", "3, 0.5, 3")
            + Box("Pad", FormattableString.Invariant($"{distance}, -0.25, 0"), "0.8, 0.5, 1"));
        Steer(default, 20, _ => Turn());
        var (place, facing) = (new Vector3(distance, 0.904f, 0), Hero.Rotation);
        if (byTeleport) Hero.Capsule.Teleport(place);
        else Hero.Position = place;
        Steer(default, 5, _ => Turn());
        Near(place, Hero.Position, 1e-4f);
        Assert.Equal(facing, Hero.Rotation);

        void Turn() => Find("Table").Rotation *= new Angles(0, 2).ToQuaternion();
    }

    [Fact]
    public void A_character_that_game_code_nudges_in_every_tick_still_rides()
    {
        Play(Floor + Standing);
        Run(5);
        Steer(default, 50, _ =>
        {
            Find("Floor").Position += new Vector3(0.1f, 0, 0);
            Hero.Position += new Vector3(0, 0, 0.02f);
        });
        Run(1);
        Near(new(5, 0.904f, 1), Hero.Position, 0.001f);
    }

    [Fact]
    public void A_portal_ends_the_move_that_entered_it()
    {
        Play(Floor + Standing + Box("Portal", "3, 1, 0", "0.1, 2, 9", "profile: Trigger") + Box("Wall", "3.01, 1, 0", "0.1, 2, 9"));
        var exit = new Vector3(-20, 1.1f, 5);
        var hasLeft = false;
        Find("Portal").OverlapBegan += overlap => (overlap.Actor.Position, hasLeft) = (exit, true);
        for (var tick = 0; tick < 90 && !hasLeft; tick++) Steer(new(1, 0, 0.5f), 1);
        Assert.Equal(exit, Hero.Position);
    }

    [Fact]
    public void Put_just_above_the_floor_it_falls_and_cannot_jump_from_the_air()
    {
        Play(Floor + Standing);
        Run(5);
        Hero.Capsule.Teleport(new(5, 1.2f, 0));
        Hero.Jump();
        Run(1);
        Assert.InRange(Hero.Position.Y, 1.19f, 1.2f);
    }
}
