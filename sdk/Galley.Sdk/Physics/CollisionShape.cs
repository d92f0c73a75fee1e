using System.Runtime.CompilerServices;

namespace Galley;

internal enum ShapeKind { None, Sphere, Box, Capsule, Cylinder, Hull, Mesh }

/// <summary>A shape to sweep or test with, centred on its origin. Capsules and cylinders stand along Y.</summary>
public readonly record struct CollisionShape
{
    private const float Smallest = 0.0005f;
    private const float Largest = 1e6f;

    internal ShapeKind Kind { get; private init; }

    /// <summary>Half of its size on each axis, so X is a round shape's radius. For a hull or mesh, what its points are scaled by.</summary>
    internal Vector3 Extent { get; private init; }

    /// <summary>A <see cref="ConvexHull"/> or a <see cref="CollisionMesh"/>.</summary>
    internal object? Source { get; private init; }

    internal TriangleTree? Tree { get; private init; }

    /// <summary>A hull's corners or a mesh's vertices.</summary>
    internal ReadOnlyMemory<Vector3> Points => (Source as ConvexHull)?.Points ?? (Source as CollisionMesh)?.Positions ?? default;

    /// <summary>A mesh's triangles.</summary>
    internal ReadOnlyMemory<int> Indices => (Source as CollisionMesh)?.Indices ?? default;

    internal bool IsMirrored => Extent.X * Extent.Y * Extent.Z < 0;

    /// <summary>Whether a hull or mesh reaches so far that the solver would refuse it.</summary>
    internal bool IsTooLarge => Source is not null && BoundsAt(default, Quaternion.Identity) is var bounds
        && !(Vector4.Max(-bounds.Min, bounds.Max).LengthSquared() <= Largest * Largest);

    /// <summary>A ball, in metres.</summary>
    public static CollisionShape Sphere(float radius) => Of(ShapeKind.Sphere, new(radius));

    /// <summary>A box with sides of these lengths, in metres.</summary>
    public static CollisionShape Box(Vector3 size) => Of(ShapeKind.Box, size / 2);

    /// <summary>A capsule, in metres. Its height includes both caps.</summary>
    public static CollisionShape Capsule(float radius, float height) =>
        Of(ShapeKind.Capsule, new(radius, Math.Max(radius, height / 2), radius));

    /// <summary>A cylinder, in metres.</summary>
    public static CollisionShape Cylinder(float radius, float height) => Of(ShapeKind.Cylinder, new(radius, height / 2, radius));

    internal static CollisionShape Hull(ConvexHull hull, Vector3 scale) => Scaled(ShapeKind.Hull, scale) with { Source = hull };

    internal static CollisionShape Mesh(CollisionMesh mesh, Vector3 scale) =>
        Scaled(ShapeKind.Mesh, scale) with { Source = mesh, Tree = TriangleTree.Of(mesh) };

    internal Aabb BoundsAt(Vector3 position, Quaternion rotation) => Kind switch
    {
        ShapeKind.Sphere => Aabb.Around(position, Extent),
        ShapeKind.Box => Aabb.Around(position, Aabb.Turned(Extent, rotation)),
        ShapeKind.Mesh => MeshBoundsAt(position, rotation),
        _ => ConvexBoundsAt(position, rotation),
    };

    // What turns a vector cannot be precompiled, and would keep its caller from being so. These two are kept apart for that.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Aabb ConvexBoundsAt(Vector3 position, Quaternion rotation) => Convex.Of(this, position, rotation).Bounds;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Aabb MeshBoundsAt(Vector3 position, Quaternion rotation) => Aabb.Around(
        position + Vector3.Transform(Tree!.Bounds.Centre * Extent, rotation),
        Aabb.Turned(Tree.Bounds.HalfSize * Vector3.Abs(Extent), rotation));

    private static CollisionShape Scaled(ShapeKind kind, Vector3 scale) =>
        new() { Kind = kind, Extent = Vector3.CopySign(Of(kind, scale).Extent, scale) };

    // A flat or mirrored shape is still a solid, however thin.
    private static CollisionShape Of(ShapeKind kind, Vector3 extent) =>
        new() { Kind = kind, Extent = Vector3.MinNumber(Vector3.MaxNumber(Vector3.Abs(extent), new(Smallest)), new(Largest)) };
}
