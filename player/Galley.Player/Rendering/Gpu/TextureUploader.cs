namespace Galley.Player.Rendering;

/// <summary>Gives cooked textures to the driver, and decodes those whose format it lacks.</summary>
internal sealed unsafe class TextureUploader(Gl gl)
{
    // Neither extension is part of OpenGL 3.3, and the sRGB forms of the blocks need both.
    private readonly bool _readsBlocks = gl.HasExtension("GL_EXT_texture_compression_s3tc"u8)
        && (gl.HasExtension("GL_EXT_texture_sRGB"u8) || gl.HasExtension("GL_EXT_texture_compression_s3tc_srgb"u8)
            || OperatingSystem.IsMacOS());

    public int LargestSide { get; } = gl.GetInteger(GlEnum.MaxTextureSize);

    public bool Fits(Texture texture) => FirstMipOf(texture) < texture.Mips;

    /// <returns>The new texture's OpenGL name.</returns>
    public uint Upload(Texture texture, bool decodesSrgb)
    {
        var first = FirstMipOf(texture);
        var id = gl.MakeSmoothTexture(GlEnum.Texture2D);
        gl.TexParameteri(GlEnum.Texture2D, GlEnum.MaxLevel, Math.Max(0, texture.Mips - 1 - first));
        for (var level = first; level < texture.Mips; level++) UploadMip(texture, level, level - first, decodesSrgb);
        return id;
    }

    // A GPU that cannot hold the largest mips starts from a smaller one.
    private int FirstMipOf(Texture texture)
    {
        var first = 0;
        while (Math.Max(texture.Width, texture.Height) >> first > LargestSide) first++;
        return first;
    }

    private void UploadMip(Texture texture, int level, int target, bool decodesSrgb)
    {
        var (width, height) = texture.SizeOfMip(level);
        var mustDecode = !_readsBlocks && texture.Format is TextureFormat.Bc1 or TextureFormat.Bc3;
        var mip = mustDecode ? TexelDecoder.Decode(texture, level) : texture.Mip(level);
        fixed (byte* pixels = mip)
        {
            switch (mustDecode ? TextureFormat.Rgba8 : texture.Format)
            {
                case TextureFormat.Rgb9E5:
                    gl.TexImage2D(GlEnum.Texture2D, target, GlEnum.Rgb9E5, width, height, 0, GlEnum.Rgb, GlEnum.Packed5999, pixels);
                    break;
                case TextureFormat.Rgba8:
                    var plain = decodesSrgb ? GlEnum.Srgba8 : GlEnum.Rgba8;
                    gl.TexImage2D(GlEnum.Texture2D, target, plain, width, height, 0, GlEnum.Rgba, GlEnum.UnsignedByte, pixels);
                    break;
                case var blocks:
                    gl.CompressedTexImage2D(GlEnum.Texture2D, target, NameOf(blocks, decodesSrgb), width, height, 0, mip.Length, pixels);
                    break;
            }
        }
    }

    private static uint NameOf(TextureFormat blocks, bool decodesSrgb) => (blocks, decodesSrgb) switch
    {
        (TextureFormat.Bc1, true) => GlEnum.SrgbBc1,
        (TextureFormat.Bc1, false) => GlEnum.Bc1,
        (_, true) => GlEnum.SrgbBc3,
        (_, false) => GlEnum.Bc3,
    };
}
