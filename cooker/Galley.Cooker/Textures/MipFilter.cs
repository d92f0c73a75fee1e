using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Shrinks images with an exact area filter, in integers. Colours are averaged as light, weighted by their alpha.</summary>
internal static class MipFilter
{
    public static Bitmap Halve(Bitmap source, TextureUse use) =>
        Shrink(source, Math.Max(1, source.Width / 2), Math.Max(1, source.Height / 2), use);

    public static Bitmap Shrink(Bitmap source, int width, int height, TextureUse use)
    {
        var target = new Bitmap(width, height);
        var curve = use is TextureUse.Color or TextureUse.OpaqueColor ? TransferCurve.Srgb : TransferCurve.Linear;
        // In data and on opaque surfaces, alpha is one more channel and says nothing of the other three.
        var weighted = use == TextureUse.Color;
        if (source.Width == 2 * width && source.Height == 2 * height) AverageQuads(source, target, curve, weighted);
        else AverageAreas(source, target, curve, weighted);
        if (use == TextureUse.Normals) Normalise(target.Pixels);
        return target;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AverageQuads(Bitmap source, Bitmap target, TransferCurve curve, bool weighted)
    {
        var linear = curve.ToLinear;
        for (var y = 0; y < target.Height; y++)
        {
            Span<uint> upper = source.Row(2 * y), lower = source.Row((2 * y) + 1), row = target.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                uint a = upper[2 * x], b = upper[(2 * x) + 1], c = lower[2 * x], d = lower[(2 * x) + 1];
                Vector128<int> first = Decode(a, linear), second = Decode(b, linear), third = Decode(c, linear), fourth = Decode(d, linear);
                var mean = (first + second + third + fourth + Vector128.Create(2)) >> 2;
                if (weighted && ((a ^ b) | (a ^ c) | (a ^ d)) >> 24 != 0)
                {
                    var sum = (first * (int)(a >> 24)) + (second * (int)(b >> 24)) + (third * (int)(c >> 24)) + (fourth * (int)(d >> 24));
                    var coverage = (int)((a >> 24) + (b >> 24) + (c >> 24) + (d >> 24));
                    mean = ((sum + Vector128.Create(coverage / 2)) / Vector128.Create(coverage)).WithElement(3, mean[3]);
                }
                row[x] = Encode(mean, curve.ToStored);
            }
        }
    }

    // Edges are counted in 1/target of a source pixel, so that every overlap is a whole number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AverageAreas(Bitmap source, Bitmap target, TransferCurve curve, bool weighted)
    {
        var width = target.Width;
        var height = target.Height;
        var area = (long)source.Width * source.Height;
        for (var y = 0; y < height; y++)
        {
            var (top, bottom) = (y * source.Height, (y + 1) * source.Height);
            for (var x = 0; x < width; x++)
            {
                var (left, right) = (x * source.Width, (x + 1) * source.Width);
                long red = 0, green = 0, blue = 0, alpha = 0, total = 0;
                for (var sourceY = top / height; sourceY * height < bottom; sourceY++)
                {
                    var row = source.Row(sourceY);
                    long tall = Math.Min(bottom, (sourceY + 1) * height) - Math.Max(top, sourceY * height);
                    for (var sourceX = left / width; sourceX * width < right; sourceX++)
                    {
                        var pixel = row[sourceX];
                        var overlap = tall * (Math.Min(right, (sourceX + 1) * width) - Math.Max(left, sourceX * width));
                        // The 1 lets a wholly transparent area keep its colour.
                        var weight = weighted ? overlap * (((pixel >> 24) << 12) + 1) : overlap;
                        red += weight * curve.ToLinear[(byte)pixel];
                        green += weight * curve.ToLinear[(byte)(pixel >> 8)];
                        blue += weight * curve.ToLinear[(byte)(pixel >> 16)];
                        alpha += overlap * (pixel >> 24);
                        total += weight;
                    }
                }
                var mean = Vector128.Create(Divide(red, total), Divide(green, total), Divide(blue, total), Divide(alpha, area));
                target.Row(y)[x] = Encode(mean, curve.ToStored);
            }
        }
    }

    // Square root and division are correctly rounded everywhere, unlike their estimating cousins.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Normalise(Span<uint> pixels)
    {
        foreach (ref var pixel in pixels)
        {
            int x = (2 * (byte)pixel) - 255, y = (2 * (byte)(pixel >> 8)) - 255, z = (2 * (byte)(pixel >> 16)) - 255;
            var squared = (x * x) + (y * y) + (z * z);
            if (squared <= 3) (x, y, z, squared) = (0, 0, 1, 1);
            var scale = 127.5f / MathF.Sqrt(squared);
            var (red, green, blue) = ((uint)((x * scale) + 128), (uint)((y * scale) + 128), (uint)((z * scale) + 128));
            pixel = (pixel & Bitmap.Opaque) | red | (green << 8) | (blue << 16);
        }
    }

    private static int Divide(long sum, long total) => (int)((sum + (total / 2)) / total);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Decode(uint pixel, ushort[] linear) =>
        Vector128.Create(linear[(byte)pixel], linear[(byte)(pixel >> 8)], linear[(byte)(pixel >> 16)], (int)(pixel >> 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Encode(Vector128<int> mean, byte[] stored) =>
        (uint)(stored[mean[0]] | (stored[mean[1]] << 8) | (stored[mean[2]] << 16) | (mean[3] << 24));
}
