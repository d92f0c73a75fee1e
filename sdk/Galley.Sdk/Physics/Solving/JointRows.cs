using System.Runtime.InteropServices;
using Jitter2;

namespace Galley;

/// <summary>A joint as the solver sees it: two ends, and the rows that it asks for in each substep.</summary>
/// <param name="joint">Its settings, which are read afresh each time.</param>
/// <param name="anchorFrame">The end on the anchor, from that body's centre of mass.</param>
/// <param name="heldFrame">The end on the held body, likewise.</param>
internal sealed class JointRows(Joint joint, Transform anchorFrame, Transform heldFrame) : Coupling
{
    // A rigid row is a very stiff, overdamped spring, in radians a second and seconds. The little that it gives lets joints be redundant,
    // as two hinges on a door are, and lets a straight bridge carry a load.
    private const float Frequency = 6000, CorrectionTime = 0.03f;

    // Of a row's response. Less would be lost in rounding.
    private const float LeastSoftness = 1e-6f;

    // Ends that are far apart, as after a teleport, close at this speed plus this part of the gap a second, so as not to be flung.
    private const float CorrectionSpeed = 3, CorrectionRate = 4;

    private readonly List<Row> _rows = [];
    private int _count;
    private TimeStep _step;
    private Vector3 _anchorArm, _heldArm;
    private (Vector3 Push, Vector3 Twist) _earlier;
    private float _force, _lastRate;

    public Joint Joint => joint;

    public Quaternion AnchorRotation { get; private set; }

    public Quaternion HeldRotation { get; private set; }

    /// <summary>From the anchor's end to the held body's.</summary>
    public Vector3 Separation { get; private set; }

    public bool IsBroken { get; private set; }

    /// <summary>What it has borne in this step, as a part of what breaks it.</summary>
    public float Strain
    {
        get
        {
            if (IsBroken || joint is { BreakForce: null, BreakTorque: null }) return 0;
            var (push, twist) = Impulses();
            return float.MaxNumber(PartOf(push + _earlier.Push, joint.BreakForce), PartOf(twist + _earlier.Twist, joint.BreakTorque));

            float PartOf(Vector3 impulse, float? most) =>
                most is { } limit ? impulse.Length() * _step.InverseStepDt / Math.Max(0, limit) : 0;
        }
    }

    public override ReadOnlySpan<Row> Rows => CollectionsMarshal.AsSpan(_rows)[.._count];

    private SolverBody Anchor => First;

    private SolverBody Held => Second;

    public static JointRows Restore(Joint joint, in SavedRows saved)
    {
        var rows = new JointRows(joint, saved.OnAnchor.ToTransform(), saved.OnHeld.ToTransform());
        (rows._lastRate, rows._force) = (saved.Rate, saved.Force);
        foreach (var impulse in saved.Impulses ?? []) rows._rows.Add(new(rows.Anchor, rows.Held) { Impulse = impulse });
        return rows;
    }

    public SavedRows Capture() => new(
        new(anchorFrame.Position, anchorFrame.Rotation), new(heldFrame.Position, heldFrame.Rotation),
        _rows.Count == 0 ? null : [.. _rows.Select(row => row.Impulse)], _lastRate, _force);

    public void BeginSubsteps() => _earlier = default;

    public void Locate()
    {
        (AnchorRotation, HeldRotation) = (Anchor.Rotation * anchorFrame.Rotation, Held.Rotation * heldFrame.Rotation);
        _anchorArm = Vector3.Transform(anchorFrame.Position, Anchor.Rotation);
        _heldArm = Vector3.Transform(heldFrame.Position, Held.Rotation);
        Separation = Held.Position - Anchor.Position + (_heldArm - _anchorArm);
        Anchor.AddTension(_force, _anchorArm);
        Held.AddTension(_force, _heldArm);
    }

