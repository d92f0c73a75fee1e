using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Galley;

/// <summary>A 3D vector for each lane. Nothing is fused or approximated, so results are the same at every vector width.</summary>
internal readonly record struct WideVector(Vector<float> X, Vector<float> Y, Vector<float> Z)
{
    public WideVector(Vector3 all)
        : this(new(all.X), new(all.Y), new(all.Z))
    {
    }

    [MethodImpl(AggressiveInlining)]
    public static WideVector operator +(WideVector a, WideVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(AggressiveInlining)]
    public static WideVector operator -(WideVector a, WideVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(AggressiveInlining)]
    public static WideVector operator *(WideVector a, Vector<float> by) => new(a.X * by, a.Y * by, a.Z * by);

    [MethodImpl(AggressiveInlining)]
    public Vector<float> Dot(WideVector b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    [MethodImpl(AggressiveInlining)]
    public WideVector Cross(WideVector b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    /// <summary>Its length, never below a millimetre, so that dividing by it is safe.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<float> SafeLength() => Vector.SquareRoot(Dot(this) + new Vector<float>(1e-6f));

    [MethodImpl(AggressiveInlining)]
    public WideVector Turned(in Matrix4x4 by) => new(
        (X * by.M11) + (Y * by.M21) + (Z * by.M31), (X * by.M12) + (Y * by.M22) + (Z * by.M32), (X * by.M13) + (Y * by.M23) + (Z * by.M33));
}

/// <summary>A batch's positions or velocities.</summary>
internal readonly ref struct ParticleVectors(ParticleBatch particles, ParticleChannel x)
{
    private readonly Span<Vector<float>> _x = particles.Vectors(x), _y = particles.Vectors(x + 1), _z = particles.Vectors(x + 2);

    public int Length => _x.Length;

    public WideVector this[int index]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(_x[index], _y[index], _z[index]);
        [MethodImpl(AggressiveInlining)]
        set => (_x[index], _y[index], _z[index]) = (value.X, value.Y, value.Z);
    }
}
