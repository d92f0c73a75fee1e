using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Gives characters their mass. The solver takes each for immovable, so this puts right what follows from that.</summary>
internal sealed class Walkers
{
    private readonly World _world;
    private readonly BodySet _bodies;
    private readonly OrderedDictionary<SimulatedBody, (float Mass, JSymmetricMatrix Inertia, Vector3 Moment)> _loads = [];
    private readonly List<(SimulatedBody Body, float Mass)> _lastLoads = [];

    public Walkers(World world, BodySet bodies)
    {
        (_world, _bodies) = (world, bodies);
        bodies.Stepper.Stepping += LoadGround;
        bodies.Stepper.Stepped += UnloadGround;
        bodies.Stepper.Stepped += ShareBlows;
    }

    /// <summary>A contact between the two would pin the ground under an immovable rider.</summary>
    public static bool Rides(Body rider, Body ground) =>
        rider is StandIn { Walker: { Load: > 0 } walker } && walker.Ground?.Link?.Body == ground;

    /// <summary>A platform may tick after its rider, or be simulated, so this runs on both sides of the step.</summary>
    public void Ride()
    {
        foreach (var walker in _world.All<IWalker>()) walker.Ride();
    }

    public SavedLoad[]? Capture()
    {
        var kept = _lastLoads.Where(load => !load.Body.IsRemoved);
        SavedLoad[] saved = [.. kept.Select(load => new SavedLoad(load.Body.Owner.Collider, load.Mass))];
        return saved.Length == 0 ? null : saved;
    }

    public void Restore(SavedLoad[] saved)
    {
        foreach (var load in saved)
            if (load.Body?.Link?.Body is SimulatedBody body) _lastLoads.Add((body, load.Mass));
    }

    // A rider's mass joins its ground's for the step. As a bare force, a man's weight would fling a light plank.
    private void LoadGround()
    {
        if (!_bodies.Index.HasSimulated && _lastLoads.Count == 0) return;
        foreach (var walker in _world.All<IWalker>())
            if (walker.Ground?.Link?.Body is SimulatedBody body && walker.Load > 0) AddLoad(walker, body);
        foreach (var (body, mass) in _lastLoads)
            if (!body.IsRemoved && mass - _loads.GetValueOrDefault(body).Mass > body.Mass) Relieve(body);
        _lastLoads.Clear();
        var pull = (Vector3)_bodies.Solver.Gravity * _bodies.Stepper.StepTime;
        foreach (var (body, load) in _loads)
        {
            body.SetLoad(load.Mass, load.Inertia);
            if (!body.IsAwake) continue;
            // As gravity is given, which lets it sleep.
            ref var data = ref body.Rigid.Data;
            data.DeltaAngularVelocity += JVector.Transform(Vector3.Cross(load.Moment, pull), data.InverseInertiaWorld);
            if (!body.Rigid.AffectedByGravity) data.DeltaVelocity += (JVector)(pull * (load.Mass / body.Rigid.Mass));
        }
    }

    // The solver starts from the last step's forces, which would throw up a light pile that its rider has left.
    private static void Relieve(SimulatedBody body)
    {
        foreach (var rigid in body.Rigid.Island.Bodies) rigid.ClearContactCache();
    }

    private void AddLoad(IWalker walker, SimulatedBody body)
    {
        var rigid = body.Rigid;
        var arm = (walker.Foothold - (Vector3)rigid.Position) with { Y = 0 };
        var within = JVector.ConjugatedTransform(arm, rigid.Orientation);
        var inertia = (JSymmetricMatrix.Identity * within.LengthSquared()) - JSymmetricMatrix.Outer(within);
        var load = _loads.GetValueOrDefault(body);
        _loads[body] = (load.Mass + walker.Load, load.Inertia + (inertia * walker.Load), load.Moment + (arm * walker.Load));
        foreach (var arbiter in rigid.Contacts)
        {
            if (!Rides(Body.Of(arbiter.Body1 == rigid ? arbiter.Body2 : arbiter.Body1), body)) continue;
            _bodies.Solver.Remove(arbiter);
            return;
        }
    }

    private void UnloadGround()
    {
        foreach (var (body, load) in _loads)
        {
            body.SetLoad(0, JSymmetricMatrix.Zero);
            _lastLoads.Add((body, load.Mass));
        }
        _loads.Clear();
    }

    private void ShareBlows()
    {
        foreach (var standIn in _bodies.StandIns.All)
            if (standIn.Walker is { Load: > 0 } walker)
                foreach (var arbiter in standIn.Rigid.Contacts) ShareBlow(walker, standIn, arbiter);
    }

    // The solver has stopped the body dead. Both get the speed that they would have shared, had the character given way.
    private void ShareBlow(IWalker walker, StandIn standIn, Arbiter arbiter)
    {
        var isFirst = arbiter.Body1 == standIn.Rigid;
        if (Body.Of(isFirst ? arbiter.Body2 : arbiter.Body1) is not SimulatedBody body) return;
        ref var data = ref arbiter.Handle.Data;
        var blow = Vector3.Zero;
        for (var slot = 0; slot < ContactWatch.Slots; slot++)
            if ((data.UsageMask & (ContactWatch.InUseOrSolved << slot)) != 0 && ContactWatch.ContactAt(ref data, slot) is var contact)
                blow += (Vector3)contact.Normal * (isFirst ? -contact.Impulse : contact.Impulse);
        if (blow == default) return;

        // From the body's own speeds, since the impulse also holds the push out of an overlap, and misses continuous detection.
        var direction = (walker.Ground is null ? blow : blow with { Y = 0 }).Normalized();
        var pulled = body.Rigid.AffectedByGravity ? _bodies.Solver.Gravity.Length() * _bodies.Stepper.StepTime : 0;
        var approach = Vector3.Dot(body.VelocityBeforeStep - standIn.Velocity, direction) + pulled;
        var felt = Vector3.Dot(blow, direction);
        var lost = body.Rigid.EnableCcd ? Vector3.Dot(body.VelocityBeforeStep - body.Velocity, direction) * body.Mass : 0;
        var shared = Math.Min(Math.Max(felt, lost), approach * body.Mass) / (body.Mass + walker.Load);
        if (shared > 1e-3f && walker.TryShove(direction * shared)) body.Velocity += direction * shared;
    }
}
