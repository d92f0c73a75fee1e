namespace Galley;

internal enum TextureFormat { Rgba8, Bc1, Bc3, Rgb9E5 }

internal enum TextureFilter { Linear, Nearest }

internal enum TextureWrap { Repeat, Clamp, Mirror }

/// <summary>A cooked image, ready for the GPU.</summary>
public sealed class Texture : ICookedAsset
{
    internal const int MaxSide = 16384;

    internal Texture()
    {
    }

    /// <summary>The width in pixels.</summary>
    [Property] public int Width { get; internal init; }

    /// <summary>The height in pixels.</summary>
    [Property] public int Height { get; internal init; }

    [Property] internal TextureFormat Format { get; init; }

    [Property] internal int Mips { get; init; } = 1;

    /// <summary>
    /// Whether it holds colours, which are sampled as light. Its bytes are in sRGB, unless its format holds light itself.
    /// </summary>
    [Property] internal bool Srgb { get; init; } = true;

    [Property] internal TextureFilter Filter { get; init; }

    [Property] internal TextureWrap Wrap { get; init; }

    /// <summary>What it was cooked for. A mod's replacement is cooked for the same.</summary>
    [Property] internal TextureRoles Roles { get; init; }

    /// <summary>The alpha at which every mip covers as much as the first, or 0 where it is not a cut-out.</summary>
    [Property] internal float AlphaCutoff { get; init; }

    /// <summary>Every mip, largest first, rows from the top, alpha not premultiplied.</summary>
    [Property] internal ReadOnlyMemory<byte> Pixels { get; init; }

    /// <summary>Makes an uncompressed texture with no mips from a copy of sRGB pixels: four bytes each, rows from the top.</summary>
    /// <exception cref="ArgumentException">A side is outside 1 to 16384, or the pixels do not fill the size exactly.</exception>
    public static Texture FromPixels(int width, int height, ReadOnlySpan<byte> rgba)
    {
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide)
            throw new ArgumentException($"A texture's sides are 1 to {MaxSide} pixels, not {width}x{height}.");
        if (rgba.Length != 4 * width * height)
            throw new ArgumentException($"{width}x{height} pixels take {4 * width * height} bytes, not {rgba.Length}.", nameof(rgba));
        return new() { Width = width, Height = height, Pixels = rgba.ToArray() };
    }

    internal static long SizeOfMips(TextureFormat format, int width, int height, int mips)
    {
        long size = 0;
        for (var level = 0; level < mips; level++) size += SizeOf(format, Math.Max(1, width >> level), Math.Max(1, height >> level));
        return size;
    }

    internal static long SizeOf(TextureFormat format, int width, int height) => format switch
    {
        TextureFormat.Rgba8 or TextureFormat.Rgb9E5 => 4L * width * height,
        _ => (format == TextureFormat.Bc1 ? 8L : 16L) * ((width + 3) / 4) * ((height + 3) / 4),
    };

    internal (int Width, int Height) SizeOfMip(int level) => (Math.Max(1, Width >> level), Math.Max(1, Height >> level));

    internal ReadOnlySpan<byte> Mip(int level) => Pixels.Span[(int)OffsetOfMip(level)..(int)OffsetOfMip(level + 1)];

    void ICookedAsset.Validate()
    {
        var sized = Width is >= 1 and <= MaxSide && Height is >= 1 and <= MaxSide;
        if (!sized || !Enum.IsDefined(Format) || Mips < 1 || Mips > int.Log2(Math.Max(Width, Height)) + 1
            || OffsetOfMip(Mips) != Pixels.Length)
            throw new InvalidDataException("the texture's size does not match its pixels");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["width"] = Width,
        ["height"] = Height,
        ["format"] = Format,
        ["mips"] = Mips,
        ["srgb"] = Srgb && Format != TextureFormat.Rgb9E5,
        ["filter"] = Filter,
        ["wrap"] = Wrap,
        ["usedAs"] = Roles,
    };

    private long OffsetOfMip(int level) => SizeOfMips(Format, Width, Height, level);
}
