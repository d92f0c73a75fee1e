using System.Net.Http.Headers;
using Galley.Cooker.Cache;

namespace Galley.Cli.Tests;

public sealed class BackoffTests
{
    private readonly StillClock _clock = new();

    [Theory]
    [InlineData("7", 1, 7)]
    [InlineData("Mon, 01 Jan 2001 00:00:09 GMT", 1, 9)]
    [InlineData("soon", 1, 0.05)]
    [InlineData("0", 3, 0.2)]
    public void The_pause_is_what_the_server_asks_for_or_else_doubles(string retryAfter, int tries, double seconds)
    {
        var backoff = new Backoff(_clock);
        Assert.True(backoff.TryPause(Answer(retryAfter), tries));
        Assert.Equal(seconds, backoff.Remaining.TotalSeconds, 1e-6);
    }

    [Theory]
    [InlineData("31", 1)]
    [InlineData("20", 2)]
    [InlineData("1", 6)]
    public void A_request_waits_only_so_long_and_so_often(string retryAfter, int tries) =>
        Assert.False(new Backoff(_clock).TryPause(Answer(retryAfter), tries));

    [Fact]
    public void Threads_that_pause_together_count_once_towards_the_two_minutes_of_a_cook()
    {
        var (backoff, pauses) = (new Backoff(_clock), 0);
        for (; Enumerable.Range(0, 8).All(_ => backoff.TryPause(Answer("10"), 1)); pauses++) _clock.Seconds += 10;
        Assert.Equal(12, pauses);
    }

    private static HttpResponseHeaders Answer(string retryAfter)
    {
        using var response = new HttpResponseMessage();
        response.Headers.Date = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);
        response.Headers.TryAddWithoutValidation("Retry-After", retryAfter);
        return response.Headers;
    }

    private sealed class StillClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
