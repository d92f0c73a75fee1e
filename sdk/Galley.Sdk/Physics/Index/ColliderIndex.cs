namespace Galley;

[Flags]
internal enum Layer : byte { None = 0, Scenery = 1, Simulated = 2, Sensors = 4, All = Scenery | Simulated | Sensors }

/// <summary>
/// Where every collider is. Each has a room, which is a box that it can move about in before anything here changes.
/// The solver's own tree holds only what simulated bodies are near, as a place in it costs many times as much.
/// </summary>
internal sealed class ColliderIndex
{
    // A moving collider's room has this many metres on each side, and reaches this many moves ahead, up to so many metres.
    private const float Margin = 0.06f;
    private const float MovesAhead = 20;
    private const float FarthestAhead = 1;

    private readonly BoxTree<ColliderLink> _scenery = new();
    private readonly BoxTree<ColliderLink> _simulated = new();
    private readonly BoxTree<ColliderLink> _sensors = new();
    private Actor? _lastChanged;
    private long _versionWithoutLast;

    /// <summary>Raised when a collider enters, or gets a new room.</summary>
    public event Action<ColliderLink>? Rehoused;

    /// <summary>Counts changes.</summary>
    public long Version { get; private set; }

    public bool HasSimulated => !_simulated.IsEmpty;

    /// <summary>Whether anything but one actor's colliders has changed since a version.</summary>
    public bool HasChangedSince(long version, Actor ignored) => (ignored == _lastChanged ? _versionWithoutLast : Version) > version;

    /// <summary>Takes in a collider that is new, or whose shape or responses are.</summary>
    public void Put(ColliderLink link, bool isSimulated)
    {
        Remove(link);
        if (link.Shape.Kind == ShapeKind.None || link.Responses.Notices == 0) return;
        link.Layer = link.Responses.Blocks == 0 ? Layer.Sensors : isSimulated ? Layer.Simulated : Layer.Scenery;
        link.Room = link.Bounds;
        link.Leaf = TreeOf(link.Layer).Add(link, link.Room);
        NoteChangeOf(link.Actor);
        Rehoused?.Invoke(link);
    }

    public void Remove(ColliderLink link)
    {
        if (link.Layer == Layer.None) return;
        TreeOf(link.Layer).Remove(link.Leaf);
        link.Layer = Layer.None;
        link.Travelled += OverlapTracker.MostSlack;
        NoteChangeOf(null);
    }

    /// <summary>Follows a collider that has moved, or is about to.</summary>
    /// <param name="link">The collider.</param>
    /// <param name="needed">What its room must hold.</param>
    /// <param name="move">Metres that it goes in a step.</param>
    public void Follow(ColliderLink link, in Aabb needed, Vector3 move)
    {
        if (link.Layer == Layer.None) return;
        NoteChangeOf(link.Actor);
        // The room that a fast move left is given up when it slows.
        if (link.Room.Holds(needed) && needed.Grown(4 * FarthestAhead).Holds(link.Room)) return;
        link.Room = needed.Grown(Margin).Swept((move * MovesAhead).ClampLength(FarthestAhead));
        TreeOf(link.Layer).Move(link.Leaf, link.Room);
        Rehoused?.Invoke(link);
    }

    /// <summary>Fills <paramref name="found"/> with the colliders whose rooms the probe meets.</summary>
    public List<ColliderLink> Find(in Probe probe, Layer layers, List<ColliderLink> found)
    {
        found.Clear();
        if ((layers & Layer.Scenery) != 0) _scenery.Find(probe, found);
        if ((layers & Layer.Simulated) != 0) _simulated.Find(probe, found);
        if ((layers & Layer.Sensors) != 0) _sensors.Find(probe, found);
        return found;
    }

    private void NoteChangeOf(Actor? actor)
    {
        if (actor != _lastChanged) (_lastChanged, _versionWithoutLast) = (actor, Version);
        Version++;
    }

    private BoxTree<ColliderLink> TreeOf(Layer layer) => layer switch
    {
        Layer.Scenery => _scenery,
        Layer.Simulated => _simulated,
        _ => _sensors,
    };
}
