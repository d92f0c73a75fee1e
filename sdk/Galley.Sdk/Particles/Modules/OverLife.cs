using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Galley;

/// <summary>Multiplies particles' colour by one that changes from birth to death.</summary>
internal sealed class ColorOverLife : ParticleModule, ICookCheck
{
    private LifeTable<ParticleColor>? _table;

    /// <summary>Colours at even steps from birth to death.</summary>
    [Property] public Color[] Colors { get; init; } = [Color.White, Color.White with { A = 0 }];

    /// <summary>The age of each colour, rising from 0 to 1, in place of even steps.</summary>
    [Property(Min = 0, Max = 1)] public float[]? Times { get; init; }

    // Color.Lerp fuses its multiply and add where the processor can.
    public static Color Blend(Color from, Color to, float amount)
    {
        var mix = from.ToVector() + ((to.ToVector() - from.ToVector()) * amount);
        return new(mix.X, mix.Y, mix.Z, mix.W);
    }

    public override void Update(ParticleBatch particles, EmitterState emitter) =>
        (_table ??= new(age => At(age))).Look(particles[ParticleChannel.Age], particles.Tints);

    public string? FindMistake() => Colors is null or [] ? "'colors' needs at least one colour."
        : Times is not null && Times.Length != Colors.Length ? "'times' needs one number for each colour."
        : Times?.SequenceEqual(Times.Order()) == false ? "'times' must rise."
        : null;

    private float TimeOf(int key) => Times?[key] ?? ((float)key / Math.Max(1, Colors.Length - 1));

    private Color At(float age)
    {
        if (age <= TimeOf(0)) return Colors[0];
        for (var key = 1; key < Colors.Length; key++)
            if (age < TimeOf(key)) return Blend(Colors[key - 1], Colors[key], (age - TimeOf(key - 1)) / (TimeOf(key) - TimeOf(key - 1)));
        return Colors[^1];
    }
}

/// <summary>Multiplies particles' size by a number that changes from birth to death.</summary>
internal sealed class SizeOverLife : ParticleModule
{
    private LifeTable<float>? _table;

    /// <summary>From time 0 at birth to 1 at death.</summary>
    [Property] public Curve Scale { get; init; } = new((0, 1), (1, 0));

    public override void Update(ParticleBatch particles, EmitterState emitter) =>
        (_table ??= new(Scale.Evaluate)).Look(particles[ParticleChannel.Age], particles[ParticleChannel.SizeScale]);
}

/// <summary>
/// A function of age, worked out ahead, so that it costs the same however many keys it has. Its values are four bytes each.
/// </summary>
internal sealed class LifeTable<T>(Func<float, T> at) where T : unmanaged
{
    private const int Last = 1023;

    private readonly T[] _values = [.. Enumerable.Range(0, Last + 1).Select(step => at((float)step / Last))];

    public unsafe void Look(ReadOnlySpan<float> ages, Span<T> results)
    {
        var done = 0;
        if (Avx2.IsSupported)
        {
            var wideAges = MemoryMarshal.Cast<float, Vector256<float>>(ages);
            var wideResults = MemoryMarshal.Cast<T, Vector256<int>>(results);
            fixed (T* table = _values)
            {
                for (var i = 0; i < wideAges.Length; i++)
                {
                    var steps = Avx.ConvertToVector256Int32WithTruncation(Avx.Min(wideAges[i], Vector256<float>.One) * Last);
                    wideResults[i] = Avx2.GatherVector256((int*)table, Avx2.Max(steps, Vector256<int>.Zero), sizeof(int));
                }
            }
            done = wideAges.Length * Vector256<float>.Count;
        }
        for (; done < ages.Length; done++) results[done] = _values[Math.Max(0, (int)((ages[done] < 1 ? ages[done] : 1) * Last))];
    }
}
