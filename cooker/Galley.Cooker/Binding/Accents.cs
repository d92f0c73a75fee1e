using System.Text;

namespace Galley.Cooker.Binding;

/// <summary>
/// Joins letters to their accents. macOS gives file names with them apart, and editors type them joined. The framework can do this
/// only with ICU, which the tool does not load.
/// </summary>
internal static class Accents
{
    private const int Syllables = 0xac00, Initials = 0x1100, Vowels = 0x1161, Finals = 0x11a7;
    private const int InitialCount = 19, VowelCount = 21, FinalCount = 28;

    private static readonly Dictionary<(char, char), char> Pairs = ReadPairs();

    public static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (var next in text)
        {
            if (composed.Length > 0 && Join(composed[^1], next) is { } joined) composed[^1] = joined;
            else composed.Append(next);
        }
        return composed.ToString();
    }

    // Hangul syllables follow a formula, so the table leaves them out.
    private static char? Join(char first, char second) => (first, second) switch
    {
        _ when (uint)(first - Initials) < InitialCount && (uint)(second - Vowels) < VowelCount =>
            (char)(Syllables + ((((first - Initials) * VowelCount) + second - Vowels) * FinalCount)),
        _ when (uint)(first - Syllables) < InitialCount * VowelCount * FinalCount && (first - Syllables) % FinalCount == 0
            && second - Finals is > 0 and < FinalCount => (char)(first + second - Finals),
        _ => Pairs.TryGetValue((first, second), out var joined) ? joined : null,
    };

    private static Dictionary<(char, char), char> ReadPairs()
    {
        using var table = new StreamReader(typeof(Accents).Assembly.GetManifestResourceStream("Compositions.txt")!);
        return table.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(row => Array.ConvertAll(row.Split(' '), digits => (char)Convert.ToInt32(digits, 16)))
            .ToDictionary(row => (row[0], row[1]), row => row[2]);
    }
}
