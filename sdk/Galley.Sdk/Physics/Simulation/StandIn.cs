using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>
/// The solver's body for a collider that is not simulated. It replays the moves that game code gave the collider as a velocity
/// through the step, so that it carries and pushes others.
/// </summary>
internal sealed class StandIn : Body
{
    private (Vector3 Position, Quaternion Rotation) _place;
    private SolverMesh? _mesh;
    private Dictionary<int, TriangleShape?>? _triangles;
    private Dictionary<ulong, int>? _numbers;
    private bool _isDriven;

    public StandIn(ColliderLink link)
        : base(link)
    {
        Rigid.MotionType = MotionType.Static;
        Rebuild();
    }

    /// <summary>The character that it is a collider of.</summary>
    public IWalker? Walker { get; private set; }

    /// <summary>Whether its collider has been put somewhere else, which ends its contacts in the next step.</summary>
    public bool HasJumped => Owner.IsMoving && _place != Owner.Start;

    public override int NumberOf(ulong shapeId) => _numbers?[shapeId] ?? 0;

    public override RigidBodyShape? ShapeAt(int number) => Owner.Shape.Kind != ShapeKind.Mesh ? base.ShapeAt(number)
        : Owner.Layer == Layer.Scenery && number >= 0 && number < Owner.Shape.Indices.Length / 3 ? Require(number) : null;

    public void Rebuild()
    {
        ClearShapes();
        (_mesh, _triangles, _numbers) = (null, null, null);
        Walker = Owner.Actor.GetComponent<IWalker>();
        Place(Owner.IsMoving ? Owner.Start : (Owner.Position, Owner.Rotation));
        if (Owner is { Layer: Layer.Scenery, Shape.Kind: not ShapeKind.Mesh })
            Rigid.AddShape(BodyShapes.Fixed(Owner.Shape), MassInertiaUpdateMode.Preserve);
        Tune();
        Version++;
    }

    /// <summary>Gives the solver those of a mesh's triangles that it lacks.</summary>
    public void Add(ReadOnlySpan<Piece> triangles)
    {
        foreach (ref readonly var piece in triangles) Require(piece.Triangle);
    }

    /// <summary>Stands where it was at the start of one of a tick's steps, with the velocity that brings it to its collider.</summary>
    /// <param name="done">How much of the tick lies before the step.</param>
    /// <param name="deltaTime">Seconds in the tick.</param>
    public void Drive(float done, float deltaTime)
    {
        if (!Owner.IsMoving)
        {
            if (_isDriven) (Velocity, Spin, _isDriven) = (Vector3.Zero, Vector3.Zero, false);
            return;
        }
        Rigid.MotionType = MotionType.Kinematic;
        var start = Owner.Start;
        if (done == 0 && _place != start) Place(start);
        Put(Vector3.Lerp(start.Position, Owner.Position, done),
            done == 0 ? start.Rotation : Quaternion.Lerp(start.Rotation, Owner.Rotation, done));
        (Velocity, Spin, _isDriven) = (Owner.Move / deltaTime, Owner.Turn / deltaTime, true);
    }

    /// <summary>Ends the tick exactly where its collider is.</summary>
    public void Arrive()
    {
        if (!_isDriven) return;
        _place = (Owner.Position, Owner.Rotation);
        Put(Owner.Position, Owner.Rotation);
    }

    protected override bool NeedsWatching() => Walker is not null || NeedsWatching(Owner);

    private TriangleShape? Require(int triangle)
    {
        if ((_triangles ??= []).TryGetValue(triangle, out var shape)) return shape;
        _triangles[triangle] = shape = (_mesh ??= SolverMesh.Of(Owner.Shape)).ShapeOf(triangle);
        if (shape is null) return null;
        Rigid.AddShape(shape, MassInertiaUpdateMode.Preserve);
        (_numbers ??= [])[shape.ShapeId] = triangle;
        return shape;
    }

    private void Place((Vector3 Position, Quaternion Rotation) place)
    {
        _place = place;
        Rigid.Data.Orientation = place.Rotation;
        Rigid.Position = place.Position;
    }

    // Writing past Jitter's setters keeps the contacts of whatever rides on it.
    private void Put(Vector3 position, Quaternion rotation) => (Rigid.Data.Position, Rigid.Data.Orientation) = (position, rotation);
}
