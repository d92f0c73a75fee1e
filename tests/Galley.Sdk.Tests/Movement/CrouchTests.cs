namespace Galley.Tests;

public sealed class CrouchTests : CharacterStage
{
    [Fact]
    public void It_crouches_through_a_tunnel_and_stands_only_beyond_it()
    {
        Play(Floor + Box("Roof", "4, 1.7, 0", "4, 1, 9") + """
            Hero:
              class: Character
              position: [0, 0.91, 0]
              components:
                Eye: {class: Camera, position: [0, 0.7, 0]}
                Model: {class: SceneComponent, position: [0, -0.9, 0]}
            """);
        var (eye, model) = (Get<Camera>("Hero"), (SceneComponent)Hero.Find("Model")!);
        Steer(Vector3.UnitX, 40);
        Assert.Equal(1.6, Hero.Position.X, 0.01);
        Hero.Movement.Crouch();
        Steer(Vector3.UnitX, 40, _ => Assert.True(Hero.Movement.IsGrounded));
        Assert.Equal((3, 1.1f), (Hero.Movement.Velocity.X, MathF.Round(Hero.Capsule.Height, 3)));
        Assert.Equal([0, 0, 0.9f], new[] { Feet, model.Position.Y, eye.Position.Y }.Select(height => MathF.Round(height, 2)));

        Hero.Movement.StopCrouching();
        Steer(Vector3.UnitX, 70, _ => Assert.True(Hero.Movement.IsCrouching || Hero.Position.X > 6.3f));
        Assert.Equal((false, 1.8f), (Hero.Movement.IsCrouching, Hero.Capsule.Height));
        Assert.Equal([0, 0, 1.6f], new[] { Feet, model.Position.Y, eye.Position.Y }.Select(height => MathF.Round(height, 2)));
    }

    [Fact]
    public void A_pawn_shows_its_pending_and_last_input_and_can_ignore_it()
    {
        Play(Floor + Standing);
        Hero.AddMovementInput(Vector3.UnitX, 0.5f);
        Assert.Equal((new(0.5f, 0, 0), Vector3.Zero), (Hero.PendingMovementInput, Hero.LastMovementInput));
        Run(1);
        Assert.Equal((Vector3.Zero, new(0.5f, 0, 0)), (Hero.PendingMovementInput, Hero.LastMovementInput));
        Run(30);
        var place = Hero.Position;
        Hero.IgnoreMovementInput = true;
        Steer(Vector3.UnitX, 30, _ => Hero.Movement.AddInput(Vector3.UnitZ));
        Assert.Equal((place, Vector3.Zero), (Hero.Position, Hero.LastMovementInput));
    }
}
