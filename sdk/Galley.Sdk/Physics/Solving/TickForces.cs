using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>
/// Remembers which part of a body's velocity has come from this tick's forces. Substeps must give that part out a little at a time, as
/// they do gravity, or a body that a force holds up would climb.
/// </summary>
internal sealed class TickForces
{
    private readonly Dictionary<RigidBody, (JVector Velocity, JVector Spin)> _gained = [];

    public void Push(SimulatedBody body, Vector3 impulse, Vector3? point)
    {
        var before = (body.Rigid.Velocity, body.Rigid.AngularVelocity);
        body.Push(impulse, point);
        Note(body.Rigid, before);
    }

    public void Twist(SimulatedBody body, Vector3 impulse)
    {
        var before = (body.Rigid.Velocity, body.Rigid.AngularVelocity);
        body.Twist(impulse);
        Note(body.Rigid, before);
    }

    /// <summary>Turns what a body has gained back into an acceleration. Jitter resets that at the end of the step.</summary>
    public void Spread(RigidBody body)
    {
        if (body.MotionType != MotionType.Dynamic || !_gained.TryGetValue(body, out var gained)) return;
        ref var data = ref body.Data;
        (data.Velocity, data.DeltaVelocity) = (data.Velocity - gained.Velocity, data.DeltaVelocity + gained.Velocity);
        (data.AngularVelocity, data.DeltaAngularVelocity) = (data.AngularVelocity - gained.Spin, data.DeltaAngularVelocity + gained.Spin);
    }

    public (JVector Velocity, JVector Spin) GainedBy(RigidBody body) => _gained.GetValueOrDefault(body);

    public void Recall(RigidBody body, JVector velocity, JVector spin) => _gained[body] = (velocity, spin);

    public void Clear() => _gained.Clear();

    private void Note(RigidBody body, (JVector Velocity, JVector Spin) before)
    {
        var (velocity, spin) = _gained.GetValueOrDefault(body);
        _gained[body] = (velocity + body.Velocity - before.Velocity, spin + body.AngularVelocity - before.Spin);
    }
}
