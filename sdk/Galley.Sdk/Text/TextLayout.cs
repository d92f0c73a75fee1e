using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Galley;

/// <summary>A glyph and its pen position on the baseline, in ems from the text's top left corner, with y down.</summary>
/// <remarks>The glyph belongs to the one of the font's <see cref="Font.Faces"/> that has this index.</remarks>
internal readonly record struct PlacedGlyph(int Glyph, Vector2 Position, int Face = 0);

/// <summary>Sets text from left to right, one glyph a character. Keep one and reuse it: it then allocates nothing.</summary>
internal sealed class TextLayout
{
    private const int SpacesInTab = 4;

    // Lets text that is wrapped to its own measured width keep its lines.
    private const float WrapSlack = 1e-4f;

    private readonly List<PlacedGlyph> _glyphs = [];
    private readonly List<(int End, float Width)> _lines = [];
    private readonly Normalizer _normalizer = new();

    /// <summary>The last text's glyphs, without its spaces.</summary>
    public ReadOnlySpan<PlacedGlyph> Glyphs => CollectionsMarshal.AsSpan(_glyphs);

    /// <summary>Places the text's glyphs and returns its size in ems: as wide as its widest line, without trailing spaces.</summary>
    /// <param name="font">The typeface.</param>
    /// <param name="text">Lines end at LF, CR or CRLF.</param>
    /// <param name="alignment">Where shorter lines sit against the widest: 0 left, 0.5 centre, 1 right.</param>
    /// <param name="wrapWidth">In ems; 0 for no wrapping.</param>
    public Vector2 Arrange(Font font, ReadOnlySpan<char> text, float alignment = 0, float wrapWidth = 0)
    {
        _glyphs.Clear();
        _lines.Clear();
        if (text.IsEmpty) return default;
        var faces = font.Faces;
        foreach (var paragraph in _normalizer.Apply(text).EnumerateLines())
        {
            var rest = paragraph;
            do rest = rest[AddLine(faces, rest, wrapWidth > 0 ? wrapWidth + WrapSlack : float.PositiveInfinity)..];
            while (!rest.IsEmpty);
        }

        float widest = 0;
        foreach (var line in _lines) widest = Math.Max(widest, line.Width);
        var next = 0;
        foreach (var (end, width) in _lines)
        {
            for (var shift = new Vector2((widest - width) * alignment, 0); next < end; next++)
                _glyphs[next] = _glyphs[next] with { Position = _glyphs[next].Position + shift };
        }
        return new(widest, faces[0].Ascent + faces[0].Descent + ((_lines.Count - 1) * faces[0].LineHeight));
    }

    /// <summary>Returns how many chars the line took, which is at least one of any text.</summary>
    private int AddLine(Font[] faces, ReadOnlySpan<char> text, float limit)
    {
        var baseline = faces[0].Ascent + (_lines.Count * faces[0].LineHeight);
        Span<FaceGlyph> spelling = stackalloc FaceGlyph[CanonicalForms.MostParts];
        var firstGlyph = _glyphs.Count;
        var pen = 0f;
        var width = 0f;
        FaceGlyph? previousGlyph = null;
        var previous = default(Rune);
        (int Taken, int Glyphs, float Width)? lastBreak = null;
        var at = 0;
        for (int length; at < text.Length; at += length)
        {
            Rune.DecodeFromUtf16(text[at..], out var character, out length);
            if (Rune.IsWhiteSpace(character))
            {
                pen = PastSpace(faces, character, pen);
                previousGlyph = null;
            }
            else if (GlyphSearch.IsDrawn(character))
            {
                if (_glyphs.Count > firstGlyph && MayBreakBetween(previous, character)) lastBreak = (at, _glyphs.Count, width);
                var parts = spelling[..GlyphSearch.Spell(faces, character, spelling)];
                var (face, glyph) = parts[0];
                if (previousGlyph is { } left && left.Face == face) pen += faces[face].Kerning(left.Glyph, glyph);
                var advance = faces[face].Advance(glyph);
                if (pen + advance > limit && advance > 0 && _glyphs.Count > firstGlyph)
                {
                    (at, var kept, width) = lastBreak ?? (at, _glyphs.Count, width);
                    CollectionsMarshal.SetCount(_glyphs, kept);
                    break;
                }
                foreach (var part in parts)
                {
                    _glyphs.Add(new(part.Glyph, new(pen, baseline), part.Face));
                    pen += faces[part.Face].Advance(part.Glyph);
                }
                width = pen;
                previousGlyph = parts[^1];
            }
            previous = character;
        }
        _lines.Add((_glyphs.Count, width));
        return at;
    }

    private static float PastSpace(Font[] faces, Rune character, float pen)
    {
        var (face, glyph) = GlyphSearch.Find(faces, character);
        if (glyph == Font.FallbackGlyph || character.Value == '\t') (face, glyph) = GlyphSearch.Find(faces, new(' '));
        var width = glyph == Font.FallbackGlyph ? 0.25f : faces[face].Advance(glyph);
        var stop = SpacesInTab * width;
        return character.Value == '\t' && stop > 0 ? (MathF.Floor((pen + WrapSlack) / stop) + 1) * stop : pen + width;
    }

    private static bool MayBreakBetween(Rune before, Rune after) => before.Value switch
    {
        0xA0 or 0x2007 or 0x202F => false,
        _ when Rune.IsWhiteSpace(before) => true,
        '-' or '–' or '—' => Rune.IsLetter(after),
        0x200B => true,
        _ => (IsIdeographic(before) || IsIdeographic(after)) && !IsOpening(before) && (IsOpening(after) || !Rune.IsPunctuation(after)),
    };

    private static bool IsOpening(Rune character) =>
        Rune.GetUnicodeCategory(character) is UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation;

    // Chinese and Japanese have no spaces, and break between any two characters.
    private static bool IsIdeographic(Rune character) =>
        character.Value is (>= 0x2E80 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFF00 and <= 0xFF9F) or (>= 0x20000 and <= 0x3FFFF);
}
