namespace Galley;

/// <summary>A box aligned with the axes.</summary>
/// <param name="Min">The least corner, in metres.</param>
/// <param name="Max">The greatest corner, in metres.</param>
public readonly record struct Bounds([property: Property] Vector3 Min, [property: Property] Vector3 Max)
{
    /// <summary>The middle of the box.</summary>
    public Vector3 Center => (Min + Max) / 2;

    /// <summary>The length of each side.</summary>
    public Vector3 Size => Max - Min;

    /// <summary>The smallest box that holds this one and <paramref name="other"/>.</summary>
    public Bounds Union(in Bounds other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    /// <summary>The smallest box that holds this one once it is moved by <paramref name="matrix"/>.</summary>
    public Bounds Transformed(in Matrix4x4 matrix)
    {
        var half = Size / 2;
        var reach = ((Vector4.Abs(matrix.X) * half.X) + (Vector4.Abs(matrix.Y) * half.Y) + (Vector4.Abs(matrix.Z) * half.Z)).AsVector3();
        var center = Vector3.Transform(Center, matrix);
        return new(center - reach, center + reach);
    }
}
