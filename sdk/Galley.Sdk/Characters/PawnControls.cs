namespace Galley;

/// <summary>Steers its pawn from the player's input with no code. Name the axes and the action that the game has.</summary>
public class PawnControls : Component, ICookCheck
{
    /// <summary>Moves the way that the player looks. A character stays level.</summary>
    [Property] public InputAxis MoveForward { get; set; }

    /// <summary>Moves to the player's right.</summary>
    [Property] public InputAxis MoveRight { get; set; }

    /// <summary>Moves straight up.</summary>
    [Property] public InputAxis MoveUp { get; set; }

    /// <summary>Turns the view right, by its value in degrees each tick.</summary>
    [Property] public InputAxis Turn { get; set; }

    /// <summary>Tilts the view up, by its value in degrees each tick.</summary>
    [Property] public InputAxis LookUp { get; set; }

    /// <summary>Makes a character jump.</summary>
    [Property] public InputAction Jump { get; set; }

    /// <summary>Makes a character crouch while it is held.</summary>
    [Property] public InputAction Crouch { get; set; }

    /// <inheritdoc/>
    public virtual string? FindMistake() =>
        Actor is Pawn ? null : "PawnControls steers a pawn. Give the actor 'class: Pawn' or 'class: Character'.";

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        if (Actor is not Pawn { IsPlayerControlled: true } pawn) return;
        var (input, walker) = (World.Input, GetComponent<CharacterMovement>());
        pawn.AddLookInput(input.Axis(Turn), input.Axis(LookUp));
        var view = walker is null ? pawn.ControlRotation : new(0, pawn.ControlRotation.Yaw);
        pawn.AddMovementInput(
            (view.Forward * input.Axis(MoveForward)) + (view.Right * input.Axis(MoveRight)) + (Vector3.UnitY * input.Axis(MoveUp)));
        if (input.WasPressed(Jump) && !pawn.IgnoreMovementInput) walker?.Jump();
        if (input.WasReleased(Jump)) walker?.StopJumping();
        if (input.WasPressed(Crouch) && !pawn.IgnoreMovementInput) walker?.Crouch();
        if (input.WasReleased(Crouch)) walker?.StopCrouching();
    }
}
