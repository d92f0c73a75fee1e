namespace Galley;

/// <summary>A pawn that walks: a capsule called Capsule, centred on its position, and a movement component called Movement.</summary>
public class Character : Pawn
{
    /// <summary>Declares its components.</summary>
    public Character()
    {
        Capsule = AddComponent(new CapsuleCollider { Radius = 0.4f, Height = 1.8f, Profile = "Pawn" }, nameof(Capsule));
        Movement = AddComponent<CharacterMovement>(nameof(Movement));
        UseControlYaw = true;
    }

    /// <summary>Its root.</summary>
    public CapsuleCollider Capsule { get; }

    /// <summary>What walks it.</summary>
    public CharacterMovement Movement { get; }

    /// <inheritdoc cref="CharacterMovement.Jump"/>
    [Callable]
    public void Jump() => Movement.Jump();

    /// <inheritdoc cref="CharacterMovement.StopJumping"/>
    [Callable]
    public void StopJumping() => Movement.StopJumping();
}
