namespace Galley;

/// <summary>The numbers between two ends. In YAML it is <c>{min: 1, max: 2}</c>, or one number for both.</summary>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
public readonly record struct FloatRange([property: Property] float Min, [property: Property] float Max) : ICookCheck
{
    /// <summary>A range of one number.</summary>
    public static implicit operator FloatRange(float value) => new(value, value);

    /// <summary>The number that lies <paramref name="amount"/> of the way from <see cref="Min"/> to <see cref="Max"/>.</summary>
    public float Lerp(float amount) => Min + ((Max - Min) * amount);

    string? ICookCheck.FindMistake() =>
        Min > Max ? FormattableString.Invariant($"The range's min ({Min}) is above its max ({Max}).") : null;
}
