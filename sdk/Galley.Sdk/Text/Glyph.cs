namespace Galley;

/// <summary>A shape in a font, and where its outline and kerning row are in the font's blobs.</summary>
internal readonly record struct Glyph(int Advance, int FirstPoint, int FirstPair, ushort PointCount, ushort PairCount);

/// <summary>Ordered by code point.</summary>
internal readonly record struct CharacterGlyph(int CodePoint, int Glyph) : IComparable<CharacterGlyph>
{
    public int CompareTo(CharacterGlyph other) => CodePoint.CompareTo(other.CodePoint);
}

/// <summary>Ordered by the following glyph.</summary>
internal readonly record struct KerningPair(ushort Right, short Amount) : IComparable<KerningPair>
{
    public int CompareTo(KerningPair other) => Right.CompareTo(other.Right);
}

/// <summary>From the pen's position on the baseline, with y up.</summary>
internal readonly record struct OutlinePoint(short X, short Y);

internal enum PointKind : byte
{
    /// <summary>Begins a contour, on the curve. A closed contour repeats this point at its end.</summary>
    Start,

    OnCurve,

    /// <summary>A control point. Two in a row imply a point on the curve half way between them.</summary>
    Quadratic,

    /// <summary>One of a pair of control points.</summary>
    Cubic,
}

/// <summary>A point of an outline that is being built, in its source's own units.</summary>
internal readonly record struct PathPoint(Vector2 Position, PointKind Kind);
