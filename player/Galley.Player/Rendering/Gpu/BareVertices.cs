using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Draws triangles whose shader makes each vertex from its number alone.</summary>
internal sealed unsafe class BareVertices(Gl gl) : IDisposable
{
    private readonly uint _array = Rlgl.LoadVertexArray();

    public void Draw(int triangles)
    {
        Rlgl.EnableVertexArray(_array);
        gl.DrawArrays(GlEnum.Triangles, 0, triangles * 3);
    }

    public void Dispose() => Rlgl.UnloadVertexArray(_array);
}
