using System.Text;
using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>Reads the 'cmap' table: which glyph each code point shows.</summary>
internal static class CharacterMap
{
    private const int LastCodePoint = 0x10FFFF;
    private const int MaxpGlyphCountAt = 4;
    private const int UnicodePlatform = 0, MacPlatform = 1, WindowsPlatform = 3;
    private const int MacRomanEncoding = 0, SymbolEncoding = 0, BasicPlaneEncoding = 1, FullEncoding = 10;
    private const int ByteFormat = 0, SegmentFormat = 4, RunFormat = 6, GroupFormat = 12;

    /// <summary>From the worst subtable to the best.</summary>
    private enum Repertoire { None, MacRoman, Symbols, BasicPlane, Full }

    public static Dictionary<int, int> Read(FontFile file)
    {
        var (repertoire, table) = Choose(file.Require("cmap"));
        var glyphCount = file.Require("maxp").U16(MaxpGlyphCountAt);
        var map = new Dictionary<int, int>();
        foreach (var (codePoint, glyph) in Entries(table))
        {
            file.Spend(8);
            if (glyph == 0 || glyph >= glyphCount) continue;
            map.TryAdd(repertoire == Repertoire.MacRoman ? FromMacRoman(codePoint) : codePoint, (int)glyph);
            // Symbol fonts keep their glyphs at U+F0xx, and are typed as the plain characters.
            if (repertoire == Repertoire.Symbols && codePoint >> 8 == 0xF0) map.TryAdd(codePoint & 0xFF, (int)glyph);
        }
        return map.Count > 0 ? map : throw table.Damaged("it maps no characters");
    }

    private static (Repertoire, FontTable) Choose(FontTable cmap)
    {
        const int CountAt = 2, RecordsAt = 4, RecordSize = 8;
        (Repertoire Repertoire, FontTable Table) best = default;
        for (var (left, at) = (cmap.U16(CountAt), RecordsAt); left > 0; left--, at += RecordSize)
        {
            var table = cmap.From(cmap.U32(at + 4));
            var repertoire = RepertoireOf(platform: cmap.U16(at), encoding: cmap.U16(at + 2), format: table.U16(0));
            if (repertoire > best.Repertoire) best = (repertoire, table);
        }
        return best.Repertoire != Repertoire.None
            ? best
            : throw new ImportException(FontCodes.Unsupported, "The font has no Unicode character map. Export it with Unicode encoding.");
    }

    private static Repertoire RepertoireOf(int platform, int encoding, int format) => (platform, encoding, format) switch
    {
        (UnicodePlatform, _, GroupFormat) or (WindowsPlatform, FullEncoding, GroupFormat) => Repertoire.Full,
        (_, _, not (ByteFormat or SegmentFormat or RunFormat)) => Repertoire.None,
        (UnicodePlatform, _, _) or (WindowsPlatform, BasicPlaneEncoding, _) => Repertoire.BasicPlane,
        (WindowsPlatform, SymbolEncoding, _) => Repertoire.Symbols,
        (MacPlatform, MacRomanEncoding, _) => Repertoire.MacRoman,
        _ => Repertoire.None,
    };

    // Old free fonts often have no map but the Macintosh's.
    private static int FromMacRoman(int code) =>
        code > byte.MaxValue ? code : CodePagesEncodingProvider.Instance.GetEncoding("macintosh")!.GetString([(byte)code])[0];

    private static IEnumerable<(int CodePoint, long Glyph)> Entries(FontTable table) => table.U16(0) switch
    {
        ByteFormat => Bytes(table),
        SegmentFormat => Segments(table),
        RunFormat => Run(table),
        _ => Groups(table),
    };

    private static IEnumerable<(int, long)> Bytes(FontTable table)
    {
        const int GlyphsAt = 6;
        for (var codePoint = 0; codePoint <= byte.MaxValue; codePoint++) yield return (codePoint, table.U8(GlyphsAt + codePoint));
    }

    private static IEnumerable<(int, long)> Run(FontTable table)
    {
        const int FirstAt = 6, CountAt = 8, GlyphsAt = 10;
        int first = table.U16(FirstAt), count = table.U16(CountAt);
        for (var item = 0; item < count; item++) yield return (first + item, table.U16(GlyphsAt + (2 * item)));
    }

    // Four columns, with a word of padding after the first: last and first code points, deltas, and offsets to lists of glyphs.
    private static IEnumerable<(int, long)> Segments(FontTable table)
    {
        const int ColumnSizeAt = 6, LastsAt = 14;
        int columnSize = table.U16(ColumnSizeAt);
        int firstsAt = LastsAt + columnSize + 2, deltasAt = firstsAt + columnSize, offsetsAt = deltasAt + columnSize;
        for (var row = 0; row < columnSize; row += 2)
        {
            int last = Math.Min((int)table.U16(LastsAt + row), 0xFFFE), first = table.U16(firstsAt + row);
            int delta = table.U16(deltasAt + row), offset = table.U16(offsetsAt + row);
            for (var codePoint = first; codePoint <= last; codePoint++)
            {
                var glyph = offset == 0 ? codePoint : table.U16(offsetsAt + row + offset + (2 * (codePoint - first)));
                yield return (codePoint, offset != 0 && glyph == 0 ? 0 : (ushort)(glyph + delta));
            }
        }
    }

    private static IEnumerable<(int, long)> Groups(FontTable table)
    {
        const long CountAt = 12, GroupsAt = 16, GroupSize = 12;
        for (var (left, at) = (table.U32(CountAt), GroupsAt); left > 0; left--, at += GroupSize)
        {
            long first = table.U32(at), last = Math.Min(table.U32(at + 4), LastCodePoint), glyph = table.U32(at + 8);
            for (var codePoint = first; codePoint <= last; codePoint++) yield return ((int)codePoint, glyph + codePoint - first);
        }
    }
}
