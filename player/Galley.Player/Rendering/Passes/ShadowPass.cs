using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>One of the sun's shadow maps.</summary>
internal sealed class Cascade
{
    public Matrix4x4 ToClip { get; set; }

    /// <summary>In metres.</summary>
    public float TexelSize { get; set; }

    public List<DrawCall> Calls { get; } = [];
}

/// <summary>Draws the sun's two shadow maps: a sharp one near the camera, and a wide one out to the shadow distance.</summary>
internal sealed unsafe class ShadowPass : IDisposable
{
    // Of the shadow distance, how much the sharp map covers.
    private const float NearShare = 0.2f;

    private readonly Gl _gl;
    private readonly int _largestSize;
    private readonly uint _texture;
    private readonly uint _framebuffer = Rlgl.LoadFramebuffer();

    public ShadowPass(Gl gl)
    {
        _gl = gl;
        _largestSize = gl.GetInteger(GlEnum.MaxTextureSize);
        _texture = gl.MakeSmoothTexture(GlEnum.TextureArray);
        gl.TexParameteri(GlEnum.TextureArray, GlEnum.CompareMode, GlEnum.CompareToReference);
        gl.Bind(TextureUnit.ShadowMap, GlEnum.TextureArray, _texture);
        gl.BindFramebuffer(GlEnum.Framebuffer, _framebuffer);
        gl.DrawBuffer(GlEnum.None);
        gl.ReadBuffer(GlEnum.None);
    }

    public int Size { get; private set; }

    public Cascade[] Cascades { get; } = [new(), new()];

    public void Plan(in View view, in Sun sun, DrawList draws, int size)
    {
        Resize(Math.Clamp(size, 16, _largestSize));
        if (sun.ShadowDistance == 0) return;
        var far = Math.Min(sun.ShadowDistance, view.Far);
        Fit(Cascades[0], view, sun.Toward, far * NearShare);
        Fit(Cascades[1], view, sun.Toward, far);
        foreach (var cascade in Cascades) draws.PickShadowCasters(new(cascade.ToClip), cascade.Calls);
    }

    public void Draw(FrameUniforms uniforms, SurfacePainter painter, FrameStatistics statistics)
    {
        _gl.BindFramebuffer(GlEnum.Framebuffer, _framebuffer);
        Rlgl.Viewport(0, 0, Size, Size);
        // Casters between the sun and the map are pressed flat on to it, so the map's depth can stay shallow and precise.
        _gl.Enable(GlEnum.DepthClamp);
        _gl.Enable(GlEnum.PolygonOffsetFill);
        _gl.PolygonOffset(1.5f, 2);
        for (var layer = 0; layer < Cascades.Length; layer++)
        {
            _gl.FramebufferTextureLayer(GlEnum.Framebuffer, GlEnum.DepthAttachment, _texture, 0, layer);
            _gl.Clear(GlEnum.DepthBit);
            uniforms.BeginPass(Cascades[layer].ToClip);
            foreach (var call in Cascades[layer].Calls) painter.Draw(call, depthOnly: true, ref statistics[RenderPass.NearShadow + layer]);
        }
        _gl.Disable(GlEnum.DepthClamp);
        _gl.Disable(GlEnum.PolygonOffsetFill);
    }

    public void Dispose()
    {
        var framebuffer = _framebuffer;
        _gl.DeleteFramebuffers(1, &framebuffer);
        Rlgl.UnloadTexture(_texture);
    }

    private void Resize(int size)
    {
        if (size == Size) return;
        Size = size;
        _gl.BindTexture(GlEnum.TextureArray, _texture);
        _gl.TexImage3D(GlEnum.TextureArray, 0, GlEnum.Depth16, size, size, Cascades.Length, 0, GlEnum.Depth, GlEnum.UnsignedShort, null);
    }

    // A ball round the view keeps its size as the camera turns, and it moves in whole texels, so shadows' edges do not crawl.
    private void Fit(Cascade cascade, in View view, Vector3 toSun, float distance)
    {
        var corner = (view.OrthographicHeight / 2 ?? view.Slope * distance) * float.Hypot(1, view.Aspect);
        var ahead = view.OrthographicHeight is null
            ? Math.Min(distance, ((distance * distance) + (corner * corner)) / (2 * distance))
            : distance / 2;
        var radius = float.Hypot(distance - ahead, corner);
        var toLight = Matrix4x4.CreateLookTo(default, -toSun, PortableMath.Perpendicular(toSun));
        cascade.TexelSize = 2 * radius / Size;
        var center =
            Vector3.Round(Vector3.Transform(view.Position + (view.Forward * ahead), toLight) / cascade.TexelSize) * cascade.TexelSize;
        cascade.ToClip = toLight * Matrix4x4.CreateTranslation(-center) * Matrix4x4.CreateScale(1 / radius, 1 / radius, -1 / radius);
    }
}
