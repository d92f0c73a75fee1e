using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Turns an image file into a texture: decode, fit to the size limit, make mips, compress.</summary>
internal static class TextureCooker
{
    public static Texture Cook(ReadOnlyMemory<byte> file, ImportSettings settings, Action<int, string> warn)
    {
        if (HdrDecoder.Recognises(file.Span) && settings.Compression is TextureCompression.Auto or TextureCompression.None)
            return HdrCooker.Cook(file.Span, settings, warn);
        var use = UseOf(settings);
        using var image = DecodeToFit(file.Span, settings, use, warn);
        var format = ChooseFormat(image, settings, use, warn);
        var cutoff = settings.AlphaCutoff > 0 ? settings.AlphaCutoff : settings.Usage.AlphaCutoff;
        var coverage = cutoff > 0 && settings.Mips ? Coverage.Of(image, cutoff) : null;
        var mips = settings.Mips ? coverage?.Mips ?? int.Log2(Math.Max(image.Width, image.Height)) + 1 : 1;
        var pixels = GC.AllocateUninitializedArray<byte>((int)Texture.SizeOfMips(format, image.Width, image.Height, mips));

        // Not if it is uncompressed: that first mip is promised exact, hidden colours included.
        if (use == TextureUse.Color && format == TextureFormat.Bc3) ColorBleed.Apply(image);
        var recipe = new Recipe(format, settings.Quality, use, coverage);
        WriteSmallerMips(image, recipe, Write(image, recipe, pixels));
        return new()
        {
            Width = image.Width,
            Height = image.Height,
            Format = format,
            Mips = mips,
            Srgb = use is TextureUse.Color or TextureUse.OpaqueColor,
            Filter = settings.Filter,
            Wrap = settings.Wrap,
            Roles = settings.Usage.Roles,
            AlphaCutoff = cutoff,
            Pixels = pixels,
        };
    }

    /// <summary>The image's size once its longest side is at most <paramref name="maxSize"/>.</summary>
    public static (int Width, int Height) Fit(Bitmap image, int maxSize)
    {
        var longest = Math.Max(image.Width, image.Height);
        return longest <= maxSize ? (image.Width, image.Height) : (Scale(image.Width), Scale(image.Height));

        int Scale(int side) => Math.Max(1, ((side * maxSize) + (longest / 2)) / longest);
    }

    // An image that is both colour and data is cooked as colour. The renderer samples it as stored in a data slot.
    private static TextureUse UseOf(ImportSettings settings) => (settings, settings.Usage.Roles & ~TextureRoles.Unfiltered) switch
    {
        ({ NormalMap: true }, _) or (_, TextureRoles.Normals) => TextureUse.Normals,
        ({ Srgb: false }, _) or (_, TextureRoles.Data or (TextureRoles.Data | TextureRoles.Normals)) => TextureUse.Data,
        (_, var roles) when roles != TextureRoles.None && !roles.HasFlag(TextureRoles.Color) => TextureUse.OpaqueColor,
        _ => TextureUse.Color,
    };

    private static Bitmap DecodeToFit(ReadOnlySpan<byte> file, ImportSettings settings, TextureUse use, Action<int, string> warn)
    {
        var image = ImageDecoder.Decode(file, warn);
        var tags = ImageTags.Read(file);
        if (tags.IsAnimated) warn(TextureCodes.LeftOut, "The image is animated, and only its first frame is kept.");
        if (!settings.IgnoresTags)
        {
            image = Exif.TurnUpright(image, tags.Orientation);
            if (tags.HasOtherColors && use is TextureUse.Color or TextureUse.OpaqueColor)
                warn(TextureCodes.LeftOut, "The image's colour profile or gamma is ignored, so its colours shift. Convert it to sRGB.");
        }
        if (settings.IgnoreAlpha) image.MakeOpaque();
        var (width, height) = Fit(image, settings.MaxSize);
        if ((width, height) == (image.Width, image.Height)) return image;
        using (image) return MipFilter.Shrink(image, width, height, use);
    }

    private static TextureFormat ChooseFormat(Bitmap image, ImportSettings settings, TextureUse use, Action<int, string> warn)
    {
        var compression = settings.Compression;
        if (compression == TextureCompression.None) return TextureFormat.Rgba8;
        if (compression == TextureCompression.Auto && MustStayExact(image, settings, use)) return TextureFormat.Rgba8;
        if (compression == TextureCompression.Bc3) return TextureFormat.Bc3;
        if (image.AlphaRange().Least == 255) return TextureFormat.Bc1;
        if (compression == TextureCompression.Auto) return TextureFormat.Bc3;

        warn(TextureCodes.AlphaDropped, "The image has alpha, which 'compression: bc1' drops. Use auto or bc3 to keep it.");
        image.MakeOpaque();
        return TextureFormat.Bc1;
    }

    // A block's colours lie on one line, and its normals do not, so compressed ones shade in visible squares.
    private static bool MustStayExact(Bitmap image, ImportSettings settings, TextureUse use) =>
        use == TextureUse.Normals
        || settings.Filter == TextureFilter.Nearest
        || settings.Usage.HasAny(TextureRoles.Normals | TextureRoles.Unfiltered)
        || FlatColors.WouldSufferIn(image);

    /// <returns>The rest of the output.</returns>
    private static Span<byte> Write(Bitmap image, Recipe recipe, Span<byte> output)
    {
        if (recipe.Format == TextureFormat.Rgba8) image.Bytes.CopyTo(output);
        else if (recipe.Quality == CompressionQuality.Best) BlockCompressor.CompressBest(image, recipe.Format, output);
        else BlockCompressor.CompressFast(image, recipe.Format, output);
        return output[(int)Texture.SizeOf(recipe.Format, image.Width, image.Height)..];
    }

    private static void WriteSmallerMips(Bitmap above, Recipe recipe, Span<byte> output)
    {
        if (output.IsEmpty) return;
        using var mip = MipFilter.Halve(above, recipe.Use);
        if (recipe is { Use: TextureUse.Color, Format: TextureFormat.Rgba8 }) ColorBleed.Apply(mip);
        // The next mip is made from the plain one, so that corrections do not pile up.
        using var corrected = recipe.Coverage?.Restore(mip);
        WriteSmallerMips(mip, recipe, Write(corrected ?? mip, recipe, output));
    }

    private sealed record Recipe(TextureFormat Format, CompressionQuality Quality, TextureUse Use, Coverage? Coverage);
}
