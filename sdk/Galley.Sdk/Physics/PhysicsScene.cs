using System.Diagnostics.CodeAnalysis;

namespace Galley;

/// <summary>A world's collision queries, gravity and kill height.</summary>
public sealed class PhysicsScene
{
    private readonly World _world;
    private int _assetGeneration;

    internal PhysicsScene(World world)
    {
        _world = world;
        Responses = new(Settings = world.GetSettings<CollisionSettings>());
        StartEmpty();
    }

    /// <summary>Metres a second squared. Each level starts as cook.yaml says.</summary>
    public Vector3 Gravity
    {
        get => Bodies.Solver.Gravity;
        set
        {
            if (!PortableMath.IsFinite(value)) throw new ArgumentException($"Gravity cannot be {value}.");
            if (value == Gravity) return;
            Bodies.Solver.Gravity = value;
            foreach (var collider in _world.All<Collider>())
                if (collider.Link is { IsSimulated: true } link) link.Mark(Change.Tuning);
        }
    }

    /// <summary>An actor that is simulated, or has a movement component, is destroyed below this height in metres.</summary>
    public float KillHeight { get; set; }

    internal CollisionSettings Settings { get; private set; }

    internal ResponseTable Responses { get; }

    internal BodySet Bodies { get; private set; }

    internal SceneQueries Queries { get; private set; }

    internal OverlapTracker Overlaps { get; private set; }

    internal Listeners Listeners { get; private set; }

    internal NeedlessCalls NeedlessCalls { get; private set; }

    internal Mover Mover { get; private set; }

    internal JointSet Joints { get; private set; }

    internal Walkers Walkers { get; private set; }

    /// <summary>What a load has given to colliders and joints, which waits until all of them are there.</summary>
    internal Dictionary<Behaviour, object> LoadedStates { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Finds the first collider on the line between two points. One that the line starts inside is not met.</summary>
    public bool Raycast(Vector3 from, Vector3 to, out Hit hit, QueryFilter filter = default) =>
        First(Queries.Cast(null, from, to, filter), out hit);

    /// <summary>Fills <paramref name="hits"/> with every collider on the line, nearest first, and gives their number.</summary>
    public int RaycastAll(Vector3 from, Vector3 to, List<Hit> hits, QueryFilter filter = default) =>
        Fill(hits, Queries.Cast(null, from, to, filter));

    /// <summary>Finds the first collider that a shape meets on its way between two points.</summary>
    public bool Sweep(
        CollisionShape shape, Vector3 from, Vector3 to, out Hit hit, QueryFilter filter = default, Quaternion? rotation = null) =>
        First(Queries.Cast(Place(shape, from, rotation), from, to, filter), out hit);

    /// <summary>Fills <paramref name="hits"/> with every collider that a shape meets, nearest first, and gives their number.</summary>
    public int SweepAll(
        CollisionShape shape, Vector3 from, Vector3 to, List<Hit> hits, QueryFilter filter = default, Quaternion? rotation = null) =>
        Fill(hits, Queries.Cast(Place(shape, from, rotation), from, to, filter));

    /// <summary>Fills <paramref name="found"/> with the colliders that a shape touches, and gives their number.</summary>
    public int Overlap(
        CollisionShape shape, Vector3 position, List<Collider> found, QueryFilter filter = default, Quaternion? rotation = null)
    {
        ArgumentNullException.ThrowIfNull(found);
        found.Clear();
        Queries.Overlapping(Place(shape, position, rotation), filter, found);
        return found.Count;
    }

    internal void Step()
    {
        if (_world.DeltaTime <= 0) return;
        FollowAssets();
        Walkers.Ride();
        Bodies.Flush();
        NeedlessCalls.CheckLaunches();
        Joints.Connect();
        _world.Moves.Hold();
        Bodies.Stepper.Step(_world.DeltaTime, KillHeight);
        _world.Moves.Release();
        Bodies.Contacts.RaiseHits();
        Joints.RaiseBreaks();
        Walkers.Ride();
        Bodies.Flush();
        Overlaps.Update();
        Bodies.Stepper.DestroyFallen();
    }

    /// <summary>Takes up the world's settings. Gravity and the kill height stay where the game has changed them.</summary>
    internal void FollowSettings()
    {
        var (before, after) = (Settings, Settings = _world.GetSettings<CollisionSettings>());
        if (Gravity == before.Gravity) Gravity = after.Gravity;
        if (KillHeight == before.KillHeight) KillHeight = after.KillHeight;
        if (ClassInfo.Of(typeof(CollisionSettings)).Properties.All(property => property.IsEqualIn(before, after))) return;
        Responses.Load(after);
        foreach (var collider in _world.All<Collider>()) collider.Link?.Mark(Change.Shape | Change.Tuning);
    }

    internal void ResetForLevel() => (Gravity, KillHeight) = (Settings.Gravity, Settings.KillHeight);

    /// <summary>Takes a new solver and index, so that nothing of what the world did before a load can shape what it does after.</summary>
    internal void Restore(in SavedScene saved)
    {
        Bodies.Dispose();
        StartEmpty();
        new SceneRestore(this, saved, LoadedStates).Run();
        LoadedStates.Clear();
    }

    private static Convex Place(in CollisionShape shape, Vector3 position, Quaternion? rotation)
    {
        var place = new Transform(position, rotation ?? Quaternion.Identity, Vector3.One);
        return Body.IsUsable(place) ? Convex.Of(shape, position, Quaternion.Normalize(place.Rotation))
            : throw new ArgumentException($"A query cannot start at {position}, turned by {place.Rotation}.");
    }

    private static bool First(List<Hit> hits, out Hit hit)
    {
        hit = hits.Count > 0 ? hits[0] : default;
        return hits.Count > 0;
    }

    private static int Fill(List<Hit> hits, List<Hit> found)
    {
        ArgumentNullException.ThrowIfNull(hits);
        hits.Clear();
        hits.AddRange(found);
        return hits.Count;
    }

    [MemberNotNull(nameof(Bodies), nameof(Queries), nameof(Overlaps), nameof(Listeners))]
    [MemberNotNull(nameof(NeedlessCalls), nameof(Walkers), nameof(Mover), nameof(Joints))]
    private void StartEmpty()
    {
        _assetGeneration = _world.Assets.Generation;
        Bodies = new(_world);
        Queries = new(Bodies, Responses);
        Overlaps = new(Bodies, Queries, _world.Log);
        Listeners = new(Overlaps);
        NeedlessCalls = new(_world.Log);
        Walkers = new(_world, Bodies);
        Mover = new(this);
        Joints = new(Bodies);
        ResetForLevel();
    }

    private void FollowAssets()
    {
        if (_assetGeneration == _world.Assets.Generation) return;
        _assetGeneration = _world.Assets.Generation;
        foreach (var collider in _world.All<Collider>())
        {
            if (collider.Link is not { } link) continue;
            if (collider is MeshCollider or ConvexCollider) link.Mark(Change.Shape);
            Listeners.Add(link);
        }
    }
}
