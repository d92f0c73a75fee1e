using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Turns a TGA, PNG or JPEG file into a texture: decode, fit to the size limit, make mips, compress.</summary>
internal static class TextureCooker
{
    public static Texture Cook(ReadOnlyMemory<byte> file, ImportSettings settings, Action<int, string> warn)
    {
        var use = UseOf(settings);
        using var image = DecodeToFit(file.Span, settings, warn);
        var format = ChooseFormat(image, settings, warn);
        var mips = settings.Mips ? int.Log2(Math.Max(image.Width, image.Height)) + 1 : 1;
        var pixels = GC.AllocateUninitializedArray<byte>((int)Texture.SizeOfMips(format, image.Width, image.Height, mips));

        // Not if it is uncompressed: that first mip is promised exact, hidden colours included.
        if (use == TextureUse.Color && format == TextureFormat.Bc3) ColorBleed.Apply(image);
        WriteMips(image, new(format, settings.Quality, use), pixels);
        return new()
        {
            Width = image.Width,
            Height = image.Height,
            Format = format,
            Mips = mips,
            Srgb = use == TextureUse.Color,
            Filter = settings.Filter,
            Wrap = settings.Wrap,
            Pixels = pixels,
        };
    }

    private static TextureUse UseOf(ImportSettings settings) => settings switch
    {
        { NormalMap: true } => TextureUse.Normals,
        { Srgb: true } => TextureUse.Color,
        _ => TextureUse.Data,
    };

    private static Bitmap DecodeToFit(ReadOnlySpan<byte> file, ImportSettings settings, Action<int, string> warn)
    {
        var image = ImageDecoder.Decode(file, warn);
        if (settings.IgnoreAlpha) image.MakeOpaque();
        var longest = Math.Max(image.Width, image.Height);
        if (longest <= settings.MaxSize) return image;
        using (image) return MipFilter.Shrink(image, Scale(image.Width), Scale(image.Height), UseOf(settings));

        int Scale(int side) => Math.Max(1, ((side * settings.MaxSize) + (longest / 2)) / longest);
    }

    private static TextureFormat ChooseFormat(Bitmap image, ImportSettings settings, Action<int, string> warn)
    {
        var compression = settings.Compression;
        if (compression == TextureCompression.None) return TextureFormat.Rgba8;
        // A block's colours lie on one line, and its normals do not, so compressed ones shade in visible squares.
        if (compression == TextureCompression.Auto && settings.NormalMap) return TextureFormat.Rgba8;
        if (compression == TextureCompression.Bc3) return TextureFormat.Bc3;
        if (image.AlphaRange().Least == 255) return TextureFormat.Bc1;
        if (compression == TextureCompression.Auto) return TextureFormat.Bc3;

        warn(TextureCodes.AlphaDropped, "The image has alpha, which 'compression: bc1' drops. Use auto or bc3 to keep it.");
        image.MakeOpaque();
        return TextureFormat.Bc1;
    }

    private static void WriteMips(Bitmap image, Recipe recipe, Span<byte> output)
    {
        if (recipe.Format == TextureFormat.Rgba8) image.Bytes.CopyTo(output);
        else if (recipe.Quality == CompressionQuality.Best) BlockCompressor.CompressBest(image, recipe.Format, output);
        else BlockCompressor.CompressFast(image, recipe.Format, output);

        var rest = output[(int)Texture.SizeOf(recipe.Format, image.Width, image.Height)..];
        if (rest.IsEmpty) return;
        using var next = MipFilter.Halve(image, recipe.Use);
        if (recipe is { Use: TextureUse.Color, Format: TextureFormat.Rgba8 }) ColorBleed.Apply(next);
        WriteMips(next, recipe, rest);
    }

    private readonly record struct Recipe(TextureFormat Format, CompressionQuality Quality, TextureUse Use);
}
