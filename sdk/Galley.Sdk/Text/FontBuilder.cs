using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Packs glyphs, given in their source's own units, into a font's blobs. Glyphs are numbered in the order added.</summary>
internal sealed class FontBuilder(float unitsPerEm)
{
    private readonly List<CharacterGlyph> _characters = [];
    private readonly List<Glyph> _glyphs = [];
    private readonly List<OutlinePoint> _points = [];
    private readonly List<PointKind> _kinds = [];
    private readonly List<KerningPair> _pairs = [];
    private readonly Dictionary<int, int> _rowsByHash = [];

    public int PointCount => _points.Count;

    public int PairCount => _pairs.Count;

    public int AddGlyph(float advance, IReadOnlyList<PathPoint> outline)
    {
        _glyphs.Add(new((int)MathF.Round(advance * Font.UnitsPerEm / unitsPerEm), _points.Count, 0, (ushort)outline.Count, 0));
        foreach (var (position, kind) in outline)
        {
            _points.Add(new(ToUnits(position.X), ToUnits(position.Y)));
            _kinds.Add(kind);
        }
        return _glyphs.Count - 1;
    }

    public void Map(int codePoint, int glyph) => _characters.Add(new(codePoint, glyph));

    /// <summary>Sets a glyph's kerning from one amount for each glyph that may follow it.</summary>
    public void Kern(int left, ReadOnlySpan<int> amounts)
    {
        var start = _pairs.Count;
        var hash = 0;
        for (var right = 0; right < amounts.Length; right++)
        {
            if (amounts[right] == 0) continue;
            _pairs.Add(new((ushort)right, ToUnits(amounts[right])));
            hash = (((hash * 8191) + right) * 8191) + amounts[right];
        }

        var all = CollectionsMarshal.AsSpan(_pairs);
        var count = all.Length - start;
        if (_rowsByHash.TryGetValue(hash, out var earlier) && all[earlier..start].StartsWith(all[start..]))
        {
            _pairs.RemoveRange(start, count);
            start = earlier;
        }
        _rowsByHash[hash] = start;
        _glyphs[left] = _glyphs[left] with { FirstPair = start, PairCount = (ushort)count };
    }

    public Font Build(float ascent, float descent, float lineGap, float penRadius = 0)
    {
        _characters.Sort();
        return new()
        {
            Ascent = ascent / unitsPerEm,
            Descent = descent / unitsPerEm,
            LineHeight = (ascent + descent + lineGap) / unitsPerEm,
            PenRadius = penRadius / unitsPerEm,
            Characters = _characters.ToArray(),
            Glyphs = _glyphs.ToArray(),
            Points = _points.ToArray(),
            PointKinds = _kinds.ToArray(),
            KerningPairs = _pairs.ToArray(),
        };
    }

    private short ToUnits(float value) => (short)Math.Clamp(MathF.Round(value * Font.UnitsPerEm / unitsPerEm), -32767, 32767);
}
