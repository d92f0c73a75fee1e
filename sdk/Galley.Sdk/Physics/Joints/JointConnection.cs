using Jitter2.Dynamics;
using Jitter2.Dynamics.Constraints;

namespace Galley;

/// <summary>Keeps one joint's place in the simulation in step with its settings and its bodies.</summary>
internal sealed class JointConnection(Joint joint, BodySet bodies)
{
    private JointEnds? _ends;
    private (Body? Held, Body? Other, int Versions, bool Collide, Vector3? SpringEnd) _madeFor;
    private int _version;
    private bool _isIdle, _needsNoWarning;

    // It is disabled, and only makes the bodies one island, which sleeps and wakes together. Its tag is what gets solved.
    private Constraint? _link;
    private (RigidBody, RigidBody)? _apart;

    public Joint Joint { get; } = joint;

    public bool HasJustBroken => _link?.Tag is JointRows { IsBroken: true };

    /// <summary>Whether it holds, and the next step will find the bodies that it was made for.</summary>
    public bool IsCurrent => Joint.Has(Stages.Enabled) && _link is { IsValid: true } && CurrentEnds is { } ends
        && ends.Held.Link?.Body is { AwaitsShapes: false } held && ends.Other?.Link?.Body is var other
        && other is not { AwaitsShapes: true } && _madeFor.Equals(Describe(held, other));

    private JointEnds? CurrentEnds => _ends is { } ends && ends.Held == Joint.Held && ends.Other == Joint.ConnectedTo ? ends : null;

    /// <summary>Null for one that has not yet had a step.</summary>
    public object? Capture()
    {
        var (ends, isCurrent) = (CurrentEnds, IsCurrent);
        var saved = new SavedJoint
        {
            HasEnds = ends is not null,
            Ends = ends is { } taken && taken != JointEnds.Take(Joint, taken.Held) ? SavedEnds.Of(taken) : null,
            IsIdle = _isIdle,
            NeedsNoWarning = _needsNoWarning,
            IsChanged = isCurrent && Joint.Version != _version,
            Rows = isCurrent ? ((JointRows)_link!.Tag!).Capture() : null,
        };
        return saved == default ? null : saved;
    }

    public void Restore(in SavedJoint saved)
    {
        (_isIdle, _needsNoWarning) = (saved.IsIdle, saved.NeedsNoWarning);
        if (!saved.HasEnds || Joint.Held is not { } collider) return;
        _ends = saved.Ends is { IsUsable: true } ends
            ? new(collider, Joint.ConnectedTo, ends.OnHeld, ends.OnOther, ends.Offset)
            : JointEnds.Take(Joint, collider);
        if (saved.Rows is not { IsUsable: true } rows || PlacedBodyOf(collider) is not { } held) return;
        var other = PlacedBodyOf(Joint.ConnectedTo);
        if (held == other || other is null != Joint.ConnectedTo is null || !(held.IsDynamic || other is { IsDynamic: true })) return;
        Connect(other?.Rigid ?? bodies.Solver.NullBody, held.Rigid, JointRows.Restore(Joint, rows));
        (_madeFor, _version) = (Describe(held, other), saved.IsChanged ? Joint.Version - 1 : Joint.Version);
    }

    public void Update(Body? held, Body? other)
    {
        if (!Joint.Has(Stages.Enabled) || Joint.IsBroken || !Body.IsUsable(Joint.WorldTransform)) LetGo();
        else if (held is null || Joint.Held is not { } collider) Refuse("it has no body. Give its actor an enabled collider, or set body.");
        else if (other is null && Joint.ConnectedTo is not null) Refuse("what it is connected to is disabled or gone.");
        else if (held == other) Refuse("both of its sides are parts of one body.");
        else if (!IsPlaced(collider) || !IsPlaced(Joint.ConnectedTo)) LetGo();
        else if (held.IsDynamic || other is { IsDynamic: true }) Hold(collider, held, other);
        else Wait(collider);
    }

    public void LetGo()
    {
        Disconnect();
        (_ends, _isIdle) = (null, false);
    }

    private static bool IsPlaced(Collider? collider) => collider is null || Body.IsUsable(collider.WorldTransform);

    private Body? PlacedBodyOf(Collider? collider) =>
        collider?.Link is { } link && !bodies.IsUnplaced(link) ? bodies.StandIns.Require(link) : null;

    private (Body?, Body?, int, bool, Vector3?) Describe(Body held, Body? other) =>
        (held, other, held.Version + (other?.Version ?? 0), Joint.CollideConnected, (Joint as SpringJoint)?.ConnectedAnchor);

    private void Refuse(string why)
    {
        LetGo();
        Warn(why);
    }

    private void Wait(Collider collider)
    {
        Disconnect();
        (_ends, _isIdle) = (EndsOn(collider), true);
        Warn("neither of its sides is simulated. Set simulatePhysics on one, or disable the joint until then.");
    }

    private void Warn(string why)
    {
        if (!_needsNoWarning) Joint.World.Log.Warn($"{Joint} holds nothing: {why}");
        _needsNoWarning = true;
    }

    private void Hold(Collider collider, Body held, Body? other)
    {
        var ends = _isIdle ? EndsAfterWaiting(collider) : EndsOn(collider);
        var wanted = Describe(held, other);
        if (!_madeFor.Equals(wanted) || ends != _ends || _link is not { IsValid: true })
        {
            Disconnect();
            Connect(other?.Rigid ?? bodies.Solver.NullBody, held.Rigid, ends.MakeRows(Joint, held, other));
        }
        if (Joint.IsDriving || Joint.Version != _version || _madeFor.Held is null) (held.IsDynamic ? held : other)?.SetAwake(true);

        // Losing a body later is an ordinary way for a joint to end.
        (_ends, _madeFor, _version, _isIdle, _needsNoWarning) = (ends, wanted, Joint.Version, false, true);
    }

    private JointEnds EndsOn(Collider held) =>
        _ends is { } ends && ends.Held == held && ends.Other == Joint.ConnectedTo ? ends.Follow(Joint) : JointEnds.Take(Joint, held);

    // It takes hold where game code has left the bodies. A ragdoll's limits still count from the pose that it started in.
    private JointEnds EndsAfterWaiting(Collider held)
    {
        var (before, now) = (EndsOn(held), JointEnds.Take(Joint, held));
        if (Joint is not (HingeJoint or ConeTwistJoint)) return now;
        return before with { OnOther = before.OnOther with { Position = now.OnOther.Position } };
    }

    private void Connect(RigidBody anchor, RigidBody held, JointRows rows)
    {
        _link = bodies.Solver.CreateConstraint<BallSocket>(anchor, held);
        (_link.IsEnabled, _link.Tag) = (false, rows);
        if (Joint.CollideConnected) return;
        _apart = (anchor, held);
        bodies.Filter.CountJoint(anchor, held, 1);
    }

    private void Disconnect()
    {
        // Removing a body takes its constraints along.
        if (_link is { IsValid: true }) bodies.Solver.Remove(_link);
        if (_apart is var (anchor, held)) bodies.Filter.CountJoint(anchor, held, -1);
        (_link, _apart, _madeFor) = (null, null, default);
    }
}
