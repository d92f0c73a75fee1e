namespace Galley.Baking;

/// <summary>A bake's view of its level. Whatever it reads here is tracked. Several threads may use it at once.</summary>
public abstract class BakeContext
{
    internal BakeContext()
    {
    }

    /// <summary>The id of the level.</summary>
    public abstract string Id { get; }

    /// <summary>
    /// The level's actors as default objects, in the level's order, each followed by those that its <see cref="ChildActor"/>s nest. Their
    /// components have their world transforms.
    /// </summary>
    public abstract IReadOnlyList<Actor> Actors { get; }

    /// <summary>The actors and components of a class or interface, enabled or not, in the order of <see cref="Actors"/>.</summary>
    public IReadOnlyList<T> All<T>() where T : class =>
        [.. Actors.SelectMany(actor => actor.Components.ToArray().Prepend<object>(actor)).OfType<T>()];

    /// <summary>The shapes of the enabled colliders that are neither simulated nor carried by a pawn.</summary>
    /// <param name="blocking">Only those that stop a collider of this profile. Null gives all, triggers included.</param>
    /// <exception cref="Importing.ImportException">The game has no such profile.</exception>
    public abstract IReadOnlyList<LevelShape<Collider>> GetColliders(string? blocking = "Pawn");

    /// <summary>The shapes, in the rest pose, of the visible meshes that are neither simulated nor carried by a pawn.</summary>
    public abstract IReadOnlyList<LevelShape<MeshRenderer>> GetMeshes();

    /// <summary>The asset that a reference names. It cannot be a texture, since textures are cooked last.</summary>
    /// <exception cref="Importing.ImportException">The asset is missing, has errors or is of another class.</exception>
    public T Load<T>(Asset<T> asset) where T : class => Load<T>((asset ?? throw new ArgumentNullException(nameof(asset))).Id);

    /// <summary>An asset by id. Reading it does not make it ship.</summary>
    /// <exception cref="Importing.ImportException">The asset is missing, has errors or is of another class.</exception>
    public abstract T Load<T>(string id) where T : class;

    /// <summary>Reports a warning at the component's line.</summary>
    public abstract void Warn(string message);

    /// <summary>
    /// Makes one piece of the result, or takes it from the cache where an earlier bake had the same name, inputs, code and component's
    /// properties. The piece may be of any type that a property can have.
    /// </summary>
    /// <param name="name">Tells the piece from the others, as a tile's coordinates do.</param>
    /// <param name="inputs">Everything else that the piece depends on, such as the triangles in the tile.</param>
    /// <param name="make">Makes the piece. It may warn, and must read nothing else of the level.</param>
    public abstract T Cached<TInput, T>(string name, ReadOnlySpan<TInput> inputs, Func<T> make) where TInput : unmanaged;
}
