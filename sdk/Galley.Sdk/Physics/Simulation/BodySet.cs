using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>Keeps the index and the solver in step with the colliders. Changes wait until the next query or step.</summary>
internal sealed class BodySet : IDisposable
{
    private readonly List<ColliderLink> _changed = [];
    private readonly List<SimulatedBody> _stale = [];
    private long _links;
    private long _lastPlaced;

    public BodySet(World world)
    {
        World = world;
        StandIns = new(Index);
        Index.Rehoused += StandIns.Note;
        Solver = new() { SolveMode = Jitter2.SolveMode.Deterministic };
        Solver.NarrowPhaseFilter = Filter = new(new(Solver), new(Index));
        Solver.DynamicTree.Filter = static (a, b) => CanCollide((RigidBodyShape)a, (RigidBodyShape)b);
        HardIslands = new(Solver);
        Contacts = new(this, world);
        Stepper = new(Solver, StandIns, new(Index, Filter));
    }

    public World World { get; }

    public ColliderIndex Index { get; } = new();

    public Odometers Odometers { get; } = new();

    public Jitter2.World Solver { get; }

    public StandIns StandIns { get; }

    public ContactFilter Filter { get; }

    public HardIslands HardIslands { get; }

    public ContactWatch Contacts { get; }

    public Stepper Stepper { get; }

    /// <summary>The links that wait for the next flush, some of which may no longer be live.</summary>
    public IReadOnlyList<ColliderLink> Changed => _changed;

    public static ColliderLink LinkOf(RigidBodyShape shape) => Body.Of(shape.RigidBody).PartOf(shape.ShapeId, shape.ShapeId);

    // It allows for the rounding of a trip through world space.
    public static bool IsSameScale(Vector3 now, Vector3 then) => Vector3.DistanceSquared(now, then) <= 1e-10f * then.LengthSquared();

    public ColliderLink Add(Collider collider)
    {
        var link = new ColliderLink(collider, this, ++_links) { Responses = World.Physics.Responses.Of(collider) };
        link.Mark(Change.Shape);
        return link;
    }

    public void Remove(ColliderLink link)
    {
        Index.Remove(link);
        Odometers.GiveBack(link.Odometer);
        Leave(link);
        if (link.Collider.SimulatePhysics && !link.Actor.IsDestroyed) Grouping.Regroup(link.Actor.Root);
    }

    public void Queue(ColliderLink link) => _changed.Add(link);

    public void Flush()
    {
        if (_changed.Count == 0 && _stale.Count == 0) return;
        for (var i = 0; i < _changed.Count; i++) Apply(_changed[i]);
        _changed.Clear();
        _lastPlaced = _links;
        if (_stale.Count == 0) return;
        foreach (var body in _stale) Rebuild(body);
        _stale.Clear();
    }

    /// <summary>Whether no flush has seen it yet.</summary>
    public bool IsUnplaced(ColliderLink link) => link.Id > _lastPlaced;

    /// <summary>For a load, which places the links up to an id itself, and then says what waits.</summary>
    public void TakeAsPlaced(long lastId)
    {
        foreach (var link in _changed) link.Changes = 0;
        _changed.Clear();
        _lastPlaced = lastId;
    }

    /// <summary>Makes a loaded link's shape, and stands it exactly at a place.</summary>
    public void Put(ColliderLink link, in Transform place)
    {
        Measure(link, place);
        if (Body.IsUsable(place)) link.StandAt(place.Position, place.Rotation);
        Index.Put(link, link.IsSimulated);
    }

    public SimulatedBody BodyOwnedBy(ColliderLink owner)
    {
        if (owner.Body is SimulatedBody own && own.Owner == owner) return own;
        owner.Collider.RememberMotion();
        Leave(owner);
        var body = new SimulatedBody(owner);
        Enter(owner, body);
        Stepper.Add(body);
        return body;
    }

    public void MarkStale(SimulatedBody body)
    {
        if (!body.IsStale) _stale.Add(body);
        body.IsStale = true;
    }

    public void Dispose() => Solver.Dispose();

    // Jitter forgets a pair that is refused, so whatever changes the answer remakes the shapes.
    private static bool CanCollide(RigidBodyShape a, RigidBodyShape b) => a.RigidBody != b.RigidBody
        && (a.RigidBody.MotionType == MotionType.Dynamic || b.RigidBody.MotionType == MotionType.Dynamic)
        && LinkOf(a).Blocks(LinkOf(b));

