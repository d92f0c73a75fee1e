namespace Galley;

/// <summary>
/// A module's number: a range, times a curve over the emitter's loop, times a named parameter. In YAML it is <c>2</c>,
/// <c>{min: 1, max: 2}</c>, <c>[[0, 1], [1, 0]]</c>, or a mapping of any of these keys.
/// </summary>
[WholeValue]
public sealed class ParticleValue : ICookCheck
{
    /// <summary>The lower end. By default the upper end, or 1.</summary>
    [Property] public float? Min { get; init; }

    /// <summary>The upper end. By default the lower end, or 1.</summary>
    [Property] public float? Max { get; init; }

    /// <summary>Multiplies it, from time 0 at the start of the emitter's loop to 1 at its end.</summary>
    [Property] public Curve? Curve { get; init; }

    /// <summary>The name of a particle system's parameter that multiplies it. One that is not set counts as 1.</summary>
    [Property] public string? Parameter { get; init; }

    /// <summary>A constant.</summary>
    public static implicit operator ParticleValue(float value) => new() { Min = value, Max = value };

    /// <summary>A range.</summary>
    public static implicit operator ParticleValue(FloatRange range) => new() { Min = range.Min, Max = range.Max };

    /// <summary>A curve through keys whose X is the time and whose Y is the value.</summary>
    public static implicit operator ParticleValue(Vector2[] keys) => new() { Curve = keys };

    /// <summary>Its range at this moment.</summary>
    public FloatRange RangeNow(EmitterState emitter)
    {
        ArgumentNullException.ThrowIfNull(emitter);
        var scale = (Curve?.Evaluate(emitter.Phase) ?? 1) * (Parameter is null ? 1 : emitter.System.GetParameter(Parameter));
        return new((Min ?? Max ?? 1) * scale, (Max ?? Min ?? 1) * scale);
    }

    /// <summary>The middle of its range at this moment, for what acts on all particles alike.</summary>
    public float Mean(EmitterState emitter) => RangeNow(emitter).Lerp(0.5f);

    /// <summary>A random number in its range at this moment.</summary>
    public float Sample(EmitterState emitter)
    {
        var range = RangeNow(emitter);
        return range.Min == range.Max ? range.Min : emitter.Random.Range(range);
    }

    /// <summary>Gives each element a random number in its range at this moment.</summary>
    public void Fill(Span<float> values, EmitterState emitter)
    {
        var range = RangeNow(emitter);
        if (range.Min == range.Max) values.Fill(range.Min);
        else foreach (ref var value in values) value = emitter.Random.Range(range);
    }

    string? ICookCheck.FindMistake() => Min is { } min && Max is { } max ? ((ICookCheck)new FloatRange(min, max)).FindMistake() : null;
}
