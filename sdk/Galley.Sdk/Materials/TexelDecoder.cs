using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Turns a cooked texture back into plain pixels, for a driver that lacks its format and for tools.</summary>
internal static class TexelDecoder
{
    private const uint Opaque = 0xFF000000;

    /// <summary>One mip as RGBA8. Light brighter than white is clipped.</summary>
    public static byte[] Decode(Texture texture, int level)
    {
        var (width, height) = texture.SizeOfMip(level);
        return Decode(texture.Format, width, height, texture.Mip(level));
    }

    public static byte[] Decode(TextureFormat format, int width, int height, ReadOnlySpan<byte> stored)
    {
        if (format == TextureFormat.Rgba8) return stored.ToArray();
        var bytes = new byte[4 * width * height];
        var pixels = MemoryMarshal.Cast<byte, uint>(bytes.AsSpan());
        if (format == TextureFormat.Rgb9E5) ClipToSrgb(MemoryMarshal.Cast<byte, uint>(stored), pixels);
        else DecodeBlocks(MemoryMarshal.Cast<byte, ulong>(stored), hasAlpha: format == TextureFormat.Bc3, width, pixels);
        return bytes;
    }

    private static void DecodeBlocks(ReadOnlySpan<ulong> words, bool hasAlpha, int width, Span<uint> pixels)
    {
        var height = pixels.Length / width;
        Span<uint> block = stackalloc uint[16];
        var next = 0;
        for (var top = 0; top < height; top += 4)
        {
            for (var left = 0; left < width; left += 4)
            {
                var alpha = hasAlpha ? words[next++] : 0;
                DecodeColors(words[next++], alwaysFourColors: hasAlpha, block);
                if (hasAlpha) DecodeAlpha(alpha, block);
                for (var row = 0; row < Math.Min(4, height - top); row++)
                    block.Slice(4 * row, Math.Min(4, width - left)).CopyTo(pixels[(((top + row) * width) + left)..]);
            }
        }
    }

    private static void DecodeColors(ulong word, bool alwaysFourColors, Span<uint> block)
    {
        uint first = From565((ushort)word), second = From565((ushort)(word >> 16));
        ReadOnlySpan<uint> palette = alwaysFourColors || (ushort)word > (ushort)(word >> 16)
            ? [first, second, Mix(first, 2, second, 1), Mix(first, 1, second, 2)]
            : [first, second, Mix(first, 1, second, 1), Opaque];
        for (var texel = 0; texel < 16; texel++) block[texel] = palette[(int)(word >> (32 + (2 * texel))) & 3];
    }

    private static void DecodeAlpha(ulong word, Span<uint> block)
    {
        uint first = (byte)word, second = (byte)(word >> 8);
        Span<uint> palette = [first, second, 0, 0, 0, 0, 0, 255];
        var steps = first > second ? 7u : 5u;
        for (uint step = 1; step < steps; step++) palette[(int)step + 1] = ((first * (steps - step)) + (second * step)) / steps;
        for (var texel = 0; texel < 16; texel++)
            block[texel] = (block[texel] & ~Opaque) | (palette[(int)(word >> (16 + (3 * texel))) & 7] << 24);
    }

    private static uint From565(uint packed)
    {
        uint red = packed >> 11, green = (packed >> 5) & 63, blue = packed & 31;
        return Opaque | (red << 3) | (red >> 2) | (((green << 2) | (green >> 4)) << 8) | (((blue << 3) | (blue >> 2)) << 16);
    }

    private static uint Mix(uint first, uint firstParts, uint second, uint secondParts)
    {
        var mixed = Opaque;
        for (var shift = 0; shift < 24; shift += 8)
        {
            var sum = ((byte)(first >> shift) * firstParts) + ((byte)(second >> shift) * secondParts);
            mixed |= (sum / (firstParts + secondParts)) << shift;
        }
        return mixed;
    }

    private static void ClipToSrgb(ReadOnlySpan<uint> texels, Span<uint> pixels)
    {
        for (var at = 0; at < texels.Length; at++)
        {
            var color = Color.FromLinear(new(Vector3.Min(SharedExponent.Unpack(texels[at]), Vector3.One), 1));
            pixels[at] = Opaque | ByteOf(color.R) | (ByteOf(color.G) << 8) | (ByteOf(color.B) << 16);
        }

        static uint ByteOf(float fraction) => (uint)((fraction * 255) + 0.5f);
    }
}
