using Jitter2.LinearMath;

namespace Galley;

/// <summary>One direction in which a joint or a contact pushes or twists: a row of the Jacobian, with its impulse.</summary>
internal sealed class Row(SolverBody anchor, SolverBody held)
{
    // The torque on each body for a unit of impulse, and the spin that it gives.
    private Vector3 _anchorTorque, _heldTorque, _anchorSpin, _heldSpin;

    public SolverBody Anchor { get; private set; } = anchor;

    public SolverBody Held { get; private set; } = held;

    /// <summary>The direction of its force on the held body. Zero if it only twists.</summary>
    public Vector3 Push { get; private set; }

    /// <summary>The axis of its torque on the held body, if it only twists.</summary>
    public Vector3 Twist => Push == Vector3.Zero ? _heldTorque : default;

    /// <summary>The speed that a unit of impulse gives it.</summary>
    public float Response { get; private set; }

    public float TargetSpeed { get; set; }

    /// <summary>The speed by which it yields to a unit of impulse.</summary>
    public float Softness { get; set; }

    public (float Least, float Most) Bounds { get; set; }

    /// <summary>For friction: the row that presses the surfaces together, and the part of its impulse that this one may give.</summary>
    public (Row Normal, float Friction)? Grip { get; set; }

    public float Impulse { get; set; }

    /// <summary>What the last solve would add to its impulse, bounds aside.</summary>
    public float Change { get; set; }

    /// <summary>Whether its impulse is held at a bound, as that of a limit that is not reached, or of a motor that gives its all.</summary>
    public bool IsClamped { get; set; }

    /// <summary>The speed that it still lacks.</summary>
    public float Shortfall
    {
        get
        {
            ref var anchor = ref Anchor.Rigid.Data;
            ref var held = ref Held.Rigid.Data;
            var speed = Vector3.Dot(Push, held.Velocity - anchor.Velocity)
                + Vector3.Dot(_heldTorque, held.AngularVelocity) + Vector3.Dot(_anchorTorque, anchor.AngularVelocity);
            return TargetSpeed - speed - (Softness * Impulse);
        }
    }

    public void Aim(SolverBody anchor, SolverBody held, Vector3 push, Vector3 anchorTorque, Vector3 heldTorque)
    {
        (Anchor, Held, Push, _anchorTorque, _heldTorque) = (anchor, held, push, anchorTorque, heldTorque);
        _anchorSpin = JVector.Transform(anchorTorque, anchor.Rigid.Data.InverseInertiaWorld);
        _heldSpin = JVector.Transform(heldTorque, held.Rigid.Data.InverseInertiaWorld);
        Response = (float)ResponseTo(this);
    }

    /// <summary>The speed that a unit of another row's impulse gives this one, through the bodies that they share.</summary>
    public double ResponseTo(Row other)
    {
        var (along, sum) = (Vector3.Dot(Push, other.Push), 0.0);
        if (Held == other.Held) sum += (along * Held.InverseMass) + (double)Vector3.Dot(_heldTorque, other._heldSpin);
        else if (Held == other.Anchor) sum += (-along * Held.InverseMass) + (double)Vector3.Dot(_heldTorque, other._anchorSpin);
        if (Anchor == other.Anchor) sum += (along * Anchor.InverseMass) + (double)Vector3.Dot(_anchorTorque, other._anchorSpin);
        else if (Anchor == other.Held) sum += (-along * Anchor.InverseMass) + (double)Vector3.Dot(_anchorTorque, other._heldSpin);
        return sum;
    }

    public void Add(float impulse)
    {
        Impulse += impulse;
        Held.Push(Push * impulse, _heldSpin * impulse);
        Anchor.Push(Push * -impulse, _anchorSpin * impulse);
    }

    /// <summary>Fits the bounds of friction to the force that now presses the surfaces together.</summary>
    public void FollowGrip()
    {
        if (Grip is not var (normal, friction)) return;
        var most = friction * Math.Max(0, normal.Impulse);
        Bounds = (-most, most);
    }

    /// <summary>The part of its change that takes it to a bound, and which bound. One or more means that it all fits.</summary>
    public (float Part, bool IsMost) Room()
    {
        // The bounds of friction move with the normal's own change.
        var widening = Grip is ({ IsClamped: false } normal, var friction) ? friction * normal.Change : 0;
        var up = Change > widening ? (Bounds.Most - Impulse) / (Change - widening) : float.PositiveInfinity;
        var down = -Change > widening ? (Impulse - Bounds.Least) / (-Change - widening) : float.PositiveInfinity;
        return (Math.Max(0, Math.Min(up, down)), up < down);
    }

    public void ClampTo(float bound)
    {
        Add(bound - Impulse);
        (Impulse, IsClamped) = (bound, true);
    }
}
