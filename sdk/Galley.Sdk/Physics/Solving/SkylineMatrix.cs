namespace Galley;

/// <summary>A symmetric positive definite matrix, factored as L D Lᵀ row by row. Each row is stored from its first entry on.</summary>
internal sealed class SkylineMatrix
{
    // In doubles, as masses far apart make its pivots the small differences of large numbers.
    private double[] _entries = new double[256];
    private (int First, int Offset, double InversePivot)[] _rows = new (int, int, double)[32];
    private int _count, _used;

    public void Clear() => (_count, _used) = (0, 0);

    /// <summary>Gives the next row to fill, from column <paramref name="first"/> to the diagonal.</summary>
    public Span<double> BeginRow(int first)
    {
        var length = _count - first + 1;
        if (_count == _rows.Length) Array.Resize(ref _rows, _count * 2);
        if (_used + length > _entries.Length) Array.Resize(ref _entries, (_used + length) * 2);
        _rows[_count] = (first, _used - first, 0);
        return _entries.AsSpan(_used, length);
    }

    /// <summary>Factors the row. Only rounding can take its pivot under <paramref name="leastPivot"/>.</summary>
    public void EndRow(double leastPivot)
    {
        var (first, offset, _) = _rows[_count];
        var row = _entries.AsSpan(offset + first, _count - first + 1);
        for (var column = first + 1; column < _count; column++)
        {
            var from = Math.Max(first, _rows[column].First);
            row[column - first] -= Dot(row[(from - first)..(column - first)], _entries.AsSpan(_rows[column].Offset + from));
        }
        var pivot = row[^1];
        for (var i = 0; i < row.Length - 1; i++)
        {
            var factor = row[i] * _rows[first + i].InversePivot;
            pivot -= factor * row[i];
            row[i] = factor;
        }
        _rows[_count++].InversePivot = 1 / Math.Max(pivot, leastPivot);
        _used += row.Length;
    }

    /// <summary>Replaces a right-hand side with its solution.</summary>
    public void Solve(Span<double> values)
    {
        for (var i = 0; i < _count; i++) values[i] -= Dot(values[_rows[i].First..i], _entries.AsSpan(_rows[i].Offset + _rows[i].First));
        for (var i = 0; i < _count; i++) values[i] *= _rows[i].InversePivot;
        for (var i = _count - 1; i > 0; i--)
        {
            var (first, offset, _) = _rows[i];
            for (var column = first; column < i; column++) values[column] -= _entries[offset + column] * values[i];
        }
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }
}
