using static Galley.ParticleChannel;

namespace Galley;

/// <summary>An emitter's living particles: one row of numbers for each channel, in a single array.</summary>
internal sealed class ParticleBuffer
{
    public const int ColorRow = (int)Spin + 1, TintRow = ColorRow + 1;
    public const float DefaultSize = 0.2f;

    public const int Rows = TintRow + 1;

    // Room for the widest vector. It also keeps rows from starting in the same cache set.
    private const int Padding = 80;

    private float[] _numbers = [];
    private int _stride;

    public int Count { get; private set; }

    /// <summary>How many particles its memory would hold, padding included.</summary>
    public int Room => _stride;

    /// <summary>How many more it can take without growing.</summary>
    public int Spare => Math.Max(_stride - Padding - Count, 0);

    public ParticleBatch All => new(this, 0, Count);

    public Span<float> Row(int row, int start, int count) => _numbers.AsSpan((row * _stride) + start, count);

    public void Clear() => Count = 0;

    /// <summary>What <see cref="Room"/> is once it has grown to hold so many.</summary>
    public static int RoomFor(int count) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, 16)) + Padding;

    /// <summary>Gives its memory back if most of it is unused.</summary>
    public void Trim()
    {
        if (Count == 0) (_numbers, _stride) = ([], 0);
        else if (RoomFor(Count) < _stride / 4) Resize(Count);
    }

    /// <summary>Adds white particles at rest at the origin, which live for a second.</summary>
    public ParticleBatch Add(int count)
    {
        if (Count + count + Padding > _stride) Resize(Count + count);
        var born = new ParticleBatch(this, Count, count);
        for (var row = 0; row < ColorRow; row++)
            Row(row, Count, count).Fill((ParticleChannel)row switch { AgeRate or SizeScale => 1, Size => DefaultSize, _ => 0 });
        born.Colors.Fill(Color.White);
        born.Tints.Fill(Color.White);
        Count += count;
        return born;
    }

    /// <summary>Moves and ages a run, and fills the places of its dead from the end. Later runs must have had their turn.</summary>
    public void Advance(int start, int count, float seconds)
    {
        var batch = new ParticleBatch(this, start, count);
        for (var axis = 0; axis < 3; axis++) AddScaled(batch.Vectors(PositionX + axis), batch.Vectors(VelocityX + axis), seconds);
        var ages = batch.Vectors(Age);
        AddScaled(ages, batch.Vectors(AgeRate), seconds);
        var each = batch[Age];
        for (var group = ages.Length - 1; group >= 0; group--)
        {
            if (Vector.LessThanAll(ages[group], Vector<float>.One)) continue;
            var first = group * Vector<float>.Count;
            for (var particle = Math.Min(first + Vector<float>.Count, count) - 1; particle >= first; particle--)
                if (!(each[particle] < 1)) Remove(start + particle);
        }
    }

    public float[] ToNumbers()
    {
        var numbers = new float[Rows * Count];
        for (var row = 0; row < Rows; row++) Row(row, 0, Count).CopyTo(numbers.AsSpan(row * Count));
        return numbers;
    }

    /// <summary>Fills an empty buffer with the first so many of the particles that <see cref="ToNumbers"/> gave.</summary>
    public void TakeNumbers(float[] numbers, int count)
    {
        Add(count);
        for (var row = 0; row < Rows; row++) numbers.AsSpan(row * (numbers.Length / Rows), count).CopyTo(Row(row, 0, count));
    }

    private static void AddScaled(Span<Vector<float>> values, Span<Vector<float>> rates, float seconds)
    {
        var step = new Vector<float>(seconds);
        for (var i = 0; i < values.Length; i++) values[i] += rates[i] * step;
    }

    private void Remove(int particle)
    {
        var numbers = _numbers;
        var stride = _stride;
        Count--;
        var toLast = Count - particle;
        for (var at = particle; at < numbers.Length; at += stride) numbers[at] = numbers[at + toLast];
    }

    private void Resize(int needed)
    {
        var stride = RoomFor(needed);
        var numbers = new float[stride * Rows];
        for (var row = 0; row < Rows; row++) Row(row, 0, Count).CopyTo(numbers.AsSpan(row * stride));
        _numbers = numbers;
        _stride = stride;
    }
}
