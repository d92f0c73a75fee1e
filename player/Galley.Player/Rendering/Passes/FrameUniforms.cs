using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>The camera, sky and lights that every shader of a pass shares, in the order of frame.glsl's block.</summary>
internal sealed unsafe class FrameUniforms(Gl gl) : IDisposable
{
    // In vectors: three matrices and the twelve values that Set lists.
    private const int BeforeLamps = 24, LampSize = 3;

    private readonly uint _buffer = Gl.Make(gl.GenBuffers);
    private readonly Vector4[] _block = new Vector4[BeforeLamps + (Lighting.MostLamps * LampSize)];

    public void Set(in View view, Lighting lighting, ShadowPass shadows)
    {
        var (sky, sun) = (lighting.Sky, lighting.Sun);
        var matrices = MemoryMarshal.Cast<Vector4, Matrix4x4>(_block.AsSpan());
        (matrices[1], matrices[2]) = (shadows.Cascades[0].ToClip, shadows.Cascades[1].ToClip);
        ReadOnlySpan<Vector4> values =
        [
            new(view.Position, view.OrthographicHeight is null ? 0 : 1),
            new(view.Right, view.Slope * view.Aspect),
            new(view.Up, view.Slope),
            new(view.Forward, 0),
            new(sun.Toward, sky.ShowSun ? 1 : 0),
            new(sun.Light, lighting.Lamps.Length),
            new(shadows.Cascades[0].TexelSize, shadows.Cascades[1].TexelSize, 1f / shadows.Size, sun.ShadowDistance),
            sky.Zenith.ToLinear(),
            sky.Horizon.ToLinear(),
            sky.Ground.ToLinear(),
            (sky.FogColor ?? sky.Horizon).ToLinear() with { W = Math.Max(0, sky.FogDensity) },
            new(sky.Ambient, sky.Clouds, 0, 0),
        ];
        values.CopyTo(_block.AsSpan(BeforeLamps - values.Length));
        MemoryMarshal.Cast<Lamp, Vector4>(lighting.Lamps).CopyTo(_block.AsSpan(BeforeLamps));
    }

    public void BeginPass(in Matrix4x4 toClip)
    {
        MemoryMarshal.Cast<Vector4, Matrix4x4>(_block.AsSpan())[0] = toClip;
        gl.Upload<Vector4>(GlEnum.UniformBuffer, _buffer, _block, GlEnum.StreamDraw);
        gl.BindBufferBase(GlEnum.UniformBuffer, 0, _buffer);
    }

    public void Dispose() => Rlgl.UnloadVertexBuffer(_buffer);
}
