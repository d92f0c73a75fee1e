using System.Globalization;

namespace Galley;

/// <summary>Which characters are the same as others in Unicode. The framework knows this only with ICU, which is not loaded.</summary>
internal static class CanonicalForms
{
    /// <summary>The most parts that any character has.</summary>
    public const int MostParts = 4;

    // No character before this one is a mark, or changes in NFC.
    private const int FirstMark = 0x300;

    // Hangul syllables follow a formula, so the table leaves them out.
    private const int Syllables = 0xAC00, Initials = 0x1100, Vowels = 0x1161, Finals = 0x11A7;
    private const int InitialCount = 19, VowelCount = 21, FinalCount = 28;

    /// <summary>Marks are sorted by this number. It is 0 for letters.</summary>
    public static int ClassOf(int character) => Table.Rows.GetValueOrDefault(character).Class;

    /// <summary>Whether NFC leaves the character as it is, whatever comes before it.</summary>
    public static bool IsStable(int character) =>
        character < FirstMark || (character is not (>= Vowels and < Finals + FinalCount) && !Table.Unstable.Contains(character));

    /// <summary>The one character that two make, or null.</summary>
    public static int? Join(int first, int second)
    {
        if ((uint)(first - Initials) < InitialCount && (uint)(second - Vowels) < VowelCount)
            return Syllables + ((((first - Initials) * VowelCount) + second - Vowels) * FinalCount);
        var isOpenSyllable = (uint)(first - Syllables) < InitialCount * VowelCount * FinalCount && (first - Syllables) % FinalCount == 0;
        if (isOpenSyllable && second - Finals is > 0 and < FinalCount) return first + second - Finals;
        return Table.Pairs.TryGetValue(PairKey(first, second), out var joined) ? joined : null;
    }

    /// <summary>Writes a character's letter and marks, or else the character itself, and returns how many it wrote.</summary>
    public static int Split(int character, Span<int> parts)
    {
        if (Table.Rows.GetValueOrDefault(character) is not { First: > 0 } row)
        {
            parts[0] = character;
            return 1;
        }
        var count = Split(row.First, parts);
        return row.Second == 0 ? count : count + Split(row.Second, parts[count..]);
    }

    private static long PairKey(int first, int second) => ((long)first << 21) + second;

    private readonly record struct Row(int Class, int First, int Second);

    // A class of its own, so that a game whose text is all Latin never reads it.
    private static class Table
    {
        public static readonly Dictionary<int, Row> Rows = [];
        public static readonly Dictionary<long, int> Pairs = [];
        public static readonly HashSet<int> Unstable = [];

        static Table()
        {
            using var reader = new StreamReader(typeof(Table).Assembly.GetManifestResourceStream("Normalization.txt")!);
            while (reader.ReadLine() is { } line)
                if (!line.StartsWith('#')) Add(line.Split(' '));
        }

        private static void Add(string[] fields)
        {
            var character = Hexadecimal(0);
            var row = Rows[character] = new(int.Parse(fields[1], CultureInfo.InvariantCulture), Hexadecimal(3), Hexadecimal(4));
            var isJoined = fields is [_, _, "=", ..];
            if (isJoined) Pairs[PairKey(row.First, row.Second)] = character;
            Unstable.Add(isJoined ? row.Second : character);

            int Hexadecimal(int index) => index < fields.Length ? Convert.ToInt32(fields[index], 16) : 0;
        }
    }
}
