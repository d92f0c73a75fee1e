using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>A mesh part on the GPU. Attribute numbers match mesh.glsl.</summary>
internal sealed unsafe class GpuMesh : IDisposable
{
    private readonly Gl _gl;
    private readonly uint _array = Rlgl.LoadVertexArray();
    private readonly List<uint> _buffers = [];
    private readonly BufferTexture? _morphs;

    public GpuMesh(Gl gl, MeshPart part)
    {
        _gl = gl;
        Part = part;
        Rlgl.EnableVertexArray(_array);
        Upload(GlEnum.ElementBuffer, part.Indices.Span);
        Upload(GlEnum.ArrayBuffer, part.Vertices.Span);
        Attribute(0, 3, GlEnum.Float, false, Vertex.Size, 0);
        Attribute(1, 3, GlEnum.Short, true, Vertex.Size, Vertex.NormalOffset);
        Attribute(2, 4, GlEnum.Byte, true, Vertex.Size, Vertex.TangentOffset);
        Attribute(3, 2, GlEnum.Float, false, Vertex.Size, Vertex.UvOffset);
        // Without a second set, the first stands in for it.
        if (Upload(GlEnum.ArrayBuffer, part.SecondUvs.Span)) Attribute(4, 2, GlEnum.Float, false, sizeof(Vector2), 0);
        else Attribute(4, 2, GlEnum.Float, false, Vertex.Size, Vertex.UvOffset);
        if (Upload(GlEnum.ArrayBuffer, part.Colors.Span)) Attribute(5, 4, GlEnum.UnsignedShort, true, sizeof(UShort4), 0);
        if (Upload(GlEnum.ArrayBuffer, part.Influences.Span))
        {
            Attribute(6, 4, GlEnum.UnsignedShort, false, sizeof(Influence), 0);
            Attribute(7, 4, GlEnum.UnsignedShort, true, sizeof(Influence), sizeof(UShort4));
        }
        Rlgl.DisableVertexArray();
        if (part.MorphDeltas.IsEmpty) return;
        _morphs = new(gl, TextureUnit.MorphDeltas);
        _morphs.Upload(MorphTexels(), GlEnum.StaticDraw);
    }

    public MeshPart Part { get; }

    /// <summary>The farthest that one morph target moves a vertex, in metres.</summary>
    public float MorphReach { get; private set; }

    public static void Attribute(uint index, int size, int type, bool normalized, int stride, int offset)
    {
        Rlgl.SetVertexAttribute(index, size, type, normalized, stride, offset);
        Rlgl.EnableVertexAttribute(index);
    }

    public void Draw(int instances)
    {
        _morphs?.Bind();
        Rlgl.EnableVertexArray(_array);
        Rlgl.DrawVertexArrayElementsInstanced(0, Part.Indices.Length, null, instances);
    }

    public void Dispose()
    {
        Rlgl.UnloadVertexArray(_array);
        _buffers.ForEach(Rlgl.UnloadVertexBuffer);
        _morphs?.Dispose();
    }

    private bool Upload<T>(uint target, ReadOnlySpan<T> data) where T : unmanaged
    {
        if (data.IsEmpty) return false;
        _buffers.Add(Gl.Make(_gl.GenBuffers));
        _gl.Upload(target, _buffers[^1], data, GlEnum.StaticDraw);
        return true;
    }

    private Vector4[] MorphTexels()
    {
        var deltas = Part.MorphDeltas.Span;
        var texels = new Vector4[deltas.Length * 2];
        for (var i = 0; i < deltas.Length; i++)
        {
            (texels[2 * i], texels[(2 * i) + 1]) = (new(deltas[i].Position, 0), new(deltas[i].Normal, 0));
            MorphReach = Math.Max(MorphReach, deltas[i].Position.Length());
        }
        return texels;
    }
}
