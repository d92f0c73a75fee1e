namespace CollidingPawn;

/// <summary>A pawn that is put together in C#, and carries a fire.</summary>
public sealed class Wisp : Pawn
{
    public Wisp()
    {
        AddComponent(new SphereCollider { Radius = 0.4f, Profile = "Pawn" }, "Body");
        var mesh = AddComponent(new MeshRenderer { Mesh = "/Game/CollidingPawn/Wisp.glb" }, "Mesh");
        Fire = AddComponent(new ParticleSystem { Effect = "/Game/Shared/Fire.particles", AutoActivate = false }, "Fire", mesh);
        var arm = AddComponent(new SpringArm { Length = 4, LagSpeed = 3, LocalRotation = new Angles(-45, 0) }, "Arm");
        arm.LocalPosition = new(0, 0.6f, 0); // Above the mesh, so that a wall never presses the camera into it.
        AddComponent(new Camera { FieldOfView = 70 }, "Camera", arm, SpringArm.EndSocket);
        AddComponent<SlidingMovement>("Movement");
        AutoPossess = AutoPossess.Player;
        UseControlYaw = true;
    }

    public ParticleSystem Fire { get; }

    [Property] public Reaction OnIgnited { get; set; } = new();

    [Property] public Reaction OnDoused { get; set; } = new();

    protected override void SetupInput(InputBindings input) => input
        .Axis("MoveForward", amount => AddMovementInput(Forward, amount))
        .Axis("MoveRight", amount => AddMovementInput(Right, amount))
        .Axis("Turn", degrees => AddLookInput(degrees, 0))
        .Pressed("Use", ToggleFire);

    private void ToggleFire()
    {
        Fire.Toggle();
        if (Fire.IsActive) OnIgnited.Run(this);
        else OnDoused.Run(this);
    }
}
