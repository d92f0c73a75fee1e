using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Where a glyph is drawn, in ems from the pen with y down, and where it is in the atlas, from 0 to 1.</summary>
internal readonly record struct AtlasGlyph(Vector2 Offset, Vector2 Size, Vector2 Corner, Vector2 Extent);

/// <summary>One texture of signed-distance glyphs of any fonts, filled in rows as they are first needed.</summary>
internal sealed unsafe class GlyphAtlas : IDisposable
{
    private const int Side = 2048;

    private readonly Gl _gl;
    private readonly GlyphRasterizer _rasterizer = new();
    private readonly Dictionary<(Font Font, int Glyph), AtlasGlyph> _glyphs = [];
    private int _left, _top, _rowHeight;

    public GlyphAtlas(Gl gl)
    {
        _gl = gl;
        Texture = gl.MakeSmoothTexture(GlEnum.Texture2D);
        gl.TexImage2D(GlEnum.Texture2D, 0, GlEnum.R8, Side, Side, 0, GlEnum.Red, GlEnum.UnsignedByte, null);
    }

    public uint Texture { get; }

    /// <summary>Null if the atlas is full: draw what is waiting, then <see cref="Clear"/> it and ask again.</summary>
    public AtlasGlyph? Find(Font font, int glyph)
    {
        if (_glyphs.TryGetValue((font, glyph), out var known)) return known;
        var bitmap = _rasterizer.Rasterize(font, glyph);
        if (bitmap.Width == 0) return _glyphs[(font, glyph)] = default;
        if (_left + bitmap.Width > Side) (_left, _top, _rowHeight) = (0, _top + _rowHeight, 0);
        if (_top + bitmap.Height > Side) return null;
        _gl.Bind(TextureUnit.Image, GlEnum.Texture2D, Texture);
        _gl.PixelStorei(GlEnum.UnpackAlignment, 1);
        fixed (byte* pixels = bitmap.Pixels)
            _gl.TexSubImage2D(GlEnum.Texture2D, 0, _left, _top, bitmap.Width, bitmap.Height, GlEnum.Red, GlEnum.UnsignedByte, pixels);
        // Half a texel is left off each side, so that filtering never reads a neighbour.
        var texels = new Vector2(bitmap.Width, bitmap.Height);
        var texel = bitmap.Size / texels;
        var placed = new AtlasGlyph(
            bitmap.Offset + (texel / 2), bitmap.Size - texel, new Vector2(_left + 0.5f, _top + 0.5f) / Side, (texels - Vector2.One) / Side);
        _left += bitmap.Width;
        _rowHeight = Math.Max(_rowHeight, bitmap.Height);
        return _glyphs[(font, glyph)] = placed;
    }

    public void Clear()
    {
        _glyphs.Clear();
        _left = 0;
        _top = 0;
        _rowHeight = 0;
    }

    public void Dispose() => Rlgl.UnloadTexture(Texture);
}