    private void Apply(ColliderLink link)
    {
        var changes = link.Changes;
        link.Changes = 0;
        if (!link.IsLive) return;
        if ((changes & Change.Shape) != 0)
        {
            Join(link, changes);
            return;
        }
        if ((changes & Change.Tuning) != 0 && link.Body is not SimulatedBody { IsStale: true }) link.Body?.Tune();
        if ((changes & Change.Place) == 0) return;
        if (link.Body is not SimulatedBody body) Follow(link, changes);
        else if (!body.Follow(link)) MarkStale(body);
    }

    private void Follow(ColliderLink link, Change changes)
    {
        var place = link.Collider.WorldTransform;
        if (link.Shape.Kind == ShapeKind.None || !Body.IsUsable(place) || !IsSameScale(place.Scale, link.Scale)) Reshape(link, changes);
        else if (Move(link, place, changes)) Index.Follow(link, link.Bounds.Swept(-link.Move), link.Move);
        // Other triangles come near as a mesh moves, even within its room.
        if (link.Shape.Kind == ShapeKind.Mesh) StandIns.Note(link);
    }

    private static bool Move(ColliderLink link, in Transform place, Change changes)
    {
        var rotation = Quaternion.Normalize(place.Rotation);
        if (place.Position == link.Position && rotation == link.Rotation) return false;
        link.MoveTo(place.Position, rotation, (changes & Change.Teleport) != 0 || link.IsJumpTo(place.Position));
        return true;
    }

    private void Join(ColliderLink link, Change changes)
    {
        if (link.Collider is MeshCollider { SimulatePhysics: true }) World.Log.Warn($"{link.Collider}: {MeshCollider.CannotSimulate}");
        var owner = Grouping.OwnerOf(link.Collider);
        if (!Grouping.Simulates(owner))
        {
            if (link.IsSimulated)
            {
                link.Collider.ForgetMotion();
                Leave(link);
            }
            Reshape(link, changes);
            return;
        }
        var body = BodyOwnedBy(owner.Link!);
        if (link.Body != body) Enter(link, body);
        MarkStale(body);
    }

    private void Reshape(ColliderLink link, Change changes)
    {
        var (place, wasPlaced) = (link.Collider.WorldTransform, link.Layer != Layer.None);
        if (Measure(link, place))
        {
            if (wasPlaced) Move(link, place, changes);
            link.StandAt(place.Position, Quaternion.Normalize(place.Rotation));
        }
        Index.Put(link, isSimulated: false);
        (link.Body as StandIn)?.Rebuild();
    }

    private void Enter(ColliderLink link, SimulatedBody body)
    {
        Leave(link);
        body.Parts.Add((link, Transform.Identity));
        link.Body = body;
    }

    private void Leave(ColliderLink link)
    {
        var left = link.Body;
        link.Body = null;
        if (left?.Owner == link) left.Remove();
        if (left is not SimulatedBody body) return;
        body.Parts.RemoveAt(body.IndexOf(link));
        if (!body.IsRemoved)
        {
            body.ClearShapes();
            MarkStale(body);
            return;
        }
        foreach (var (part, _) in body.Parts)
        {
            part.Body = null;
            part.Mark(Change.Shape);
        }
    }

    private void Rebuild(SimulatedBody body)
    {
        if (body.IsRemoved) return;
        body.ClearShapes();
        for (var i = 0; i < body.Parts.Count; i++)
        {
            var (part, _) = body.Parts[i];
            var place = part.Collider.WorldTransform;
            body.Parts[i] = (part, body.OffsetOf(part));
            if (Measure(part, place)) part.StandAt(place.Position, Quaternion.Normalize(place.Rotation));
            Index.Put(part, isSimulated: true);
        }
        body.Rebuild(Grouping.DrivenBy(body.Owner.Collider));
    }

    /// <summary>Whether it has a shape.</summary>
    private bool Measure(ColliderLink link, in Transform place)
    {
        (link.Shape, link.Scale) = (default, place.Scale);
        if (!Body.IsUsable(place))
        {
            World.Log.Warn($"{link.Collider} does not collide while its transform is NaN or more than 1,000 km out.");
            return false;
        }
        // Its model may be missing or damaged.
        World.Log.Guard(link.Collider, "Making the shape", link, static (collider, link) =>
            (link.Responses, link.Shape) = (collider.World.Physics.Responses.Of(collider), collider.ShapeAt(link.Scale)));
        if (!link.Shape.IsTooLarge) return link.Shape.Kind != ShapeKind.None;
        link.Shape = default;
        World.Log.Warn($"{link.Collider} does not collide while its mesh reaches more than 1,000 km out. Check its scale.");
        return false;
    }
}
