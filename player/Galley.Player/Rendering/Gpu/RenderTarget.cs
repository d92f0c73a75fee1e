using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>A picture to draw into: a texture, or multisampled colour with depth.</summary>
internal sealed unsafe class RenderTarget : IDisposable
{
    private readonly Gl _gl;
    private readonly uint _framebuffer = Rlgl.LoadFramebuffer();
    private readonly List<uint> _renderbuffers = [];

    private RenderTarget(Gl gl, int width, int height)
    {
        _gl = gl;
        Width = Math.Max(1, width);
        Height = Math.Max(1, height);
        Bind();
    }

    public int Width { get; }

    public int Height { get; }

    public uint Texture { get; private set; }

    private bool IsComplete => _gl.CheckFramebufferStatus(GlEnum.Framebuffer) == GlEnum.FramebufferComplete;

    public static RenderTarget WithTexture(Gl gl, int width, int height, uint format)
    {
        var target = new RenderTarget(gl, width, height) { Texture = gl.MakeSmoothTexture(GlEnum.Texture2D) };
        gl.TexImage2D(GlEnum.Texture2D, 0, format, target.Width, target.Height, 0, GlEnum.Rgba, GlEnum.UnsignedByte, null);
        gl.FramebufferTexture2D(GlEnum.Framebuffer, GlEnum.ColorAttachment, GlEnum.Texture2D, target.Texture, 0);
        return target.Checked();
    }

    public static RenderTarget WithDepth(Gl gl, int width, int height, uint format, int samples)
    {
        var target = new RenderTarget(gl, width, height);
        samples = samples <= 1 ? 0 : Math.Min(samples, gl.GetInteger(GlEnum.MaxSamples));
        target.Attach(GlEnum.ColorAttachment, format, samples);
        target.Attach(GlEnum.DepthAttachment, GlEnum.Depth24, samples);
        if (samples == 0 || target.IsComplete) return target.Checked();
        // A driver may allow fewer samples of this format than it claims, or round colour's and depth's differently.
        target.Dispose();
        return WithDepth(gl, width, height, format, samples / 2);
    }

    public void Bind()
    {
        _gl.BindFramebuffer(GlEnum.Framebuffer, _framebuffer);
        Rlgl.Viewport(0, 0, Width, Height);
    }

    public void ResolveInto(RenderTarget other)
    {
        other.Bind();
        _gl.BindFramebuffer(GlEnum.ReadFramebuffer, _framebuffer);
        _gl.BlitFramebuffer(0, 0, Width, Height, 0, 0, Width, Height, GlEnum.ColorBit, GlEnum.Nearest);
    }

    /// <summary>RGBA, rows from the top.</summary>
    public byte[] ReadPixels()
    {
        Bind();
        var stride = Width * 4;
        var upwards = new byte[stride * Height];
        fixed (byte* first = upwards) _gl.ReadPixels(0, 0, Width, Height, GlEnum.Rgba, GlEnum.UnsignedByte, first);
        var pixels = new byte[upwards.Length];
        for (var row = 0; row < Height; row++) upwards.AsSpan(row * stride, stride).CopyTo(pixels.AsSpan((Height - 1 - row) * stride));
        return pixels;
    }

    public void Dispose()
    {
        var framebuffer = _framebuffer;
        _gl.DeleteFramebuffers(1, &framebuffer);
        fixed (uint* first = _renderbuffers.ToArray()) _gl.DeleteRenderbuffers(_renderbuffers.Count, first);
        Rlgl.UnloadTexture(Texture);
    }

    private void Attach(uint attachment, uint format, int samples)
    {
        _renderbuffers.Add(Gl.Make(_gl.GenRenderbuffers));
        _gl.BindRenderbuffer(GlEnum.Renderbuffer, _renderbuffers[^1]);
        _gl.RenderbufferStorageMultisample(GlEnum.Renderbuffer, samples, format, Width, Height);
        _gl.FramebufferRenderbuffer(GlEnum.Framebuffer, attachment, GlEnum.Renderbuffer, _renderbuffers[^1]);
    }

    private RenderTarget Checked() => IsComplete
        ? this
        : throw new GalleyException(
            $"The graphics driver cannot draw a picture of {Width}x{Height}. Lower the size or 'renderScale' under 'window'.");
}
