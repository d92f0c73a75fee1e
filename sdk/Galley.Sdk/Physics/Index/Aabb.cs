using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>A box along the axes, in four lanes so that a test of two is a few instructions. The fourth is zero.</summary>
internal readonly record struct Aabb(Vector4 Min, Vector4 Max)
{
    public Vector3 Centre => ((Min + Max) / 2).AsVector3();

    public Vector3 HalfSize => ((Max - Min) / 2).AsVector3();

    /// <summary>Half of its surface, which is how likely a query is to meet it.</summary>
    public float Area
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var size = Max - Min;
            return (size.X * size.Y) + (size.Z * (size.X + size.Y));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Aabb Around(Vector3 centre, Vector3 halfSize) => new((centre - halfSize).AsVector4(), (centre + halfSize).AsVector4());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Aabb Of(Vector3 a, Vector3 b, Vector3 c) => new(
        Vector3.MinNative(a, Vector3.MinNative(b, c)).AsVector4(), Vector3.MaxNative(a, Vector3.MaxNative(b, c)).AsVector4());

    /// <summary>The half size of the box that holds a turned one.</summary>
    public static Vector3 Turned(Vector3 halfSize, Quaternion rotation)
    {
        if (rotation.IsIdentity) return halfSize;
        var axes = Matrix4x4.CreateFromQuaternion(rotation);
        return ((Vector4.Abs(axes.X) * halfSize.X) + (Vector4.Abs(axes.Y) * halfSize.Y) + (Vector4.Abs(axes.Z) * halfSize.Z)).AsVector3();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in Aabb other) => Vector4.LessThanOrEqualAll(Vector4.MaxNative(Min, other.Min), Vector4.MinNative(Max, other.Max));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float DistanceSquaredTo(in Aabb other) =>
        Vector4.MaxNative(Vector4.MaxNative(Min, other.Min) - Vector4.MinNative(Max, other.Max), default).LengthSquared();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Aabb other) => Vector4.LessThanOrEqualAll(Min, other.Min) && Vector4.LessThanOrEqualAll(other.Max, Max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Aabb With(in Aabb other) => new(Vector4.MinNative(Min, other.Min), Vector4.MaxNative(Max, other.Max));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Aabb Grown(Vector3 margin) => new(Min - margin.AsVector4(), Max + margin.AsVector4());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Aabb Grown(float margin) => Grown(new Vector3(margin));

    /// <summary>The box that holds it all along a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Aabb Swept(Vector3 move) =>
        new(Min + Vector4.MinNative(move.AsVector4(), default), Max + Vector4.MaxNative(move.AsVector4(), default));
}
