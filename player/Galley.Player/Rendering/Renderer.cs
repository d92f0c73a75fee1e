using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Draws a world. It only reads the simulation, and a steady frame allocates nothing.</summary>
internal sealed unsafe class Renderer : IDisposable
{
    private readonly Gl _gl = GlLibrary.Load();
    private readonly World _world;
    private readonly GpuAssets _assets;
    private readonly DrawList _draws = new();
    private readonly List<DrawCall> _solid = [], _translucent = [];
    private readonly MeshCollector _meshes;
    private readonly ParticleCollector _particles;
    private readonly Lighting _lighting;
    private readonly BareVertices _bare;
    private readonly BufferTexture _frameData;
    private readonly FrameUniforms _uniforms;
    private readonly SurfacePainter _painter;
    private readonly ShadowPass _shadows;
    private readonly ShaderProgram _sky;
    private readonly PostProcess _post;
    private readonly TextBatch _text;
    private readonly WorldText _worldText;
    private readonly OverlayPass _overlay;
    private readonly int _mostData;
    private StatisticsOverlay? _shownStatistics;

    /// <summary>The window must be open.</summary>
    public Renderer(World world, Action<GameReport> report)
    {
        _world = world;
        _assets = new(_gl, world.Assets, report);
        History = new(_assets.Report);
        _meshes = new(_draws, _assets, History);
        _particles = new(_draws, _assets, History, _meshes);
        _lighting = new(History);
        _bare = new(_gl);
        _frameData = new(_gl, TextureUnit.FrameData);
        _uniforms = new(_gl);
        _painter = new(_gl, _assets, _draws, _bare);
        _shadows = new(_gl);
        _sky = new(_gl, "sky");
        _post = new(_gl, _bare);
        _text = new(_gl);
        _worldText = new(_text, _assets, History);
        _overlay = new(world, _text, _assets);
        // Places in the frame's data are stored as floats, which count exactly up to 2^24.
        _mostData = Math.Min(1 << 24, _gl.GetInteger(GlEnum.MaxTextureBufferSize));
    }

    public MotionHistory History { get; }

    public FrameStatistics Statistics { get; } = new();

    /// <summary>Text to show over the game, or null.</summary>
    public string? Notice { get; set; }

    public void ToggleStatistics() => _shownStatistics = _shownStatistics is null ? new(_world, Statistics) : null;

    /// <summary>The box round what the level shows, for a camera to frame.</summary>
    public Bounds MeasureLevel()
    {
        ReleaseIfStale();
        Bounds? all = null;
        foreach (var visual in _world.All<Visual>())
        {
            var own = visual is MeshRenderer renderer ? _assets.Load(renderer.Mesh)?.Bounds : new Bounds(-Vector3.One, Vector3.One);
            if (!visual.IsSeenBy(null) || own?.Transformed(History.PlaceOf(visual).ToMatrix()) is not { } box) continue;
            if (PortableMath.IsFinite(box.Size)) all = all?.Union(box) ?? box;
        }
        return all ?? new(-Vector3.One, Vector3.One);
    }

    /// <summary>Draws a frame into the window, or into <paramref name="output"/>.</summary>
    public void Draw(in View view, int width, int height, RenderTarget? output = null, bool withOverlay = true)
    {
        ReleaseIfStale();
        var quality = Quality.Of(_world.Settings.Window);
        if (_gl.IsSoftware && output is null) quality = quality.InSoftware(width, height);
        Collect(view, quality);
        BeginFrame(view);
        if (_lighting.Sun.ShadowDistance > 0) _shadows.Draw(_uniforms, _painter, Statistics);
        _post.BeginScene(width, height, quality);
        _uniforms.BeginPass(view.ToClip);
        DrawSolid(ref Statistics[RenderPass.Solid]);
        DrawTranslucent(view, ref Statistics[RenderPass.Translucent]);
        _post.Finish(_lighting.Sky, output, ref Statistics[RenderPass.Post]);
        if (withOverlay) _overlay.Draw(view, new(width, height), Notice, _shownStatistics, ref Statistics[RenderPass.Overlay]);
        _assets.EndFrame();
        Statistics.MeshesOnGpu = _assets.MeshCount;
        Statistics.TexturesOnGpu = _assets.TextureCount;
    }

    /// <summary>Draws a frame off the screen, where no other window can cover it. Returns RGBA, rows from the top.</summary>
    public byte[] Capture(in View view, int width, int height, bool withOverlay = true)
    {
        using var output = RenderTarget.WithTexture(_gl, width, height, GlEnum.Rgba8);
        Draw(view, width, height, output, withOverlay);
        return output.ReadPixels();
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[_assets, _bare, _frameData, _uniforms, _painter, _shadows, _sky, _post, _text]) part.Dispose();
    }

    private void ReleaseIfStale()
    {
        if (!_assets.ReleaseIfStale()) return;
        _text.Atlas.Clear();
        History.Reset();
    }

    private void Collect(in View view, Quality quality)
    {
        _draws.Clear();
        _lighting.Collect(_world, view);
        _meshes.Collect(_world, view.Viewer);
        Statistics.Particles = _particles.Collect(_world, view);
        _worldText.Collect(_world, view, _draws);
        _shadows.Plan(view, _lighting.Sun, _draws, quality.ShadowSize);
        Statistics.MeshesInView = _draws.PickSeen(view, _solid, _translucent);
        Statistics.Meshes = _draws.InstanceCount;
        Statistics.Lights = _lighting.Lamps.Length;
        if (_draws.End > _mostData)
            _assets.Report("The frame has more meshes and particles than the GPU can be given. Some are not drawn.");
    }

    private void BeginFrame(in View view)
    {
        Statistics.ClearPasses();
        _frameData.Upload(_draws.Data[..Math.Min(_draws.End, _mostData)], GlEnum.StreamDraw);
        _frameData.Bind();
        _uniforms.Set(view, _lighting, _shadows);
        Rlgl.EnableDepthTest();
        Rlgl.EnableDepthMask();
        Rlgl.DisableColorBlend();
        // Every shader gives premultiplied colour, so this one function also adds: with an alpha of zero.
        _gl.BlendFunc(GlEnum.One, GlEnum.OneMinusSourceAlpha);
    }

    private void DrawSolid(ref PassStatistics statistics)
    {
        foreach (var call in _solid) _painter.Draw(call, depthOnly: false, ref statistics);
        // The sky goes last, where the depth test leaves it only the pixels that nothing covers.
        Rlgl.DisableBackfaceCulling();
        Rlgl.DisableDepthMask();
        _sky.Use();
        _bare.Draw(1);
        statistics.DrawCalls++;
    }

    private void DrawTranslucent(in View view, ref PassStatistics statistics)
    {
        Rlgl.EnableColorBlend();
        foreach (var call in _translucent)
        {
            if (call.Text is not null)
            {
                _worldText.Add(call.Text, view, ref statistics);
                continue;
            }
            _text.Flush(ref statistics);
            _painter.Draw(call, depthOnly: false, ref statistics);
        }
        _text.Flush(ref statistics);
        Rlgl.DisableColorBlend();
        Rlgl.DisableDepthTest();
        Rlgl.DisableBackfaceCulling();
    }
}
