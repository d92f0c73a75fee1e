namespace Galley.Baking;

/// <summary>
/// A component for which the cook derives a <typeparamref name="T"/> from the whole level that it is placed in. The result is cached,
/// and ships with the level as an asset.
/// </summary>
public interface IBaked<T> where T : class
{
    /// <summary>The result, which the cook sets. Mark it <c>[Property(ReadOnly = true)]</c>. A spawned actor's is null.</summary>
    Asset<T>? Baked { get; set; }

    /// <summary>
    /// Runs in the cook, on the component's default object, which has no world. It must read only its own properties and
    /// <paramref name="level"/>, and give the same result for the same input.
    /// </summary>
    /// <exception cref="Importing.ImportException">The level is at fault. The cook shows the message at the component's line.</exception>
    T Bake(BakeContext level);
}
