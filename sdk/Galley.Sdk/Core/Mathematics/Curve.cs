namespace Galley;

/// <summary>
/// A number that changes along straight lines between keys. In YAML it is <c>[[0, 1], [0.5, 2], [1, 0]]</c>, or one number.
/// </summary>
[WholeValue]
public sealed class Curve : ICookCheck
{
    /// <summary>The keys, as [time, value], in order of time.</summary>
    [Property] private readonly Vector2[] _keys;

    /// <summary>Makes a curve through the keys, which must be in order of time.</summary>
    public Curve(params ReadOnlySpan<(float Time, float Value)> keys) =>
        _keys = Array.ConvertAll(keys.ToArray(), key => new Vector2(key.Time, key.Value));

    private Curve() => _keys = [];

    /// <summary>A curve that never changes.</summary>
    public static implicit operator Curve(float value) => new((0, value));

    /// <summary>A curve through keys whose X is the time and whose Y is the value.</summary>
    public static implicit operator Curve(Vector2[] keys) => new(Array.ConvertAll(keys, key => (key.X, key.Y)));

    /// <summary>The value at a time. Before the first key and after the last, it stays level.</summary>
    public float Evaluate(float time)
    {
        if (_keys.Length == 0) return 0;
        if (time <= _keys[0].X) return _keys[0].Y;
        for (var i = 1; i < _keys.Length; i++)
        {
            var (from, to) = (_keys[i - 1], _keys[i]);
            if (time < to.X) return from.Y + ((to.Y - from.Y) * (time - from.X) / (to.X - from.X));
        }
        return _keys[^1].Y;
    }

    string? ICookCheck.FindMistake() => _keys.Length == 0 ? "A curve needs at least one key."
        : _keys.Zip(_keys.Skip(1)).Any(pair => pair.First.X > pair.Second.X) ? "A curve's keys must be in order of time."
        : null;
}
