using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>An array of vectors that shaders read by index.</summary>
internal sealed unsafe class BufferTexture(Gl gl, TextureUnit unit) : IDisposable
{
    private readonly uint _buffer = Gl.Make(gl.GenBuffers);
    private readonly uint _texture = Gl.Make(gl.GenTextures);

    public void Upload(ReadOnlySpan<Vector4> texels, uint usage)
    {
        gl.Upload(GlEnum.TextureBuffer, _buffer, texels.IsEmpty ? [default] : texels, usage);
        gl.BindTexture(GlEnum.TextureBuffer, _texture);
        gl.TexBuffer(GlEnum.TextureBuffer, GlEnum.Rgba32F, _buffer);
    }

    public void Bind() => gl.Bind(unit, GlEnum.TextureBuffer, _texture);

    public void Dispose()
    {
        Rlgl.UnloadTexture(_texture);
        Rlgl.UnloadVertexBuffer(_buffer);
    }
}
