namespace Galley.Cooker.Textures;

/// <summary>Makes one image of two, for a source that keeps apart what a material holds in the channels of one texture.</summary>
internal static class ImageMerger
{
    private const uint White = uint.MaxValue;

    /// <summary>Gives a TGA file as large as the larger image. One that is absent counts as white.</summary>
    /// <param name="first">An image file.</param>
    /// <param name="second">Another.</param>
    /// <param name="merge">Makes a pixel from one of each, all with red in the lowest byte.</param>
    public static byte[] Merge(ReadOnlyMemory<byte>? first, ReadOnlyMemory<byte>? second, Func<uint, uint, uint> merge)
    {
        using Bitmap one = Decode(first), other = Decode(second);
        var (width, height) = (Math.Max(one.Width, other.Width), Math.Max(one.Height, other.Height));
        ReadOnlySpan<byte> header =
            [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, (byte)width, (byte)(width >> 8), (byte)height, (byte)(height >> 8), 32, 0x28];
        var file = new byte[header.Length + (4 * width * height)];
        header.CopyTo(file);
        var next = header.Length;
        for (var y = 0; y < height; y++)
        {
            Span<uint> row = one.Row(y * one.Height / height), otherRow = other.Row(y * other.Height / height);
            for (var x = 0; x < width; x++, next += 4)
            {
                var pixel = merge(row[x * one.Width / width], otherRow[x * other.Width / width]);
                (file[next], file[next + 1], file[next + 2], file[next + 3]) =
                    ((byte)(pixel >> 16), (byte)(pixel >> 8), (byte)pixel, (byte)(pixel >> 24));
            }
        }
        return file;
    }

    private static Bitmap Decode(ReadOnlyMemory<byte>? file)
    {
        if (file is { } bytes) return ImageDecoder.Decode(bytes.Span, warn: (_, _) => { });
        var white = new Bitmap(1, 1);
        white.Pixels[0] = White;
        return white;
    }
}
