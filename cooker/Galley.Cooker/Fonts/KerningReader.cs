namespace Galley.Cooker.Fonts;

/// <summary>Reads pair kerning from the 'kern' feature of the 'GPOS' table, or else from the older 'kern' table.</summary>
internal sealed class KerningReader
{
    private const uint KernTag = 0x6B65726E;
    private const int PairLookup = 2, ExtensionLookup = 9, XAdvance = 4;

    private readonly FontFile _file;
    private readonly int[] _glyphs;
    private readonly List<List<PairTable>> _lookups;
    private readonly ILookup<int, (int Right, int Amount)> _oldPairs;
    private readonly int[] _row;
    private readonly int[] _settledIn;
    private int _pass;
    private bool _rowIsUsed;

    /// <param name="file">The font.</param>
    /// <param name="glyphs">The glyphs being cooked, in ascending order. A row has an amount for each.</param>
    public KerningReader(FontFile file, int[] glyphs)
    {
        _file = file;
        _glyphs = glyphs;
        _row = new int[glyphs.Length];
        _settledIn = new int[glyphs.Length];
        _lookups = file.Find("GPOS") is { } positions ? ReadLookups(positions) : [];
        _oldPairs = (_lookups.Count == 0 && file.Find("kern") is { } kern ? ReadOldPairs(kern) : [])
            .ToLookup(pair => pair.Left, pair => (pair.Right, pair.Amount));
    }

    /// <summary>Empty for a glyph with no kerning. The row lasts until the next call.</summary>
    public ReadOnlySpan<int> RowOf(int left)
    {
        if (_rowIsUsed) Array.Clear(_row);
        _rowIsUsed = false;
        _pass++;
        foreach (var (right, amount) in _oldPairs[left]) Settle(Array.BinarySearch(_glyphs, right), amount);
        foreach (var lookup in _lookups)
        {
            _pass++;
            _file.Spend(1 + lookup.Count);
            foreach (var table in lookup)
            {
                if (table.Lefts.TryGetValue(left, out var covered) && !AddPairs(table, left, covered)) break;
            }
        }
        return _rowIsUsed ? _row : [];
    }

    // Within a lookup the first subtable that names a pair decides it; the amounts of separate lookups add up.
    private void Settle(int right, int amount)
    {
        if (right <= 0 || _settledIn[right] == _pass) return;
        (_settledIn[right], _rowIsUsed) = (_pass, true);
        _row[right] += amount;
    }

    /// <summary>Returns whether later subtables can still add pairs for this glyph.</summary>
    private bool AddPairs(PairTable pairs, int left, int covered)
    {
        var table = pairs.Data;
        uint fields = table.U16(4);
        var size = 2 * (BitOperations.PopCount(fields) + BitOperations.PopCount(table.U16(6)));
        int Amount(FontTable data, long at) => (fields & XAdvance) == 0 ? 0 : data.I16(at + (2 * BitOperations.PopCount(fields & 3)));

        if (pairs.RightClasses is null)
        {
            var set = table.Follow(10 + (2 * covered));
            _file.Spend(set.U16(0));
            for (var (remaining, at) = (set.U16(0), 2); remaining > 0; remaining--, at += 2 + size)
                Settle(Array.BinarySearch(_glyphs, (int)set.U16(at)), Amount(set, at + 2));
            return true;
        }

        long leftClass = pairs.LeftClasses!.GetValueOrDefault(left), columns = table.U16(14);
        if (leftClass >= table.U16(12)) return true;
        _file.Spend(_glyphs.Length);
        for (var right = 1; right < _glyphs.Length; right++)
        {
            var column = pairs.RightClasses[right];
            if (column < columns) Settle(right, Amount(table, 16 + (((leftClass * columns) + column) * size)));
        }
        return false;
    }

    private List<List<PairTable>> ReadLookups(FontTable positions)
    {
        if (positions.U16(6) == 0 || positions.U16(8) == 0) return [];
        var features = positions.Follow(6);
        var lookups = positions.Follow(8);
        var used = new SortedSet<int>();
        for (var (remaining, at) = (features.U16(0), 2); remaining > 0; remaining--, at += 6)
        {
            if (features.U32(at) != KernTag) continue;
            var feature = features.Follow(at + 4);
            _file.Spend(8L * feature.U16(2));
            for (var item = 0; item < feature.U16(2); item++) used.Add(feature.U16(4 + (2 * item)));
        }
        return [.. used.Select(index => ReadLookup(lookups.Follow(2 + (2 * index))))];
    }

    private List<PairTable> ReadLookup(FontTable lookup)
    {
        List<PairTable> tables = [];
        for (var item = 0; item < lookup.U16(4); item++)
        {
            _file.Spend(100);
            var type = lookup.U16(0);
            var table = lookup.Follow(6 + (2 * item));
            if (type == ExtensionLookup) (type, table) = (table.U16(2), table.From(table.U32(4)));
            if (type != PairLookup) continue;
            var lefts = ReadGlyphValues(table.Follow(2), coverage: true);
            if (table.U16(0) == 1)
            {
                tables.Add(new(table, lefts));
                continue;
            }
            _file.Spend(16L * _glyphs.Length);
            var rights = ReadClasses(table, 10);
            tables.Add(new(table, lefts, ReadClasses(table, 8), Array.ConvertAll(_glyphs, rights.GetValueOrDefault)));
        }
        return tables;
    }

    private Dictionary<int, int> ReadClasses(FontTable table, int at) => table.U16(at) == 0 ? [] : ReadGlyphValues(table.Follow(at), false);

    /// <summary>A coverage table gives each of its glyphs an index, and a class table a class. Either is a list or ranges.</summary>
    private Dictionary<int, int> ReadGlyphValues(FontTable table, bool coverage)
    {
        Dictionary<int, int> values = [];
        var listed = table.U16(0) == 1;
        for (var item = 0; item < table.U16(listed && !coverage ? 4 : 2); item++)
        {
            _file.Spend(64);
            if (listed && coverage) values[table.U16(4 + (2 * item))] = item;
            else if (listed) values[table.U16(2) + item] = table.U16(6 + (2 * item));
            else
            {
                int first = table.U16(4 + (6 * item)), last = table.U16(6 + (6 * item)), value = table.U16(8 + (6 * item));
                _file.Spend(64L * Math.Max(0, last - first));
                for (var glyph = first; glyph <= last; glyph++) values[glyph] = coverage ? value + glyph - first : value;
            }
        }
        return values;
    }

    private IEnumerable<(int Left, int Right, int Amount)> ReadOldPairs(FontTable kern)
    {
        const int HorizontalPairs = 1;
        // Apple's version of the table starts with 1, and holds state machines that nothing here runs.
        if (kern.U16(0) != 0) yield break;
        for (var (remaining, at) = (kern.U16(2), 4L); remaining > 0; remaining--)
        {
            var pairs = (kern.U16(at + 4) & 0xFF07) == HorizontalPairs ? kern.U16(at + 6) : 0;
            _file.Spend(64L * pairs);
            for (var pair = at + 14; pair < at + 14 + (6 * pairs); pair += 6)
                yield return (kern.U16(pair), kern.U16(pair + 2), kern.I16(pair + 4));
            // A long subtable overflows its 16-bit length.
            at += pairs > 0 ? 14 + (6 * pairs) : kern.U16(at + 2);
        }
    }

    private sealed record PairTable(
        FontTable Data, Dictionary<int, int> Lefts, Dictionary<int, int>? LeftClasses = null, int[]? RightClasses = null);
}
