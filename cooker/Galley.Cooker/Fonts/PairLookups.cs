namespace Galley.Cooker.Fonts;

/// <summary>A subtable of pair adjustments. It has classes unless it lists its pairs glyph by glyph.</summary>
/// <param name="Data">The subtable itself.</param>
/// <param name="Lefts">The coverage index of each glyph that can start a pair.</param>
/// <param name="LeftClasses">By the font's glyph number.</param>
/// <param name="RightClasses">By the cooked glyph number.</param>
internal sealed record PairTable(
    FontTable Data, Dictionary<int, int> Lefts, Dictionary<int, int>? LeftClasses = null, int[]? RightClasses = null);

/// <summary>Finds the subtables of each lookup that the 'kern' feature of a 'GPOS' table uses.</summary>
internal sealed class PairLookups(FontFile file, int[] glyphs)
{
    private const uint KernTag = 0x6B65726E;
    private const int PairLookup = 2, ExtensionLookup = 9;
    private const int ListFormat = 1;

    public List<List<PairTable>> Read(FontTable positions)
    {
        const int FeaturesAt = 6, LookupsAt = 8, FeatureRecordSize = 6, LookupCountAt = 2, LookupIndicesAt = 4;
        if (positions.U16(FeaturesAt) == 0 || positions.U16(LookupsAt) == 0) return [];
        var features = positions.Follow(FeaturesAt);
        var lookups = positions.Follow(LookupsAt);
        var used = new SortedSet<int>();
        for (var (remaining, at) = (features.U16(0), 2); remaining > 0; remaining--, at += FeatureRecordSize)
        {
            if (features.U32(at) != KernTag) continue;
            var feature = features.Follow(at + sizeof(uint));
            var count = feature.U16(LookupCountAt);
            file.Spend(8L * count);
            for (var item = 0; item < count; item++) used.Add(feature.U16(LookupIndicesAt + (2 * item)));
        }
        return [.. used.Select(index => ReadLookup(lookups.Follow(2 + (2 * index))))];
    }

    private List<PairTable> ReadLookup(FontTable lookup)
    {
        const int CountAt = 4, SubtablesAt = 6, ExtendedTypeAt = 2, ExtendedOffsetAt = 4;
        List<PairTable> tables = [];
        for (var item = 0; item < lookup.U16(CountAt); item++)
        {
            file.Spend(100);
            var type = lookup.U16(0);
            var table = lookup.Follow(SubtablesAt + (2 * item));
            if (type == ExtensionLookup) (type, table) = (table.U16(ExtendedTypeAt), table.From(table.U32(ExtendedOffsetAt)));
            if (type == PairLookup) tables.Add(ReadPairTable(table));
        }
        return tables;
    }

    private PairTable ReadPairTable(FontTable table)
    {
        const int CoverageAt = 2, LeftClassesAt = 8, RightClassesAt = 10;
        var lefts = ReadGlyphValues(table.Follow(CoverageAt), coverage: true);
        if (table.U16(0) == ListFormat) return new(table, lefts);
        file.Spend(16L * glyphs.Length);
        var rights = ReadClasses(table, RightClassesAt);
        return new(table, lefts, ReadClasses(table, LeftClassesAt), Array.ConvertAll(glyphs, rights.GetValueOrDefault));
    }

    private Dictionary<int, int> ReadClasses(FontTable table, int at) =>
        table.U16(at) == 0 ? [] : ReadGlyphValues(table.Follow(at), coverage: false);

    /// <summary>A coverage table gives each of its glyphs an index, and a class table a class. Either is a list or ranges.</summary>
    private Dictionary<int, int> ReadGlyphValues(FontTable table, bool coverage)
    {
        const int FirstGlyphAt = 2, RangeSize = 6;
        Dictionary<int, int> values = [];
        var listed = table.U16(0) == ListFormat;
        // Only a list of classes names its first glyph, before its count.
        var countAt = listed && !coverage ? 4 : 2;
        var itemsAt = countAt + 2;
        for (var item = 0; item < table.U16(countAt); item++)
        {
            file.Spend(64);
            if (listed && coverage) values[table.U16(itemsAt + (2 * item))] = item;
            else if (listed) values[table.U16(FirstGlyphAt) + item] = table.U16(itemsAt + (2 * item));
            else
            {
                var range = itemsAt + (RangeSize * item);
                int first = table.U16(range), last = table.U16(range + 2), value = table.U16(range + 4);
                file.Spend(64L * Math.Max(0, last - first));
                for (var glyph = first; glyph <= last; glyph++) values[glyph] = coverage ? value + glyph - first : value;
            }
        }
        return values;
    }
}
