using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>Reads the 'cmap' table: which glyph each code point shows.</summary>
internal static class CharacterMap
{
    private const int LastCodePoint = 0x10FFFF;

    public static Dictionary<int, int> Read(FontFile file)
    {
        var (table, symbols) = Choose(file.Require("cmap"));
        var glyphCount = file.Require("maxp").U16(4);
        var map = new Dictionary<int, int>();
        foreach (var (codePoint, glyph) in table.U16(0) switch { 4 => Segments(table), 12 => Groups(table), _ => Run(table) })
        {
            file.Spend(8);
            if (glyph == 0 || glyph >= glyphCount) continue;
            map.TryAdd(codePoint, (int)glyph);
            // Symbol fonts keep their glyphs at U+F0xx, and are typed as the plain characters.
            if (symbols && codePoint >> 8 == 0xF0) map.TryAdd(codePoint & 0xFF, (int)glyph);
        }
        return map.Count > 0 ? map : throw table.Damaged("it maps no characters");
    }

    private static (FontTable Table, bool Symbols) Choose(FontTable cmap)
    {
        (int Rank, FontTable Table) best = default;
        for (var (left, at) = (cmap.U16(2), 4); left > 0; left--, at += 8)
        {
            var table = cmap.From(cmap.U32(at + 4));
            var rank = (cmap.U16(at), cmap.U16(at + 2), table.U16(0)) switch
            {
                (0, _, 12) or (3, 10, 12) => 3,
                (0, _, 0 or 4 or 6) or (3, 1, 0 or 4 or 6) => 2,
                (3, 0, 0 or 4 or 6) => 1,
                _ => 0,
            };
            if (rank > best.Rank) best = (rank, table);
        }
        return best.Rank > 0
            ? (best.Table, best.Rank == 1)
            : throw new ImportException(FontCodes.Unsupported, "The font has no Unicode character map. Export it with Unicode encoding.");
    }

    private static IEnumerable<(int, long)> Run(FontTable table)
    {
        var bytes = table.U16(0) == 0;
        var (first, count) = bytes ? (0, 256) : (table.U16(6), table.U16(8));
        for (var at = 0; at < count; at++) yield return (first + at, bytes ? table.U8(6 + at) : table.U16(10 + (2 * at)));
    }

    private static IEnumerable<(int, long)> Segments(FontTable table)
    {
        int column = table.U16(6);
        for (var at = 0; at < column; at += 2)
        {
            int last = Math.Min((int)table.U16(14 + at), 0xFFFE), first = table.U16(16 + column + at);
            int delta = table.U16(16 + (2 * column) + at), link = 16 + (3 * column) + at, offset = table.U16(link);
            for (var codePoint = first; codePoint <= last; codePoint++)
            {
                var glyph = offset == 0 ? codePoint : table.U16(link + offset + (2 * (codePoint - first)));
                yield return (codePoint, offset != 0 && glyph == 0 ? 0 : (ushort)(glyph + delta));
            }
        }
    }

    private static IEnumerable<(int, long)> Groups(FontTable table)
    {
        for (var (left, at) = (table.U32(12), 16L); left > 0; left--, at += 12)
        {
            long first = table.U32(at), last = Math.Min(table.U32(at + 4), LastCodePoint), glyph = table.U32(at + 8);
            for (var codePoint = first; codePoint <= last; codePoint++) yield return ((int)codePoint, glyph + codePoint - first);
        }
    }
}
