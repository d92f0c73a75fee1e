using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BCnEncoder.Encoder;
using BCnEncoder.Shared;

namespace Galley.Cooker.Textures;

/// <summary>
/// Writes BC1 and BC3. Each vector lane encodes a block of its own and lanes never meet, so the bytes cannot depend on the vector's width.
/// </summary>
internal static class BlockCompressor
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CompressFast(Bitmap image, TextureFormat format, Span<byte> output)
    {
        Span<Vector<int>> texels = stackalloc Vector<int>[16];
        var words = MemoryMarshal.Cast<byte, int>(output);
        var across = (image.Width + 3) / 4;
        var written = 0;
        for (var top = 0; top < image.Height; top += 4)
        {
            for (var block = 0; block < across; block += Vector<int>.Count)
            {
                Gather(image, 4 * block, top, MemoryMarshal.Cast<Vector<int>, uint>(texels));
                var (endpoints, indices) = ColorBlocks.Encode(texels);
                var (alphaLow, alphaHigh) = format == TextureFormat.Bc3 ? EncodeAlpha(texels) : default;
                for (var lane = 0; lane < Math.Min(Vector<int>.Count, across - block); lane++)
                {
                    if (format == TextureFormat.Bc3) (words[written++], words[written++]) = (alphaLow[lane], alphaHigh[lane]);
                    (words[written++], words[written++]) = (endpoints[lane], indices[lane]);
                }
            }
        }
    }

    public static void CompressBest(Bitmap image, TextureFormat format, Span<byte> output)
    {
        var encoder = new BcEncoder(format == TextureFormat.Bc1 ? CompressionFormat.Bc1 : CompressionFormat.Bc3);
        encoder.OutputOptions.GenerateMipMaps = false;
        encoder.OutputOptions.Quality = CompressionQuality.BestQuality;
        encoder.EncodeToRawBytes(image.Bytes, image.Width, image.Height, PixelFormat.Rgba32)[0].CopyTo(output);
    }

    // Blocks that overhang the image repeat its edge, which adds no colour to their palettes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Bitmap image, int left, int top, Span<uint> texels)
    {
        var lanes = Vector<int>.Count;
        for (var y = 0; y < 4; y++)
        {
            var row = image.Row(Math.Min(top + y, image.Height - 1))[left..];
            var target = texels.Slice(4 * y * lanes, 4 * lanes);
            if (row.Length >= target.Length)
            {
                // Narrowing splits even pixels from odd ones; twice over, it sorts them by their column in the block.
                var pairs = MemoryMarshal.Cast<uint, Vector<ulong>>(row);
                var columns = MemoryMarshal.Cast<uint, Vector<uint>>(target);
                var (evenLeft, oddLeft) = Unzip(pairs[0], pairs[1]);
                var (evenRight, oddRight) = Unzip(pairs[2], pairs[3]);
                (columns[0], columns[2]) = Unzip(Vector.AsVectorUInt64(evenLeft), Vector.AsVectorUInt64(evenRight));
                (columns[1], columns[3]) = Unzip(Vector.AsVectorUInt64(oddLeft), Vector.AsVectorUInt64(oddRight));
            }
            else
            {
                for (var x = 0; x < target.Length; x++) target[((x & 3) * lanes) + (x >> 2)] = row[Math.Min(x, row.Length - 1)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<uint> Even, Vector<uint> Odd) Unzip(Vector<ulong> left, Vector<ulong> right) =>
        (Vector.Narrow(left, right), Vector.Narrow(left >>> 32, right >>> 32));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector<int> Low, Vector<int> High) EncodeAlpha(ReadOnlySpan<Vector<int>> texels)
    {
        Vector<int> least = new(255), most = default, firstHalf = default, secondHalf = default;
        foreach (var texel in texels) (least, most) = (Vector.Min(least, texel >>> 24), Vector.Max(most, texel >>> 24));
        var range = most - least;
        for (var at = 0; at < 16; at++)
        {
            var distance = (most - (texels[at] >>> 24)) * 14;
            var step = Vector<int>.Zero;
            for (var midpoint = 1; midpoint < 14; midpoint += 2) step -= Vector.GreaterThan(distance, range * midpoint);
            // Steps 0 to 7, from most to least, are stored as 0, 2, 3, 4, 5, 6, 7, 1.
            var index = (step + Vector<int>.One) & new Vector<int>(7);
            index ^= Vector.LessThan(index, new Vector<int>(2)) & Vector<int>.One;
            if (at < 8) firstHalf |= index << (3 * at);
            else secondHalf |= index << (3 * (at - 8));
        }
        return (most | (least << 8) | (firstHalf << 16), (firstHalf >>> 16) | (secondHalf << 8));
    }
}
