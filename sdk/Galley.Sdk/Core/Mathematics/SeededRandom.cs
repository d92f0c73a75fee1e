namespace Galley;

/// <summary>Random numbers that are the same in every run and on every platform for the same seed (SplitMix64).</summary>
[SavedClass]
public sealed class SeededRandom(long seed)
{
    internal ulong State { get; set; } = (ulong)seed;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public float NextFloat() => (NextBits() >> 40) * (1f / (1 << 24));

    /// <summary>A number from <paramref name="min"/> up to <paramref name="max"/>.</summary>
    public float Range(float min, float max) => min + ((max - min) * NextFloat());

    /// <summary>A number within the range.</summary>
    public float Range(FloatRange range) => range.Lerp(NextFloat());

    /// <summary>A whole number from 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Next(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)(((NextBits() >> 32) * (ulong)count) >> 32);
    }

    /// <summary>A unit vector, with every direction as likely as any other.</summary>
    public Vector3 Direction()
    {
        while (true)
        {
            var point = new Vector3(Range(-1, 1), Range(-1, 1), Range(-1, 1));
            if (point.LengthSquared() is > 1e-4f and <= 1) return Vector3.Normalize(point);
        }
    }

    internal ulong NextBits()
    {
        var bits = State += 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }
}
