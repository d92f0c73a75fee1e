namespace Galley.Cooker.Textures;

/// <summary>Unpacks a BMP's run-length encoding of 4-bit or 8-bit palette indices.</summary>
internal static class BmpRuns
{
    private const int EndOfRow = 0, EndOfImage = 1, Skip = 2;

    /// <returns>One byte for each pixel. Pixels that the file skips take the palette's first colour.</returns>
    public static byte[] Unpack(ReadOnlySpan<byte> runs, int width, int height, int stride, int bits)
    {
        var indices = new byte[stride * height];
        var packed = new ImageBytes(runs, "BMP");
        int x = 0, y = 0;
        while (y < height && (y < height - 1 || x < width))
        {
            var pair = packed.Take(2);
            switch (pair)
            {
                case [> 0 and var count, var value]:
                    for (var at = 0; at < count; at++) Put(value, at);
                    break;
                case [0, EndOfRow]:
                    (x, y) = (0, y + 1);
                    break;
                case [0, EndOfImage]:
                    return indices;
                case [0, Skip]:
                    var offset = packed.Take(2);
                    (x, y) = (Math.Min(width, x + offset[0]), y + offset[1]);
                    break;
                case [0, var count]:
                    var listed = packed.Take(((count * bits) + 15) / 16 * 2);
                    for (var at = 0; at < count; at++) Put(listed[at * bits / 8], at);
                    break;
            }
        }
        return indices;

        // A byte of a 4-bit image holds two pixels, the first in its high half. Rows may run on into their padding.
        void Put(byte value, int at)
        {
            if (x < width) indices[(y * stride) + x++] = bits == 8 ? value : (byte)(at % 2 == 0 ? value >> 4 : value & 15);
        }
    }
}
