namespace Galley;

/// <summary>Geometry that any number of a model's nodes draw.</summary>
internal sealed class Mesh
{
    [Property] public MeshPart[] Parts { get; init; } = [];

    /// <summary>How many morph targets each part has, unless it has none.</summary>
    [Property] public int MorphTargets { get; init; }
}

/// <summary>
/// One draw call: triangles, anticlockwise from the front, that share a material. An optional stream is empty or has an element a vertex.
/// </summary>
internal sealed class MeshPart
{
    /// <summary>Index 65,535 restarts a primitive on some GPUs, so it is never used.</summary>
    public const int MaxVertices = ushort.MaxValue;

    /// <summary>The slot in <see cref="Model.Materials"/>.</summary>
    [Property] public int Material { get; init; }

    [Property] public ReadOnlyMemory<Vertex> Vertices { get; init; }

    [Property] public ReadOnlyMemory<ushort> Indices { get; init; }

    [Property] public bool HasTangents { get; init; }

    [Property] public ReadOnlyMemory<Vector2> SecondUvs { get; init; }

    /// <summary>Linear RGBA.</summary>
    [Property] public ReadOnlyMemory<UShort4> Colors { get; init; }

    [Property] public ReadOnlyMemory<Influence> Influences { get; init; }

    /// <summary>Every vertex of the first morph target, then of the second, and so on.</summary>
    [Property] public ReadOnlyMemory<MorphDelta> MorphDeltas { get; init; }

    /// <summary>Of the vertices as they are stored: not skinned or morphed.</summary>
    [Property] public Bounds Bounds { get; init; }
}
