namespace Galley;

/// <summary>Holds a body to another, or to the world, at this component's position and as they stand when it starts.</summary>
public abstract class Joint : SceneComponent
{
    private protected Joint()
    {
    }

    /// <summary>Raised once, after the physics step in which it breaks.</summary>
    public event Action? Broke;

    /// <summary>The body that it holds. By default, the collider that it is attached under, or else the actor's first.</summary>
    [Property] public Collider? Body { get; set => Change(ref field, value); }

    /// <summary>What the body is held to: a sibling, or <c>Actor/Component</c> in a level. By default, the world.</summary>
    [Property] public Collider? ConnectedTo { get; set => Change(ref field, value); }

    /// <summary>Whether the two bodies still collide with each other.</summary>
    [Property] public bool CollideConnected { get; set => Change(ref field, value); }

    /// <summary>It breaks under more newtons than this; a hanging kilogram pulls with 9.81. By default, no force breaks it.</summary>
    [Property(Min = 0)] public float? BreakForce { get; set => Change(ref field, value); }

    /// <summary>It breaks under more newton metres than this. By default, no torque breaks it.</summary>
    [Property(Min = 0)] public float? BreakTorque { get; set => Change(ref field, value); }

    /// <summary>Whether it has broken and let go. Disable and enable it to make it take hold again.</summary>
    [Property] public bool IsBroken => HasBroken;

    internal bool HasBroken { get; set; }

    /// <summary>Counts changes, each of which wakes its bodies.</summary>
    [NotSaved] internal int Version { get; private set; }

    /// <summary>Its place in the simulation, until the first step after it is disabled.</summary>
    [NotSaved] internal JointConnection? Connection { get; set; }

    /// <summary>Whether a motor is trying to move it, which keeps its bodies awake.</summary>
    internal virtual bool IsDriving => false;

    internal Collider? Held
    {
        get
        {
            if (Body is not null) return Body;
            for (var above = Parent; above is not null; above = above.Parent)
                if (above is Collider collider) return collider;
            return GetComponent<Collider>();
        }
    }

    /// <summary>Adds the rows that hold the bodies in one substep.</summary>
    internal abstract void Constrain(JointRows rows);

    internal override object? SaveState() => Has(Stages.Enabled) ? Connection?.Capture() : null;

    internal override void Resume(object? state)
    {
        // Asking for physics starts it, and it connects every joint when its own turn comes.
        var states = World.Physics.LoadedStates;
        if (state is SavedJoint) states[this] = state;
    }

    internal void RaiseBroke() => World.Log.Raise(this, nameof(Broke), Broke);

    private protected void Change<T>(ref T stored, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value)) (stored, Version) = (value, Version + 1);
    }

    /// <inheritdoc/>
    protected override void OnEnable() => World.Physics.Joints.Add(this);
}

/// <summary>Welds two bodies together.</summary>
public class FixedJoint : Joint
{
    internal override void Constrain(JointRows rows)
    {
        rows.Pin();
        rows.LockRotation();
    }
}

/// <summary>Lets a body swing and twist freely about one point.</summary>
public class BallJoint : Joint
{
    internal override void Constrain(JointRows rows) => rows.Pin();
}
