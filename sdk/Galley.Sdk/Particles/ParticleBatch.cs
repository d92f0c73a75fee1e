using System.Runtime.InteropServices;

namespace Galley;

/// <summary>One of the numbers that every particle has.</summary>
public enum ParticleChannel
{
    /// <summary>In metres.</summary>
    PositionX,

    /// <summary>In metres.</summary>
    PositionY,

    /// <summary>In metres.</summary>
    PositionZ,

    /// <summary>In metres a second.</summary>
    VelocityX,

    /// <summary>In metres a second.</summary>
    VelocityY,

    /// <summary>In metres a second.</summary>
    VelocityZ,

    /// <summary>From 0 at birth to 1 at death. Set it to 1 to kill a particle.</summary>
    Age,

    /// <summary>One over the lifetime in seconds.</summary>
    AgeRate,

    /// <summary>A sprite's width in metres, or a mesh's scale.</summary>
    Size,

    /// <summary>Multiplies the size; for what changes over life.</summary>
    SizeScale,

    /// <summary>Degrees at birth.</summary>
    Rotation,

    /// <summary>Degrees a second.</summary>
    Spin,
}

/// <summary>A run of an emitter's particles, as one array for each channel.</summary>
public readonly ref struct ParticleBatch
{
    private readonly ParticleBuffer _buffer;
    private readonly int _start;

    internal ParticleBatch(ParticleBuffer buffer, int start, int count) => (_buffer, _start, Count) = (buffer, start, count);

    /// <summary>How many particles it has.</summary>
    public int Count { get; }

    /// <summary>Each particle's own colour.</summary>
    public Span<ParticleColor> Colors => MemoryMarshal.Cast<float, ParticleColor>(_buffer.Row(ParticleBuffer.ColorRow, _start, Count));

    /// <summary>Multiplies each particle's colour; for what changes over life.</summary>
    public Span<ParticleColor> Tints => MemoryMarshal.Cast<float, ParticleColor>(_buffer.Row(ParticleBuffer.TintRow, _start, Count));

    /// <summary>One number for each particle.</summary>
    public Span<float> this[ParticleChannel channel] => _buffer.Row((int)channel, _start, Count);

    /// <summary>A channel as whole vectors. The last may reach past <see cref="Count"/>, into padding that is safe to change.</summary>
    public Span<Vector<float>> Vectors(ParticleChannel channel) =>
        MemoryMarshal.Cast<float, Vector<float>>(_buffer.Row((int)channel, _start, Count + Vector<float>.Count - 1));

    /// <summary>One particle's position, in metres.</summary>
    public Vector3 GetPosition(int particle) => Get(ParticleChannel.PositionX, particle);

    /// <summary>Moves one particle.</summary>
    public void SetPosition(int particle, Vector3 position) => Set(ParticleChannel.PositionX, particle, position);

    /// <summary>One particle's velocity, in metres a second.</summary>
    public Vector3 GetVelocity(int particle) => Get(ParticleChannel.VelocityX, particle);

    /// <summary>Sets one particle's velocity.</summary>
    public void SetVelocity(int particle, Vector3 velocity) => Set(ParticleChannel.VelocityX, particle, velocity);

    private Vector3 Get(ParticleChannel x, int particle) => new(this[x][particle], this[x + 1][particle], this[x + 2][particle]);

    private void Set(ParticleChannel x, int particle, Vector3 value) =>
        (this[x][particle], this[x + 1][particle], this[x + 2][particle]) = (value.X, value.Y, value.Z);
}
