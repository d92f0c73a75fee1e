using System.Text;

namespace Galley;

/// <summary>A cooked typeface. It holds outlines, so one font serves every size of text.</summary>
public sealed class Font : ICookedAsset
{
    /// <summary>Outlines and kerning are stored in this many units to the em.</summary>
    internal const int UnitsPerEm = 4096;

    /// <summary>The glyph for characters that the font lacks: a box.</summary>
    internal const int FallbackGlyph = 0;

    internal const int MostPointsInGlyph = 16384;

    internal Font()
    {
    }

    /// <summary>From a line's top down to its baseline, in ems.</summary>
    [Property] internal float Ascent { get; init; }

    /// <summary>From a line's baseline down to its bottom, in ems.</summary>
    [Property] internal float Descent { get; init; }

    /// <summary>From one baseline to the next, in ems.</summary>
    [Property] internal float LineHeight { get; init; }

    /// <summary>In ems. Above 0, outlines are open paths drawn with a round pen; at 0 they are closed and filled.</summary>
    [Property] internal float PenRadius { get; init; }

    /// <summary>Sorted by code point.</summary>
    [Property] internal ReadOnlyMemory<CharacterGlyph> Characters { get; init; }

    [Property] internal ReadOnlyMemory<Glyph> Glyphs { get; init; }

    [Property] internal ReadOnlyMemory<OutlinePoint> Points { get; init; }

    /// <summary>One for each of <see cref="Points"/>.</summary>
    [Property] internal ReadOnlyMemory<PointKind> PointKinds { get; init; }

    /// <summary>Rows sorted by the following glyph. Glyphs that kern alike share a row.</summary>
    [Property] internal ReadOnlyMemory<KerningPair> KerningPairs { get; init; }

    /// <summary>Set in a font from a <c>.font.yaml</c> file, which has no glyphs of its own.</summary>
    [Property(Name = FontStack.FontKey)] internal Asset<Font>? Main { get; init; }

    /// <summary>What is tried after <see cref="Main"/>.</summary>
    [Property] internal List<Asset<Font>>? Fallbacks { get; init; }

    internal IEnumerable<Asset<Font>> Named => Main is null ? [] : [Main, .. Fallbacks ?? []];

    /// <summary>The fonts whose glyphs it draws: itself, or those that it names. The first gives the lines their height.</summary>
    internal Font[] Faces => field ??= FontStack.FacesOf(this, static font => font.Value);

    internal int GlyphOf(Rune character)
    {
        var at = Characters.Span.BinarySearch(new CharacterGlyph(character.Value, 0));
        return at < 0 ? FallbackGlyph : Characters.Span[at].Glyph;
    }

    /// <summary>How far the pen moves past a glyph, in ems.</summary>
    internal float Advance(int glyph) => (float)Glyphs.Span[glyph].Advance / UnitsPerEm;

    /// <summary>What to add to the advance between two glyphs, in ems.</summary>
    internal float Kerning(int left, int right)
    {
        var row = KerningPairs.Span.Slice(Glyphs.Span[left].FirstPair, Glyphs.Span[left].PairCount);
        var at = row.BinarySearch(new KerningPair((ushort)right, 0));
        return at < 0 ? 0 : (float)row[at].Amount / UnitsPerEm;
    }

    void ICookedAsset.Validate()
    {
        var sound = (Main is not null || !Glyphs.IsEmpty) && Fallbacks?.Contains(null!) != true && Points.Length == PointKinds.Length
            && float.IsFinite(Ascent + Descent + LineHeight) && PenRadius is >= 0 and <= 1;
        foreach (var character in Characters.Span) sound &= (uint)character.Glyph < Glyphs.Length;
        foreach (var glyph in Glyphs.Span)
        {
            sound &= glyph.PointCount <= MostPointsInGlyph && (long)(uint)glyph.FirstPoint + glyph.PointCount <= Points.Length
                && (long)(uint)glyph.FirstPair + glyph.PairCount <= KerningPairs.Length;
        }
        if (!sound) throw new InvalidDataException("the font's tables do not match each other");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => Main is null ? DescribeGlyphs() : new()
    {
        ["font"] = Main.Id,
        ["fallbacks"] = Named.Skip(1).Select(font => font.Id).ToList(),
    };

    private Dictionary<string, object?> DescribeGlyphs() => new()
    {
        ["characters"] = Characters.Length,
        ["glyphs"] = Glyphs.Length,
        ["kerningPairs"] = Glyphs.ToArray().Sum(glyph => (long)glyph.PairCount),
        ["ascent"] = Ascent,
        ["descent"] = Descent,
        ["lineHeight"] = LineHeight,
    };
}
