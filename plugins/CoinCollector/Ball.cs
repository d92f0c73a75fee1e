namespace CoinCollector;

/// <summary>A simulated ball that the player rolls. Its archetype gives it a look, its values and its jump.</summary>
public sealed class Ball : Pawn
{
    // Metres under the ball within which there must be ground to jump from.
    private const float GroundGap = 0.15f;

    private readonly SphereCollider _body;

    public Ball()
    {
        _body = AddComponent(new SphereCollider { Profile = "Pawn", SimulatePhysics = true }, "Body");
        AddComponent<MeshRenderer>("Mesh");
        var arm = AddComponent(new SpringArm { Length = 10, LocalRotation = new Angles(-50, 0), AbsoluteRotation = true }, "Arm");
        AddComponent<Camera>("Camera", arm, SpringArm.EndSocket);
    }

    /// <summary>Newtons at full tilt.</summary>
    [Property(Min = 0)] public float Force { get; set; } = 10;

    /// <summary>Newton seconds that a hop gives.</summary>
    [Property(Min = 0)] public float JumpImpulse { get; set; } = 5;

    /// <summary>What Jump does while the ball is on the ground.</summary>
    [Property] public Reaction OnJump { get; set; } = new();

    [Callable]
    public void Hop() => _body.AddImpulse(Vector3.UnitY * JumpImpulse);

    protected override void SetupInput(InputBindings input) => input
        .Axis("MoveForward", amount => _body.AddForce(-Vector3.UnitZ * amount * Force))
        .Axis("MoveRight", amount => _body.AddForce(Vector3.UnitX * amount * Force))
        .Pressed("Jump", Jump);

    private void Jump()
    {
        var below = Position - (Vector3.UnitY * (_body.Radius + GroundGap));
        var isOnGround = World.Physics.Raycast(Position, below, out _, new() { Ignore = this });
        if (isOnGround) OnJump.Run(this);
    }
}
