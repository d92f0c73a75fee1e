namespace Galley;

/// <summary>The will behind a pawn.</summary>
public abstract class Controller : Actor
{
    /// <summary>The pawn that it controls, or null.</summary>
    [Property(ReadOnly = true, Transient = true)] public Pawn? Pawn { get; private set; }

    /// <summary>Where it looks. Possessing a pawn sets it to where that faces.</summary>
    [Property(Transient = true)]
    public Angles ControlRotation
    {
        get;
        set
        {
            field = value;
            Pawn?.Face(value);
        }
    }

    /// <summary>Degrees that look input can tilt the view up or down.</summary>
    [Property(Min = 0, Max = 90)] public float MaxPitch { get; set; } = 89;

    /// <summary>Takes control of a pawn, from whoever has it, and lets go of its own.</summary>
    public void Possess(Pawn pawn)
    {
        ArgumentNullException.ThrowIfNull(pawn);
        if (!pawn.IsValid || !IsValid)
            throw new InvalidOperationException($"{this} cannot possess {pawn}, as one of them is not in the world.");
        if (pawn == Pawn) return;
        Unpossess();
        pawn.Controller?.Unpossess();
        // The hooks of letting go may have destroyed either side, or given it another partner.
        if (!IsValid || !pawn.IsValid || Pawn is not null || pawn.Controller is not null) return;
        Pawn = pawn;
        var facing = Angles.From(pawn.Rotation);
        ControlRotation = new(pawn.StartPitch == 0 ? facing.Pitch : Math.Clamp(pawn.StartPitch, -MaxPitch, MaxPitch), facing.Yaw);
        pawn.SetController(this);
        if (Pawn == pawn) World.Log.Guard(this, nameof(OnPossessed), pawn, static (controller, taken) => controller.OnPossessed(taken));
    }

    /// <summary>Lets go of its pawn.</summary>
    [Callable]
    public void Unpossess()
    {
        if (Pawn is not { } pawn) return;
        Pawn = null;
        pawn.SetController(null);
        World.Log.Guard(this, nameof(OnUnpossessed), pawn, static (controller, left) => controller.OnUnpossessed(left));
    }

    internal void LosePawn(EndReason reason)
    {
        var pawn = Pawn!;
        Unpossess();
        if (reason == EndReason.Destroyed) World.GameMode?.NotePawnDestroyed(pawn, this);
        EndIfMadeFor(pawn);
    }

    /// <summary>One that was made for a pawn goes with it, unless it has found another.</summary>
    internal void EndIfMadeFor(Pawn pawn)
    {
        if (Owner == pawn && Pawn is null) Destroy();
    }

    internal override void AfterEndPlay(EndReason reason) => Unpossess();

    /// <summary>Runs when it has taken control of a pawn.</summary>
    protected virtual void OnPossessed(Pawn pawn)
    {
    }

    /// <summary>Runs when it has let go of a pawn, or the pawn was destroyed.</summary>
    protected virtual void OnUnpossessed(Pawn pawn)
    {
    }
}
