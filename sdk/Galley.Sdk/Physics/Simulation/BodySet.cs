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
    private long _links;

    public BodySet(World world)
    {
        _world = world;
        Solver = new() { SolveMode = Jitter2.SolveMode.Deterministic };
        Solver.NarrowPhaseFilter = Filter = new(new(Solver));
        Solver.DynamicTree.Filter = static (a, b) => CanCollide((RigidBodyShape)a, (RigidBodyShape)b);
        HardIslands = new(Solver);
        Contacts = new(this, world);
        Stepper = new(Solver, new(Solver, Filter));
    }

    public Jitter2.World Solver { get; }

    public ContactFilter Filter { get; }

    public HardIslands HardIslands { get; }

    public ContactWatch Contacts { get; }

    public Stepper Stepper { get; }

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
        if (link.Collider.SimulatePhysics && !link.Actor.IsDestroyed) Grouping.Regroup(link.Actor.Root);
    }

    public void Queue(ColliderLink link) => _changed.Add(link);

    public void Flush()
    {
        if (_changed.Count == 0 && _stale.Count == 0) return;
        for (var i = 0; i < _changed.Count; i++) Apply(_changed[i]);
        _changed.Clear();
        foreach (var body in _stale) Rebuild(body);
        _stale.Clear();
    }

    public void Dispose() => Solver.Dispose();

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
        else if (body.Drive.TryStartMoving()) Stepper.AddDriven(body.Drive);
    }

    private void Join(ColliderLink link)
    {
        if (link.Collider is MeshCollider { SimulatePhysics: true }) _world.Log.Warn($"{link.Collider}: {MeshCollider.CannotSimulate}");
        var owner = Grouping.OwnerOf(link.Collider).Link!;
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
        body.Rebuild(Grouping.Simulates(owner), Grouping.DrivenBy(owner));
        if (body.IsDynamic) Stepper.AddDynamic(body);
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
}
