namespace Galley.TestKit;

internal static class Fuzzing
{
    /// <summary>How many rounds a mutation test runs: its quick count, times GALLEY_FUZZ where that is set.</summary>
    public static int Rounds(int quick) =>
        quick * (int.TryParse(Environment.GetEnvironmentVariable("GALLEY_FUZZ"), out var factor) ? factor : 1);

    /// <summary>The bytes with one seeded change: a flipped bit, a changed, dropped or repeated run, or a cut.</summary>
    public static byte[] Mutate(byte[] original, Random random)
    {
        var (at, length) = (random.Next(original.Length), random.Next(1, 12));
        var end = Math.Min(original.Length, at + length);
        var from = random.Next(original.Length);
        return random.Next(5) switch
        {
            0 => [.. original[..at], (byte)(original[at] ^ (1 << random.Next(8))), .. original[(at + 1)..]],
            1 => [.. original[..at], .. original[end..]],
            2 => [.. original[..at], .. original[from..Math.Min(original.Length, from + length)], .. original[at..]],
            3 => [.. original[..at], .. original[from..Math.Min(original.Length, from + length)], .. original[end..]],
            _ => original[..at],
        };
    }
}
