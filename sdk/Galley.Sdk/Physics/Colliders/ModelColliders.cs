namespace Galley;

/// <summary>A simple convex shape round a model. Unlike a <see cref="MeshCollider"/>, it can be simulated and swept.</summary>
public class ConvexCollider : Collider
{
    /// <summary>A model, or one node of it.</summary>
    [Property(Required = true)] public Asset<ConvexHull>? Mesh { get; set => Reshape(ref field, value); }

    internal override CollisionShape ShapeAt(Vector3 scale) => Mesh is null ? default : CollisionShape.Hull(World.Assets.Load(Mesh), scale);
}

/// <summary>A model's own triangles, for scenery and platforms. It is a surface with no inside.</summary>
public class MeshCollider : Collider, ICookCheck
{
    internal const string CannotSimulate =
        "A MeshCollider has no volume, so it cannot have simulatePhysics. Use a ConvexCollider, or several under one body.";

    /// <summary>A model, or one node of it.</summary>
    [Property(Required = true)] public Asset<CollisionMesh>? Mesh { get; set => Reshape(ref field, value); }

    /// <inheritdoc/>
    public virtual string? FindMistake() => SimulatePhysics ? CannotSimulate : null;

    internal override CollisionShape ShapeAt(Vector3 scale) => Mesh is null ? default : CollisionShape.Mesh(World.Assets.Load(Mesh), scale);
}
