namespace Galley.Player.Rendering;

/// <summary>One sampler for each mix of wrapping and filtering, since materials may sample one texture in different ways.</summary>
internal sealed unsafe class Samplers(Gl gl) : IDisposable
{
    private const int Anisotropy = 8;
    private const int Wraps = 3, Filters = 2;

    private readonly uint[] _samplers = new uint[Wraps * Wraps * Filters];

    public void Bind(TextureUnit unit, Texture texture, TextureMapping? mapping)
    {
        var (across, down) = (mapping?.WrapU ?? texture.Wrap, mapping?.WrapV ?? texture.Wrap);
        var nearest = (mapping?.Filter ?? texture.Filter) == TextureFilter.Nearest;
        ref var sampler = ref _samplers[((((int)across * Wraps) + (int)down) * Filters) + (nearest ? 1 : 0)];
        if (sampler == 0) sampler = Make(across, down, nearest);
        gl.BindSampler((uint)unit, sampler);
    }

    public void Dispose()
    {
        fixed (uint* first = _samplers) gl.DeleteSamplers(_samplers.Length, first);
    }

    private static int ModeOf(TextureWrap wrap) =>
        wrap switch { TextureWrap.Clamp => GlEnum.ClampToEdge, TextureWrap.Mirror => GlEnum.MirroredRepeat, _ => GlEnum.Repeat };

    private uint Make(TextureWrap across, TextureWrap down, bool nearest)
    {
        var sampler = Gl.Make(gl.GenSamplers);
        gl.SamplerParameteri(sampler, GlEnum.WrapS, ModeOf(across));
        gl.SamplerParameteri(sampler, GlEnum.WrapT, ModeOf(down));
        gl.SamplerParameteri(sampler, GlEnum.MagFilter, nearest ? GlEnum.Nearest : GlEnum.Linear);
        gl.SamplerParameteri(sampler, GlEnum.MinFilter, nearest ? GlEnum.NearestMipLinear : GlEnum.LinearMipLinear);
        if (!nearest && !gl.IsSoftware) gl.SamplerParameteri(sampler, GlEnum.MaxAnisotropy, Anisotropy);
        return sampler;
    }
}
