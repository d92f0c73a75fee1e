namespace Galley.Cooker.Fonts;

/// <summary>Reads pair kerning from the 'kern' feature of the 'GPOS' table, or else from the older 'kern' table.</summary>
internal sealed class KerningReader
{
    // Places in a pair subtable. What follows its two value formats depends on whether it lists glyphs or classes.
    private const int FirstFormatAt = 4, SecondFormatAt = 6, PairSetsAt = 10, RowCountAt = 12, ColumnCountAt = 14, CellsAt = 16;

    // Bits of a value format, each of which adds a word to a value.
    private const uint Placements = 3, XAdvance = 4;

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
        _lookups = file.Find("GPOS") is { } positions ? new PairLookups(file, glyphs).Read(positions) : [];
        var oldPairs = _lookups.Count == 0 && file.Find("kern") is { } kern ? KernTable.Pairs(file, kern) : [];
        _oldPairs = oldPairs.ToLookup(pair => pair.Left, pair => (pair.Right, pair.Amount));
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
        _settledIn[right] = _pass;
        _rowIsUsed = true;
        _row[right] += amount;
    }

    /// <summary>Returns whether later subtables can still add pairs for this glyph.</summary>
    private bool AddPairs(PairTable pairs, int left, int covered)
    {
        var table = pairs.Data;
        uint fields = table.U16(FirstFormatAt);
        var size = 2 * (BitOperations.PopCount(fields) + BitOperations.PopCount(table.U16(SecondFormatAt)));
        var advanceAt = 2 * BitOperations.PopCount(fields & Placements);
        int Amount(FontTable data, long at) => (fields & XAdvance) == 0 ? 0 : data.I16(at + advanceAt);

        if (pairs.RightClasses is null)
        {
            var set = table.Follow(PairSetsAt + (2 * covered));
            _file.Spend(set.U16(0));
            for (var (remaining, at) = (set.U16(0), 2); remaining > 0; remaining--, at += 2 + size)
                Settle(Array.BinarySearch(_glyphs, (int)set.U16(at)), Amount(set, at + 2));
            return true;
        }

        long leftClass = pairs.LeftClasses!.GetValueOrDefault(left), columns = table.U16(ColumnCountAt);
        if (leftClass >= table.U16(RowCountAt)) return true;
        _file.Spend(_glyphs.Length);
        for (var right = 1; right < _glyphs.Length; right++)
        {
            var column = pairs.RightClasses[right];
            if (column < columns) Settle(right, Amount(table, CellsAt + (((leftClass * columns) + column) * size)));
        }
        return false;
    }
}