    /// <summary>Makes this substep's rows, and starts each with the force that it had in the last.</summary>
    public void Build(in TimeStep step)
    {
        var scale = step.SubstepDt * _lastRate;
        (_step, _count, _lastRate) = (step, 0, step.InverseSubstepDt);
        if (!IsBroken) joint.Constrain(this);
        foreach (var row in Rows)
        {
            // Nothing can move a row that only twists bodies whose rotation is locked.
            if (!(row.Response > 0)) row.Bounds = default;
            var (least, most) = row.Bounds;
            var start = Math.Clamp(row.Impulse * scale, least, most);
            (row.Impulse, row.IsClamped) = (0, start == least || start == most);
            if (start != 0) row.Add(start);
        }
    }

    public void EndSubstep()
    {
        var (push, twist) = Impulses();
        (_earlier, _force) = ((_earlier.Push + push, _earlier.Twist + twist), push.Length() * _step.InverseSubstepDt);
    }

    /// <summary>Takes back this substep's impulses, so that what broke the joint carries on through.</summary>
    public void Break()
    {
        IsBroken = true;
        foreach (var row in Rows)
        {
            row.ClampTo(0);
            row.Bounds = default;
        }
    }

    /// <summary>Adds a row that pushes the two ends along a world direction.</summary>
    public Row Pull(Vector3 direction) => Add(direction, Vector3.Cross(direction, _anchorArm), Vector3.Cross(_heldArm, direction));

    /// <summary>Adds a row along a direction that turns with the anchor, which is pushed where the held end now is.</summary>
    public Row Slide(Vector3 direction) =>
        Add(direction, Vector3.Cross(direction, _anchorArm + Separation), Vector3.Cross(_heldArm, direction));

    /// <summary>Adds a row that turns the bodies about a world axis.</summary>
    public Row Turn(Vector3 axis) => Add(default, -axis, axis);

    /// <summary>Makes a row bring an error, in metres or radians, to zero.</summary>
    public static void Lock(Row row, float error) => row.TargetSpeed = -Correction(error);

    /// <summary>Makes a row keep a gap from going under zero. It acts before the gap closes, so a fast body does not overshoot.</summary>
    public void Stop(Row row, float gap) =>
        (row.TargetSpeed, row.Bounds) = (gap > 0 ? -gap * _step.InverseSubstepDt : -Correction(gap), (0, float.PositiveInfinity));

    /// <summary>Makes a row a motor. It slows down for the ends of its travel, which a strong one would otherwise push through.</summary>
    public void Drive(Row row, float speed, float force, FloatRange travel)
    {
        var rate = _step.InverseSubstepDt;
        row.TargetSpeed = Math.Clamp(speed, Math.Min(0, travel.Min) * rate, Math.Max(0, travel.Max) * rate);
        row.Bounds = (-force * _step.SubstepDt, force * _step.SubstepDt);
    }

    /// <summary>Makes a row a spring. It is integrated implicitly, so it is stable at any stiffness.</summary>
    public void Spring(Row row, float stretch, float stiffness, float damping)
    {
        var resistance = damping + (_step.SubstepDt * stiffness);
        row.TargetSpeed = -stretch * stiffness / resistance;
        row.Softness += _step.InverseSubstepDt / resistance;
    }

    private static float Correction(float error) =>
        MathF.CopySign(Math.Min(Math.Abs(error) / CorrectionTime, CorrectionSpeed + (Math.Abs(error) * CorrectionRate)), error);

    private Row Add(Vector3 push, Vector3 anchorTorque, Vector3 heldTorque)
    {
        if (_count == _rows.Count) _rows.Add(new(Anchor, Held));
        var row = _rows[_count++];
        row.Aim(Anchor, Held, push, anchorTorque, heldTorque);
        var inverseMass = push == Vector3.Zero ? row.Response : Anchor.InverseMass + Held.InverseMass;
        row.Softness = (inverseMass * _step.InverseSubstepDt / (Frequency * Frequency * CorrectionTime)) + (row.Response * LeastSoftness);
        row.Bounds = (float.NegativeInfinity, float.PositiveInfinity);
        return row;
    }

    private (Vector3 Push, Vector3 Twist) Impulses()
    {
        var (push, twist) = (Vector3.Zero, Vector3.Zero);
        foreach (var row in Rows) (push, twist) = (push + (row.Push * row.Impulse), twist + (row.Twist * row.Impulse));
        return (push, twist);
    }
}
