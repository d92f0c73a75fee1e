namespace Galley.Cooker.Models.Meshopt;

/// <summary>Meshopt's TRIANGLES mode: a byte a triangle, whose halves pick from the last sixteen edges and vertices.</summary>
internal ref struct TriangleDecoder(ReadOnlySpan<byte> packed)
{
    private const int Remembered = 16, Fresh = 0, OneLess = 13, OneMore = 14, Explicit = 15;

    private readonly (int, int)[] _edges = new (int, int)[Remembered];
    private readonly int[] _vertices = new int[Remembered];
    private PackedReader _reader = new(packed, header: 0xE1, tail: Remembered);
    private readonly ReadOnlySpan<byte> _commonPairs = packed[^Remembered..];
    private int _edgeCount, _vertexCount, _nextFresh, _lastExplicit;

    public void Decode(int stride, Span<byte> result)
    {
        var at = 0;
        foreach (var code in _reader.Bytes(result.Length / stride / 3))
        {
            var (a, b, c) = code < 0xF0 ? OnKnownEdge(code >> 4, code & 15) : Detached(code & 15);
            _edges[_edgeCount++ & 15] = (c, b);
            _edges[_edgeCount++ & 15] = (a, c);
            foreach (var index in (ReadOnlySpan<int>)[a, b, c]) IndexDecoder.Write(result, stride, at++, index);
        }
        _reader.ExpectEnd();
    }

    private (int, int, int) OnKnownEdge(int edgeAge, int third)
    {
        var (a, b) = _edges[(_edgeCount - 1 - edgeAge) & 15];
        if (third is > Fresh and < OneLess) return (a, b, _vertices[(_vertexCount - 1 - third) & 15]);
        var c = third switch { OneLess => --_lastExplicit, OneMore => ++_lastExplicit, _ => Vertex(third) };
        Remember(c);
        return (a, b, c);
    }

    private (int, int, int) Detached(int kind)
    {
        var pair = kind < 14 ? _commonPairs[kind] : _reader.Byte();
        if (kind >= 14 && pair == 0) _nextFresh = 0;
        var (second, third) = (pair >> 4, pair & 15);
        var (a, b, c) = (Vertex(kind == Explicit ? Explicit : Fresh), Vertex(second), Vertex(third));
        Remember(a);
        if (second is Fresh or Explicit) Remember(b);
        if (third is Fresh or Explicit) Remember(c);
        _edges[_edgeCount++ & 15] = (b, a);
        return (a, b, c);
    }

    private int Vertex(int code) => code switch
    {
        Fresh => _nextFresh++,
        Explicit => _lastExplicit += PackedReader.Unzigzag(_reader.Varint()),
        _ => _vertices[(_vertexCount - code) & 15],
    };

    private void Remember(int vertex) => _vertices[_vertexCount++ & 15] = vertex;
}
