namespace Galley;

/// <summary>Holds a body to another, or to the world, at this component's position and as they stand when it starts.</summary>
public abstract class Joint : SceneComponent
{
    private protected Joint()
    {
    }

    /// <summary>The body that it holds. By default, the collider that it is attached under, or else the actor's first.</summary>
    [Property] public Collider? Body { get; set => Change(ref field, value); }

    /// <summary>What the body is held to: a sibling, or <c>Actor/Component</c> in a level. By default, the world.</summary>
    [Property] public Collider? ConnectedTo { get; set => Change(ref field, value); }

    /// <summary>Whether the two bodies still collide with each other.</summary>
    [Property] public bool CollideConnected { get; set => Change(ref field, value); }

    /// <summary>Counts changes, after which it is made afresh.</summary>
    internal int Version { get; private set; }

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

    private protected void Change<T>(ref T stored, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value)) (stored, Version) = (value, Version + 1);
    }

    /// <inheritdoc/>
    protected override void OnEnable() => World.Physics.Joints.Add(this);
}

/// <summary>Welds two bodies together.</summary>
public class FixedJoint : Joint;

/// <summary>Lets a body swing and twist freely about one point.</summary>
public class BallJoint : Joint;

/// <summary>Lets a body turn about one axis, as a door or a wheel does.</summary>
public class HingeJoint : Joint
{
    /// <summary>What it turns about, in this component's space.</summary>
    [Property] public Vector3 Axis { get; set => Change(ref field, value); } = Vector3.UnitY;

    /// <summary>How far it can turn each way from where it starts, in degrees anticlockwise. By default, without end.</summary>
    [Property(Min = -180, Max = 180)] public FloatRange? Limits { get; set => Change(ref field, value); }

    /// <summary>Degrees a second, anticlockwise, that its motor aims for.</summary>
    [Property] public float MotorSpeed { get; set; }

    /// <summary>The most newton metres that its motor gives. Zero lets it swing freely.</summary>
    [Property(Min = 0)] public float MotorTorque { get; set; }
}
