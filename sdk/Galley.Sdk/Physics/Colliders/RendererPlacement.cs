namespace Galley;

/// <summary>Where a renderer draws its model, as seen from a collider.</summary>
/// <param name="Offset">Is applied to the model's points first. It is the identity where the two only differ in scale.</param>
/// <param name="Scale">Is applied next, along the collider's axes, and gives metres.</param>
internal readonly record struct RendererPlacement(Transform Offset, Vector3 Scale)
{
    private const int LongestChain = 64;

    // A fifth of a millimetre, and about as much at a metre from a pivot.
    private const float Slack = 2e-4f;

    /// <summary>
    /// It works from the component that both are under, and not from the world, so that all the props of one archetype get the very same
    /// offset wherever they stand, and at any even scale.
    /// </summary>
    public static RendererPlacement Of(MeshRenderer renderer, Collider collider)
    {
        SceneComponent? top = collider;
        while (top is not null && !top.IsAtOrAbove(renderer)) top = top.Parent;
        var scale = top?.Scale ?? Vector3.One;
        var (inner, outer) = scale == new Vector3(scale.X) ? (Vector3.One, scale.X) : (scale, 1);
        return (Below(top, inner, renderer, 0), Below(top, inner, collider, 0)) is ({ } drawn, { } own)
            ? Between(drawn, own, outer)
            : Between(renderer.WorldTransform, collider.WorldTransform, 1);
    }

    /// <summary>Whether the two differ by no more than the rounding of a trip through world space.</summary>
    public bool IsNear(in RendererPlacement other) => Equals(other)
        || (IsNear(Offset.Position * Scale, other.Offset.Position * other.Scale)
            && IsNear((Offset.Rotation * Quaternion.Conjugate(other.Offset.Rotation)).AsVector4().AsVector3(), Vector3.Zero)
            && (Offset.Scale, Scale) == (other.Offset.Scale, other.Scale));

    private static bool IsNear(Vector3 a, Vector3 b) => Vector3.DistanceSquared(a, b) <= Slack * Slack;

    private static RendererPlacement Between(in Transform drawn, in Transform own, float outer)
    {
        var offset = drawn.RelativeTo(own with { Scale = Vector3.One });
        if (IsNear(offset.Position * outer, Vector3.Zero) && IsNear(offset.Rotation.AsVector4().AsVector3(), Vector3.Zero))
            return new(Transform.Identity, drawn.Scale * outer);
        // The points keep about their own size, so that a small scale does not cost a model its small triangles.
        var sizes = Vector3.Abs(drawn.Scale);
        var size = Math.Max(Math.Max(sizes.X, sizes.Y), Math.Max(sizes.Z, 1e-6f));
        return new(new(offset.Position / size, offset.Rotation, drawn.Scale / size), new(size * outer));
    }

    // Null where the way down has more to it than local transforms.
    private static Transform? Below(SceneComponent? top, Vector3 scale, SceneComponent component, int depth)
    {
        if (component == top) return Transform.Identity with { Scale = scale };
        var isPlain = component is { Socket: null, AbsolutePosition: false, AbsoluteRotation: false, AbsoluteScale: false };
        if (!isPlain || component.Parent is null || depth == LongestChain) return null;
        return Below(top, scale, component.Parent, depth + 1) is { } above ? component.LocalTransform.Under(above) : null;
    }
}
