using System.Net;
using System.Net.Http.Headers;

namespace Galley.Cooker.Cache;

/// <summary>Decides how long to leave a busy server alone. All of a cook's threads share one pause.</summary>
internal sealed class Backoff(TimeProvider clock)
{
    public const int MostTries = 6;

    public static readonly TimeSpan LongestForRequest = TimeSpan.FromSeconds(30), LongestForCook = TimeSpan.FromSeconds(120);

    // For a server that does not say how long. It doubles with each try.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);

    private readonly Lock _lock = new();
    private readonly long _started = clock.GetTimestamp();
    private TimeSpan _resumesAt;
    private TimeSpan _paused;

    /// <summary>How long a request must wait before it is sent.</summary>
    public TimeSpan Remaining
    {
        get
        {
            lock (_lock) return Later(_resumesAt - clock.GetElapsedTime(_started), TimeSpan.Zero);
        }
    }

    public static bool IsPassing(HttpStatusCode status) => (int)status is 408 or 429 or 500 or 502 or 503 or 504;

    /// <summary>Starts a pause, or gives false if the request or the cook has waited as long as it may.</summary>
    /// <param name="answer">The headers of the refusal.</param>
    /// <param name="tries">How often the request has been sent.</param>
    public bool TryPause(HttpResponseHeaders answer, int tries)
    {
        // A date is measured against the server's own, in case the two clocks differ.
        var asked = answer.RetryAfter?.Delta ?? answer.RetryAfter?.Date - (answer.Date ?? clock.GetUtcNow());
        var pause = Later(asked ?? TimeSpan.Zero, FirstPause * (1 << (tries - 1)));
        if (tries >= MostTries || pause * tries > LongestForRequest) return false;
        lock (_lock)
        {
            var now = clock.GetElapsedTime(_started);
            var added = Later(now + pause - Later(_resumesAt, now), TimeSpan.Zero);
            if (_paused + added > LongestForCook) return false;
            (_paused, _resumesAt) = (_paused + added, Later(_resumesAt, now + pause));
            return true;
        }
    }

    private static TimeSpan Later(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
