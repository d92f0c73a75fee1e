using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>
/// Gathers glyphs and boxes, in the world or on the screen, and draws them in one call for each texture that the boxes show. Colours go
/// to the target as they are given: linear for the scene, sRGB for the finished picture.
/// </summary>
internal sealed unsafe class TextBatch : IDisposable
{
    // The distances in the atlas at which ink starts.
    private const float LetterEdge = 0.5f, RimEdge = 0.3f;

    private static readonly int[] QuadCorners = [0, 1, 2, 2, 1, 3];

    private readonly Gl _gl;
    private readonly ShaderProgram _program;
    private readonly uint _array = Rlgl.LoadVertexArray();
    private readonly uint _buffer;
    private readonly List<Corner> _corners = [];
    private readonly Samplers _samplers;
    private readonly TextureMapping _clamped = new() { WrapU = TextureWrap.Clamp, WrapV = TextureWrap.Clamp };
    private (Texture Texture, uint Id)? _picture;

    public TextBatch(Gl gl)
    {
        _gl = gl;
        _program = new(gl, "text");
        Atlas = new(gl);
        _buffer = Gl.Make(gl.GenBuffers);
        _samplers = new(gl);
        Rlgl.EnableVertexArray(_array);
        gl.BindBuffer(GlEnum.ArrayBuffer, _buffer);
        for (var index = 0; index < 4; index++)
            GpuMesh.Attribute((uint)index, 4, GlEnum.Float, false, sizeof(Corner), index * sizeof(Vector4));
        Rlgl.DisableVertexArray();
    }

    public GlyphAtlas Atlas { get; }

    /// <summary>Arrange a text here, which gives its size, then call <see cref="AddArranged"/>.</summary>
    public TextLayout Layout { get; } = new();

    /// <summary>The font for text that names none.</summary>
    public Font DefaultFont => field ??= BuiltInFont.Create();

    /// <param name="font">The one that it was arranged in.</param>
    /// <param name="toClip">From ems, with y down from the text's top left corner.</param>
    /// <param name="color">The letters', not premultiplied.</param>
    /// <param name="rim">The outline's; none if it is clear.</param>
    /// <param name="statistics">Counts the call that a full atlas forces.</param>
    public void AddArranged(Font font, in Matrix4x4 toClip, Vector4 color, Vector4 rim, ref PassStatistics statistics)
    {
        // Every rim first, so that none covers the letter before it.
        if (rim.W > 0) AddGlyphs(font, toClip, rim, RimEdge, ref statistics);
        AddGlyphs(font, toClip, color, LetterEdge, ref statistics);
    }

    /// <summary>Chooses the texture for the next box that shows one.</summary>
    public void UseTexture(Texture texture, uint id, ref PassStatistics statistics)
    {
        if (_picture is { } other && other.Texture != texture) Flush(ref statistics);
        _picture = (texture, id);
    }

    /// <param name="size">In pixels.</param>
    /// <param name="toClip">From pixels about its middle.</param>
    /// <param name="color">Not premultiplied.</param>
    /// <param name="radius">Of its corners, in pixels.</param>
    /// <param name="border">Above zero, only so many pixels inside its edge are drawn.</param>
    /// <param name="region">The part of the texture that it shows, if any.</param>
    public void AddBox(Vector2 size, in Matrix4x4 toClip, Vector4 color, float radius = 0, float border = 0, Rect? region = null)
    {
        var half = size / 2;
        var shape = new Vector4(half, Math.Clamp(radius, 0, Math.Min(half.X, half.Y)), region is null ? border : -1);
        foreach (var corner in QuadCorners)
        {
            // A pixel wider, for its soft edge.
            var point = (half + Vector2.One) * new Vector2((2 * (corner & 1)) - 1, (corner & 2) - 1);
            var uv = region is { } part ? part.Center + (part.Size * point / size) : default;
            _corners.Add(new(Vector4.Transform(point, toClip), new(uv, point.X, point.Y), color, shape));
        }
    }

    public void Flush(ref PassStatistics statistics)
    {
        if (_corners.Count == 0) return;
        _program.Use();
        _gl.Bind(TextureUnit.Image, GlEnum.Texture2D, Atlas.Texture);
        // A sampler needs a whole texture even where it is not read, or macOS complains on the terminal.
        _gl.Bind(TextureUnit.BaseColorMap, GlEnum.Texture2D, _picture?.Id ?? Atlas.Texture);
        if (_picture is var (texture, _))
        {
            _samplers.Bind(TextureUnit.BaseColorMap, texture, _clamped);
            _program.SetValues(new Vector4(texture.Srgb ? 1 : 0));
        }
        _gl.Upload<Corner>(GlEnum.ArrayBuffer, _buffer, CollectionsMarshal.AsSpan(_corners), GlEnum.StreamDraw);
        Rlgl.DisableBackfaceCulling();
        Rlgl.EnableVertexArray(_array);
        Rlgl.DrawVertexArray(0, _corners.Count);
        statistics.DrawCalls++;
        statistics.Triangles += _corners.Count / 3;
        _corners.Clear();
        _picture = null;
    }

    public void Dispose()
    {
        _program.Dispose();
        _samplers.Dispose();
        Atlas.Dispose();
        Rlgl.UnloadVertexArray(_array);
        Rlgl.UnloadVertexBuffer(_buffer);
    }

    private void AddGlyphs(Font font, in Matrix4x4 toClip, Vector4 color, float edge, ref PassStatistics statistics)
    {
        foreach (var placed in Layout.Glyphs)
        {
            var face = font.Faces[placed.Face];
            if (Atlas.Find(face, placed.Glyph) is not { } glyph)
            {
                Flush(ref statistics);
                Atlas.Clear();
                glyph = Atlas.Find(face, placed.Glyph) ?? default;
            }
            AddQuad(glyph with { Offset = glyph.Offset + placed.Position }, toClip, color, edge);
        }
    }

    private void AddQuad(in AtlasGlyph quad, in Matrix4x4 toClip, Vector4 color, float edge)
    {
        foreach (var corner in QuadCorners)
        {
            var along = new Vector2(corner & 1, corner >> 1);
            var clip = Vector4.Transform(quad.Offset + (quad.Size * along), toClip);
            _corners.Add(new(clip, new(quad.Corner + (quad.Extent * along), 0, 0), color, new(0, 0, edge, 0)));
        }
    }

    private readonly record struct Corner(Vector4 Clip, Vector4 UvAndPoint, Vector4 Color, Vector4 Shape);
}
