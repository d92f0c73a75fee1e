using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>Keeps Jitter's bodies in step with the colliders. Changes are gathered, and applied before the next query or step.</summary>
internal sealed class BodySet : IDisposable
{
    private readonly World _world;
    private readonly List<ColliderLink> _changed = [];
    private readonly List<Body> _stale = [];
    private readonly List<Body> _dynamic = [];
    private readonly List<Body> _driven = [];
    private readonly List<(int Depth, int Order, Body Body)> _nested = [];
    private readonly List<Actor> _fallen = [];
    private readonly Backstop _backstop;
    private long _links;

    public BodySet(World world)
    {
        _world = world;
        Solver = new() { SolveMode = Jitter2.SolveMode.Deterministic };
        Solver.NarrowPhaseFilter = Filter = new(new(Solver));
        Solver.DynamicTree.Filter = static (a, b) => CanCollide((RigidBodyShape)a, (RigidBodyShape)b);
        Contacts = new(this, world);
        _backstop = new(Solver, Filter);
    }

    public Jitter2.World Solver { get; }

    public ContactFilter Filter { get; }

    public ContactWatch Contacts { get; }

    /// <summary>Seconds in each of the solver's steps.</summary>
    public float StepTime { get; private set; } = 1 / 60f;

    /// <summary>Set while the simulation moves components, which is then no news to it.</summary>
    public bool IsWritingBack { get; private set; }

    public static ColliderLink LinkOf(IDynamicTreeProxy proxy) =>
        ((Body)((RigidBodyShape)proxy).RigidBody.Tag!).PartOf(((Shape)proxy).ShapeId);

    // Jitter forgets a pair that is refused, so whatever changes the answer remakes the shapes. Overlaps are found by queries instead.
    public static bool CanCollide(RigidBodyShape a, RigidBodyShape b) => a.RigidBody != b.RigidBody
        && (a.RigidBody.MotionType == MotionType.Dynamic || b.RigidBody.MotionType == MotionType.Dynamic)
        && LinkOf(a).Responses.With(LinkOf(b).Responses) == CollisionResponse.Block;

    public ColliderLink Add(Collider collider)
    {
        var link = new ColliderLink(collider, this, ++_links) { Responses = _world.Physics.Responses.Of(collider) };
        link.Mark(Change.Shape);
        return link;
    }

    public void Remove(ColliderLink link)
    {
        Leave(link);
        if (link.Collider.SimulatePhysics && !link.Actor.IsDestroyed) Regroup(link.Actor.Root);
    }

    public void Queue(ColliderLink link) => _changed.Add(link);

    /// <summary>Has each collider at or under a component choose its body again.</summary>
    public static void Regroup(SceneComponent top)
    {
        (top as Collider)?.Link?.Mark(Change.Shape);
        for (var i = 0; i < top.Children.Count; i++) Regroup(top.Children[i]);
    }

    public void Flush()
    {
        if (_changed.Count == 0 && _stale.Count == 0) return;
        for (var i = 0; i < _changed.Count; i++) Apply(_changed[i]);
        _changed.Clear();
        foreach (var body in _stale) Rebuild(body);
        _stale.Clear();
    }

    public void Step(float deltaTime)
    {
        // The solver is made for steps of 1/60 s at most. Past eight of those it takes longer ones, so as not to stall.
        var steps = Math.Clamp((int)MathF.Ceiling((deltaTime * 60) - 0.01f), 1, 8);
        var retune = StepTime != deltaTime / steps;
        StepTime = deltaTime / steps;
        _dynamic.RemoveAll(static body => !(body.IsListed = body.IsDynamic));
        foreach (var body in _dynamic) body.BeforeStep(retune);
        foreach (var body in _driven) body.StartDrive(deltaTime);
        for (var i = 0; i < steps; i++) StepSolver();
        _driven.RemoveAll(static body => !body.FinishDrive());
        WriteBack();
    }

    public void DestroyFallen()
    {
        foreach (var actor in _fallen) actor.Destroy();
        _fallen.Clear();
    }

    public void Dispose() => Solver.Dispose();

    private static bool Simulates(Collider collider) => collider is { SimulatePhysics: true, Link: not null } and not MeshCollider;

    /// <summary>The one simulated collider of an actor whose root is no collider. It carries the whole actor.</summary>
    private static Collider? CarrierOf(Actor actor)
    {
        if (actor.Root is Collider) return null;
        Collider? found = null;
        foreach (var component in actor.Components)
        {
            if (component is not Collider collider || !Simulates(collider)) continue;
            if (found is not null) return null;
            found = collider;
        }
        return found;
    }

