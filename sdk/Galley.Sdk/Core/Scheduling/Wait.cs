namespace Galley;

/// <summary>What a coroutine yields to pause: <c>yield return Wait.Seconds(2);</c></summary>
[SavedClass]
public sealed class Wait
{
    private Wait(float duration, Func<bool>? condition) => (Duration, Condition) = (duration, condition);

    internal float Duration { get; }

    internal Func<bool>? Condition { get; }

    /// <summary>Goes on after so many seconds of game time.</summary>
    public static Wait Seconds(float seconds) =>
        float.IsNaN(seconds) ? throw new ArgumentOutOfRangeException(nameof(seconds), "A wait cannot be NaN seconds.") : new(seconds, null);

    /// <summary>Goes on in the first tick in which <paramref name="condition"/> is true.</summary>
    public static Wait Until(Func<bool> condition) => new(0, condition ?? throw new ArgumentNullException(nameof(condition)));
}
