using System.Runtime.InteropServices;
using Galley.Baking;
using Galley.Cooker.Baking;
using Galley.Importing;

namespace Galley.Cooker.Graph;

/// <summary>A bake's view of its level. One lock guards the library, so that a bake may use many threads.</summary>
internal sealed class JobBakeContext(Job job, string level, List<Actor> actors, AssetLibrary assets, BakedPieces pieces) : BakeContext
{
    private const string CollisionKey = "collision";

    private readonly Lock _lock = new();
    private readonly LevelGeometry _geometry = new(assets);

    // The warnings of the piece that the caller is making, if it is making one.
    private readonly AsyncLocal<List<string>?> _inPiece = new();

    /// <summary>In an order that does not depend on the threads.</summary>
    public SortedSet<string> Warnings { get; } = new(StringComparer.Ordinal);

    public override string Id => level;

    public override IReadOnlyList<Actor> Actors => Read(() => actors);

    public override IReadOnlyList<LevelShape<Collider>> GetColliders(string? blocking = "Pawn") => Read(() =>
    {
        var colliders = All<Collider>().Where(collider => collider.Enabled && LevelGeometry.IsStatic(collider));
        if (blocking is not null) colliders = colliders.Where(Blocks(blocking));
        return colliders.Select(_geometry.ShapeOf).OfType<LevelShape<Collider>>().ToList();
    });

    public override IReadOnlyList<LevelShape<MeshRenderer>> GetMeshes() => Read(() => All<MeshRenderer>()
        .Where(renderer => renderer.ExistsFor(viewer: null) && LevelGeometry.IsStatic(renderer))
        .Select(_geometry.ShapeOf).OfType<LevelShape<MeshRenderer>>().ToList());

    public override T Load<T>(string id) => Read(() => assets.Load<T>(id));

    public override void Warn(string message)
    {
        ArgumentNullException.ThrowIfNull(message);
        lock (_lock)
        {
            Warnings.Add(message);
            _inPiece.Value?.Add(message);
        }
    }

    public override T Cached<TInput, T>(string name, ReadOnlySpan<TInput> inputs, Func<T> make)
    {
        ArgumentNullException.ThrowIfNull(make);
        job.Graph.Environment.Cancellation.ThrowIfCancellationRequested();
        var type = PropertyType.Of(typeof(T));
        if (type is UnsupportedType unsupported) throw new ImportException($"{type.Description} cannot be cached. {unsupported.Advice}");
        var piece = pieces.FindOrMake($"{typeof(TInput)} {typeof(T)} {name}", MemoryMarshal.AsBytes(inputs), () => MakePiece(type, make));
        piece.Warnings.ForEach(Warn);
        // A new piece is read back too, so that it is the same as one from the cache.
        lock (_lock) return (T)type.Load(piece.Value, null, new(assets))!;
    }

    private BakedPiece MakePiece<T>(PropertyType type, Func<T> make)
    {
        var (outer, warnings) = (_inPiece.Value, _inPiece.Value = []);
        try
        {
            return new(type.Save(make(), new()), warnings);
        }
        finally
        {
            _inPiece.Value = outer;
        }
    }

    // What a piece read of the level would not be in its key, so it would go stale.
    private T Read<T>(Func<T> read)
    {
        if (_inPiece.Value is not null)
            throw new InvalidOperationException("A cached piece cannot read the level. Read first, and give what it needs as its inputs.");
        lock (_lock) return read();
    }

    private Func<Collider, bool> Blocks(string profile)
    {
        job.NoteInput(InputKind.Setting, CollisionKey);
        var settings = Project.StoredSettings.Of(assets.Content);
        if (settings.NamesOf(CollisionSettings.ProfileKind) is var known && !known.Contains(profile))
            throw new ImportException(GameSettings.UnknownName(CollisionSettings.ProfileKind, profile, known).Message);
        var table = new ResponseTable(settings.Collision);
        var mover = table.Profile(profile);
        return collider => table.Of(collider).With(mover) == CollisionResponse.Block;
    }
}