    private static Collider OwnerOf(Collider collider)
    {
        for (SceneComponent? above = collider; above is not null; above = above.Parent)
        {
            if (above is Collider candidate && Simulates(candidate)) return candidate;
            if (above == above.Actor.Root && CarrierOf(above.Actor) is { } carrier) return carrier;
        }
        return collider;
    }

    private void StepSolver()
    {
        foreach (var body in _dynamic) body.RememberPose();
        // One thread: Jitter's pool is shared by the process, and worlds must not wait for each other.
        Solver.Step(StepTime, multiThread: false);
        foreach (var body in _dynamic)
            if (body.IsAwake) _backstop.Check(body, StepTime);
    }

    private void Apply(ColliderLink link)
    {
        var changes = link.Changes;
        link.Changes = 0;
        if (!link.IsLive) return;
        if ((changes & Change.Shape) != 0 || link.Body is not { } body)
        {
            Join(link);
            return;
        }
        if ((changes & Change.Tuning) != 0 && !body.IsStale) body.Tune();
        if ((changes & Change.Place) == 0) return;
        if (!body.Follow(link)) MarkStale(body);
        else if (body.TryStartMoving()) _driven.Add(body);
    }

    private void Join(ColliderLink link)
    {
        if (link.Collider is MeshCollider { SimulatePhysics: true }) _world.Log.Warn($"{link.Collider}: {MeshCollider.CannotSimulate}");
        var owner = OwnerOf(link.Collider).Link!;
        var body = BodyOwnedBy(owner);
        if (link.Body != body) Move(link, body);
        MarkStale(body);
    }

    private Body BodyOwnedBy(ColliderLink owner)
    {
        if (owner.Body?.Owner == owner) return owner.Body;
        if (owner.Body is not null) owner.Collider.RememberMotion(keep: true);
        Leave(owner);
        Move(owner, new(this, owner));
        return owner.Body!;
    }

    private void Move(ColliderLink link, Body body)
    {
        Leave(link);
        body.Parts.Add(link);
        link.Body = body;
    }

    private void Leave(ColliderLink link)
    {
        if (link.Body is not { } body) return;
        link.Body = null;
        body.Parts.Remove(link);
        if (body.Owner != link)
        {
            body.ClearShapes();
            MarkStale(body);
            return;
        }
        body.Remove();
        foreach (var part in body.Parts)
        {
            part.Body = null;
            part.Mark(Change.Shape);
        }
    }

    private void MarkStale(Body body)
    {
        if (!body.IsStale) _stale.Add(body);
        body.IsStale = true;
    }

    private void Rebuild(Body body)
    {
        if (body.IsRemoved) return;
        body.ClearShapes();
        foreach (var part in body.Parts) Measure(part, body);
        var owner = body.Owner.Collider;
        body.Rebuild(Simulates(owner), CarrierOf(owner.Actor) == owner ? owner.Actor.Root : owner);
        if (!body.IsDynamic || body.IsListed) return;
        body.IsListed = true;
        _dynamic.Add(body);
    }

    private void Measure(ColliderLink part, Body body)
    {
        part.Shape = default;
        part.Offset = body.OffsetOf(part);
        if (!Body.IsUsable(part.Collider.WorldTransform))
        {
            _world.Log.Warn($"{part.Collider} does not collide while its transform is NaN or more than 1,000 km out.");
            return;
        }
        // Its model may be missing or damaged.
        _world.Log.Guard(part.Collider, "Making the shape", part, static (collider, link) =>
            (link.Responses, link.Shape) = (collider.World.Physics.Responses.Of(collider), collider.ShapeAt(link.Offset.Scale)));
        if (!part.Shape.IsTooLarge) return;
        part.Shape = default;
        _world.Log.Warn($"{part.Collider} does not collide while its mesh reaches more than 1,000 km out. Check its scale.");
    }

    private void WriteBack()
    {
        IsWritingBack = true;
        var killHeight = _world.Physics.KillHeight;
        foreach (var body in _dynamic)
        {
            var depth = 0;
            for (var above = body.Driven.Parent; above is not null; above = above.Parent) depth++;
            if (depth > 0) _nested.Add((depth, _nested.Count, body));
            else if (body.IsAwake) body.WriteBack();
            if (body.IsAwake && !(body.Height >= killHeight)) _fallen.Add(body.Owner.Actor);
        }
        // Moving a parent drags its children along, so they are put right afterwards, asleep or not.
        _nested.Sort(static (a, b) => (a.Depth, a.Order).CompareTo((b.Depth, b.Order)));
        foreach (var (_, _, body) in _nested) body.WriteBack();
        _nested.Clear();
        IsWritingBack = false;
    }
}
