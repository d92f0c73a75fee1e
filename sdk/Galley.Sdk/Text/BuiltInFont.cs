using System.Globalization;

[assembly: Galley.BuiltInFont]

namespace Galley;

internal sealed class BuiltInFontAttribute : BuiltInAssetsAttribute
{
    public override IEnumerable<string> Ids => [BuiltInFont.Id];

    public override object Make(string id) => BuiltInFont.Create();
}

/// <summary>The font of a game that names none, built from <see cref="BuiltInGlyphs"/>.</summary>
internal static class BuiltInFont
{
    public const string Id = "/Engine/Font";

    private const float PenRadius = 4.2f;
    private const float SmallHeight = 46;
    private const float CapitalHeight = 64;
    private const float SpaceWidth = 27;

    // Digits share one width, so that a changing score does not jitter.
    private const float DigitWidth = 59;

    public static Font Create()
    {
        var letters = ReadDrawings();
        foreach (var (strokes, pairs) in BuiltInGlyphs.Accents) Compose(letters, strokes, pairs, AccentOffset);
        Compose(letters, BuiltInGlyphs.Ogonek.Strokes, BuiltInGlyphs.Ogonek.Letters, (letter, _) => OgonekOffset(letter));

        var builder = new FontBuilder(100);
        var box = Space('\0', StrokePath.Parse(BuiltInGlyphs.Fallback, []), 8, 8);
        builder.AddGlyph(box.Advance, box.Placed());
        Letter[] glyphs = [.. letters.Values.OrderBy(letter => letter.Character)];
        foreach (var letter in glyphs) builder.Map(letter.Character, builder.AddGlyph(letter.Advance, letter.Placed()));
        var space = builder.AddGlyph(SpaceWidth, []);
        builder.Map(' ', space);
        builder.Map('\u00A0', space);
        Kern(builder, glyphs);
        return builder.Build(ascent: 97, descent: 25, lineGap: 0, PenRadius);
    }

    private static Dictionary<char, Letter> ReadDrawings()
    {
        Dictionary<char, List<PathPoint>> paths = [];
        Dictionary<char, Letter> letters = [];
        foreach (var line in BuiltInGlyphs.Drawings.Split('\n', StringSplitOptions.TrimEntries))
        {
            var character = line[0];
            var fields = line.Split(' ', 4);
            paths.Add(character, StrokePath.Parse(fields[3], paths));
            letters.Add(character, Space(character, paths[character], Number(fields[1]), Number(fields[2])));
        }
        return letters;

        static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);
    }

    private static Letter Space(char character, List<PathPoint> path, float before, float after)
    {
        var (least, most) = StrokePath.Extent(path);
        var ink = most.X - least.X + (2 * PenRadius);
        if (char.IsAsciiDigit(character)) before = after = (DigitWidth - ink) / 2;
        return new(character, character, path, least, most, before + PenRadius - least.X, before + ink + after);
    }

    private static void Compose(Dictionary<char, Letter> letters, string strokes, string pairs, Func<Letter, bool, Vector2> offset)
    {
        var mark = StrokePath.Parse(strokes, []);
        for (var at = 0; at < pairs.Length; at += 2)
        {
            var letter = letters[pairs[at + 1]];
            var placed = StrokePath.Moved(mark, offset(letter, mark[0].Position.Y > 0), Vector2.One);
            // A mark that is wider than its letter, as on î, must not touch the neighbours.
            var room = Math.Max(0, PenRadius - letter.Shift - StrokePath.Extent(placed).Least.X);
            letters.Add(pairs[at], letter with
            {
                Character = pairs[at],
                Path = [.. letter.Path, .. placed],
                Shift = letter.Shift + room,
                Advance = letter.Advance + (2 * room),
            });
        }
    }

    private static Vector2 AccentOffset(Letter letter, bool above)
    {
        var x = letter.Character switch
        {
            'L' or 'l' or 'h' when above => letter.Least.X + 2,
            'J' or 'ȷ' => letter.Most.X,
            'C' or 'c' or 't' => ((letter.Least.X + letter.Most.X) / 2) + 3,
            'r' when !above => letter.Least.X,
            _ => (letter.Least.X + letter.Most.X) / 2,
        };
        return new(x, above && letter.Most.Y >= CapitalHeight ? letter.Most.Y - SmallHeight : 0);
    }

    private static Vector2 OgonekOffset(Letter letter) => letter.Character switch
    {
        'U' or 'e' => new(letter.Most.X - 14, 0),
        'i' => Vector2.Zero,
        _ => new(letter.Most.X, 0),
    };

    // Glyph 0 is the fallback, so a letter's glyph is its index plus 1.
    private static void Kern(FontBuilder builder, Letter[] letters)
    {
        var amounts = new int[letters.Length + 1];
        for (var left = 0; left < letters.Length; left++)
        {
            Array.Clear(amounts);
            foreach (var (lefts, rights, amount) in BuiltInGlyphs.Kerning)
            {
                if (!lefts.Contains(letters[left].Base)) continue;
                for (var right = 0; right < letters.Length; right++)
                {
                    // An accent has no room under the arm of a T or a Y.
                    var crowded = letters[right].Base != letters[right].Character && char.IsLower(letters[right].Base);
                    if (rights.Contains(letters[right].Base)) amounts[right + 1] = crowded ? amount / 2 : amount;
                }
            }
            builder.Kern(left + 1, amounts);
        }
    }

    private sealed record Letter(char Character, char Base, List<PathPoint> Path, Vector2 Least, Vector2 Most, float Shift, float Advance)
    {
        public List<PathPoint> Placed() => StrokePath.Moved(Path, new(Shift, PenRadius), Vector2.One);
    }
}
