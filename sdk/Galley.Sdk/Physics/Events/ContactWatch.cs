using Jitter2.Dynamics;

namespace Galley;

/// <summary>Turns the solver's new contacts into hits, and mends their friction and bounce, for the bodies that need it.</summary>
internal sealed class ContactWatch
{
    public const int Slots = 4;

    // Jitter's mask has a bit for each slot that is in use, and above those, a bit for each that this step has solved.
    public const int InUseOrSolved = 1 | (1 << Slots);

    private readonly World _world;
    private readonly Action<Arbiter> _onBegin;
    private readonly List<Arbiter> _begun = [];
    private readonly HashSet<Arbiter> _isNew = [];
    private readonly OrderedDictionary<(long First, long Second, int Face), Hit> _hits = [];

    public ContactWatch(BodySet bodies, World world)
    {
        _world = world;
        _onBegin = OnBegin;
        // Straight after the solve, as a contact that bounces apart is gone by the end of the step.
        bodies.Solver.PostSubStep += _ => Collect();
    }

    public static ref ContactData.Contact ContactAt(ref ContactData data, int slot)
    {
        switch (slot)
        {
            case 0: return ref data.Contact0;
            case 1: return ref data.Contact1;
            case 2: return ref data.Contact2;
            default: return ref data.Contact3;
        }
    }

    /// <summary>Gives the contacts that a body already has its present friction, and wakes what that may set sliding.</summary>
    public static void UpdateFriction(RigidBody body)
    {
        foreach (var arbiter in body.Contacts)
        {
            var (first, second) = PartsOf(arbiter);
            var friction = FrictionOf(first, second);
            if (friction == arbiter.Handle.Data.Friction) continue;
            arbiter.Handle.Data.Friction = friction;
            if (first.Body!.IsDynamic) first.Body.SetAwake(true);
            if (second.Body!.IsDynamic) second.Body.SetAwake(true);
        }
    }

    public void Watch(RigidBody body) => body.BeginCollide += _onBegin;

    public void RaiseHits()
    {
        foreach (var (_, hit) in _hits)
            if (hit is { Self.Link: not null, Other.Link: not null }) CollisionEvents.RaiseHit(_world.Log, hit);
        _hits.Clear();
    }

    /// <summary>Takes the contacts that have begun for old ones.</summary>
    public void ForgetBegun()
    {
        _begun.Clear();
        _isNew.Clear();
    }

    public static bool IsHeard(ColliderLink first, ColliderLink second) => ((first.Interest | second.Interest) & Interest.Hits) != 0;

    private static (ColliderLink First, ColliderLink Second) PartsOf(Arbiter arbiter)
    {
        var key = arbiter.Handle.Data.Key;
        return (Body.Of(arbiter.Body1).PartOf(key.Key1, key.Key2), Body.Of(arbiter.Body2).PartOf(key.Key1, key.Key2));
    }

    // Jitter takes the greater friction, with which nothing could be slippery on an ordinary floor.
    // A character has none: the solver takes it for immovable, so a boulder would climb it.
    private static float FrictionOf(ColliderLink first, ColliderLink second) =>
        first.Body is StandIn { Walker: not null } || second.Body is StandIn { Walker: not null } ? 0
        : MathF.Sqrt(float.MaxNumber(0, first.Collider.Friction * second.Collider.Friction));

    private static bool IsFast(Arbiter arbiter) => arbiter.Body1.EnableCcd || arbiter.Body2.EnableCcd;

    private void OnBegin(Arbiter arbiter)
    {
        var (first, second) = PartsOf(arbiter);
        arbiter.Handle.Data.Friction = FrictionOf(first, second);
        if ((IsHeard(first, second) || IsFast(arbiter)) && _isNew.Add(arbiter)) _begun.Add(arbiter);
    }

    private void Collect()
    {
        foreach (var arbiter in _begun)
        {
            var (first, second) = PartsOf(arbiter);
            if (Describe(arbiter, first, second) is not { } hit || WereTouching(first, second, hit.Normal)) continue;
            if (IsFast(arbiter)) hit = Rebound(first.Body!, second.Body!, hit, arbiter.Handle.Data.Restitution);
            if (IsHeard(first, second)) Keep(hit, (Math.Min(first.Id, second.Id), Math.Max(first.Id, second.Id), 0));
        }
        ForgetBegun();
    }

    // The triangles of one face make one hit, and each face its own.
    private void Keep(in Hit hit, (long First, long Second, int Face) key)
    {
        for (; _hits.TryGetValue(key, out var earlier); key.Face++)
        {
            if (!FaceMemory.IsSameFace(earlier.Self == hit.Self ? earlier.Normal : -earlier.Normal, hit.Normal)) continue;
            _hits[key] = earlier with { Impulse = earlier.Impulse + hit.Impulse };
            return;
        }
        _hits.Add(key, hit);
    }

    // Rolling on to the next triangle of the same face is no new hit.
    private bool WereTouching(ColliderLink first, ColliderLink second, Vector3 normal)
    {
        if (first.Shape.Kind != ShapeKind.Mesh && second.Shape.Kind != ShapeKind.Mesh) return false;
        if (!first.IsSimulated) (first, second, normal) = (second, first, -normal);
        var body = (SimulatedBody)first.Body!;
        if (!second.IsSimulated && body.Faces is { } faces) return faces.Knows(second, normal);
        foreach (var other in body.Rigid.Contacts)
            if (!_isNew.Contains(other) && PartsOf(other) is var parts && (parts == (first, second) || parts == (second, first)))
                return true;
        return false;
    }

    private static Hit? Describe(Arbiter arbiter, ColliderLink first, ColliderLink second)
    {
        ref var data = ref arbiter.Handle.Data;
        var point = Vector3.Zero;
        var normal = Vector3.Zero;
        var impulse = 0f;
        var count = 0;
        for (var slot = 0; slot < Slots; slot++)
        {
            if ((data.UsageMask & (InUseOrSolved << slot)) == 0) continue;
            ref var contact = ref ContactAt(ref data, slot);
            // On the side that stays put, if either does: the other has been moved since the contact was found.
            point += (Vector3)(first.Body!.IsDynamic ? arbiter.Body2.Position + contact.RelativePosition2
                : arbiter.Body1.Position + contact.RelativePosition1);
            normal = -contact.Normal;
            impulse += contact.Impulse;
            count++;
        }
        if (count == 0) return null;
        return new() { Self = first.Collider, Other = second.Collider, Point = point / count, Normal = normal, Impulse = impulse };
    }

    // Continuous detection slows a fast body before the solver sees it, which loses both the bounce and the impulse.
    private static Hit Rebound(Body first, Body second, in Hit hit, float restitution)
    {
        var mass = 1 / (InverseMassOf(first) + InverseMassOf(second));
        var approach = Vector3.Dot(VelocityOf(second) - VelocityOf(first), hit.Normal);
        var lacking = (restitution * approach) - Vector3.Dot(first.Velocity - second.Velocity, hit.Normal);
        if (restitution > 0 && approach > 0 && lacking > 0)
        {
            (first as SimulatedBody)?.Push(hit.Normal * (lacking * mass), null);
            (second as SimulatedBody)?.Push(hit.Normal * (-lacking * mass), null);
        }
        return hit with { Impulse = Math.Max(hit.Impulse, (1 + restitution) * approach * mass) };
    }

    private static Vector3 VelocityOf(Body body) => (body as SimulatedBody)?.VelocityBeforeStep ?? body.Velocity;

    private static float InverseMassOf(Body body) => body.IsDynamic ? 1 / body.Rigid.Mass : 0;
}
