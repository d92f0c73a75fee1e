using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>
/// Gathers glyphs and plain boxes, in the world or on the screen, and draws them in one call. Colours go to the target as they are
/// given: linear for the scene, sRGB for the finished picture.
/// </summary>
internal sealed unsafe class TextBatch : IDisposable
{
    // The distances in the atlas at which ink starts.
    private const float LetterEdge = 0.5f, RimEdge = 0.3f, Everywhere = -1;

    private static readonly int[] QuadCorners = [0, 1, 2, 2, 1, 3];

    private readonly Gl _gl;
    private readonly ShaderProgram _program;
    private readonly uint _array = Rlgl.LoadVertexArray();
    private readonly uint _buffer;
    private readonly List<Corner> _corners = [];

    public TextBatch(Gl gl)
    {
        (_gl, _program, Atlas, _buffer) = (gl, new(gl, "text"), new(gl), Gl.Make(gl.GenBuffers));
        Rlgl.EnableVertexArray(_array);
        gl.BindBuffer(GlEnum.ArrayBuffer, _buffer);
        for (var index = 0; index < 3; index++)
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

    public void AddBox(Vector2 corner, Vector2 size, in Matrix4x4 toClip, Vector4 color) =>
        AddQuad(new(corner, size, default, default), toClip, color, Everywhere);

    public void Flush(ref PassStatistics statistics)
    {
        if (_corners.Count == 0) return;
        _program.Use();
        _gl.Bind(TextureUnit.Image, GlEnum.Texture2D, Atlas.Texture);
        _gl.Upload<Corner>(GlEnum.ArrayBuffer, _buffer, CollectionsMarshal.AsSpan(_corners), GlEnum.StreamDraw);
        Rlgl.DisableBackfaceCulling();
        Rlgl.EnableVertexArray(_array);
        Rlgl.DrawVertexArray(0, _corners.Count);
        statistics.DrawCalls++;
        statistics.Triangles += _corners.Count / 3;
        _corners.Clear();
    }

    public void Dispose()
    {
        _program.Dispose();
        Atlas.Dispose();
        Rlgl.UnloadVertexArray(_array);
        Rlgl.UnloadVertexBuffer(_buffer);
    }

    private void AddGlyphs(Font font, in Matrix4x4 toClip, Vector4 color, float edge, ref PassStatistics statistics)
    {
        foreach (var placed in Layout.Glyphs)
        {
            if (Atlas.Find(font, placed.Glyph) is not { } glyph)
            {
                Flush(ref statistics);
                Atlas.Clear();
                glyph = Atlas.Find(font, placed.Glyph) ?? default;
            }
            AddQuad(glyph with { Offset = glyph.Offset + placed.Position }, toClip, color, edge);
        }
    }

    private void AddQuad(in AtlasGlyph quad, in Matrix4x4 toClip, Vector4 color, float edge)
    {
        foreach (var corner in QuadCorners)
        {
            var along = new Vector2(corner & 1, corner >> 1);
            _corners.Add(new(
                Vector4.Transform(quad.Offset + (quad.Size * along), toClip), new(quad.Corner + (quad.Extent * along), edge, 0), color));
        }
    }

    private readonly record struct Corner(Vector4 Clip, Vector4 UvAndEdge, Vector4 Color);
}
