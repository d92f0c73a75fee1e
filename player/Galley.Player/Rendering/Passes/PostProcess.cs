using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Holds the scene's linear light, and turns it into a picture: anti-aliasing, bloom, exposure and tone mapping.</summary>
internal sealed unsafe class PostProcess(Gl gl, BareVertices bare) : IDisposable
{
    private const int BloomLevels = 4;

    private readonly ShaderProgram _bright = new(gl, "bloom", "Bright");
    private readonly ShaderProgram _blur = new(gl, "bloom");
    private readonly ShaderProgram _toneMap = new(gl, "tonemap");
    private RenderTarget? _scene;
    private (int Width, int Height, Quality Quality) _picture;

    // The resolved scene, then the bloom's levels from a quarter of its size down.
    private RenderTarget[] _levels = [];

    public void BeginScene(int width, int height, Quality quality)
    {
        if (_picture != (width, height, quality)) Resize((int)(width * quality.Scale), (int)(height * quality.Scale), quality.Samples);
        _picture = (width, height, quality);
        _scene!.Bind();
        gl.Clear(GlEnum.DepthBit | GlEnum.ColorBit);
    }

    /// <summary>Leaves <paramref name="output"/> bound, or the window if it is null.</summary>
    public void Finish(Sky sky, RenderTarget? output, ref PassStatistics statistics)
    {
        _scene!.ResolveInto(_levels[0]);
        if (sky.Bloom > 0) Bloom(sky.Exposure, ref statistics);
        if (output is not null) output.Bind();
        else gl.BindFramebuffer(GlEnum.Framebuffer, 0);
        Rlgl.Viewport(0, 0, _picture.Width, _picture.Height);
        gl.Bind(TextureUnit.BloomImage, GlEnum.Texture2D, _levels[1].Texture);
        Filter(_toneMap, _levels[0], new(sky.Exposure, sky.Bloom, 0, 0), ref statistics);
    }

    public void Dispose()
    {
        ReleaseTargets();
        _bright.Dispose();
        _blur.Dispose();
        _toneMap.Dispose();
    }

    private void Bloom(float exposure, ref PassStatistics statistics)
    {
        for (var level = 1; level < _levels.Length; level++)
        {
            _levels[level].Bind();
            Filter(level == 1 ? _bright : _blur, _levels[level - 1], new(exposure, 1, 0, 0), ref statistics);
        }
        // On the way back up each level is mixed with the wider blur below it.
        Rlgl.EnableColorBlend();
        for (var level = _levels.Length - 2; level >= 1; level--)
        {
            _levels[level].Bind();
            Filter(_blur, _levels[level + 1], new(exposure, 0.6f, 0, 0), ref statistics);
        }
        Rlgl.DisableColorBlend();
    }

    private void Filter(ShaderProgram program, RenderTarget source, Vector4 values, ref PassStatistics statistics)
    {
        program.Use();
        program.SetValues(values);
        gl.Bind(TextureUnit.Image, GlEnum.Texture2D, source.Texture);
        bare.Draw(1);
        statistics.DrawCalls++;
    }

    private void Resize(int width, int height, int samples)
    {
        ReleaseTargets();
        _scene = RenderTarget.WithDepth(gl, width, height, GlEnum.Rgba16F, samples);
        _levels = new RenderTarget[BloomLevels + 1];
        for (var level = 0; level < _levels.Length; level++)
        {
            var shift = level == 0 ? 0 : level + 1;
            _levels[level] = RenderTarget.WithTexture(gl, width >> shift, height >> shift, GlEnum.Rgba16F);
        }
    }

    private void ReleaseTargets()
    {
        _scene?.Dispose();
        foreach (var level in _levels) level.Dispose();
    }
}
