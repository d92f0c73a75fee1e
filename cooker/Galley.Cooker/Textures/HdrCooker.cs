using System.Runtime.CompilerServices;
using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Cooks a Radiance picture into a texture that keeps light brighter than white.</summary>
internal static class HdrCooker
{
    public static Texture Cook(ReadOnlySpan<byte> file, ImportSettings settings, Action<int, string> warn)
    {
        using var decoded = HdrDecoder.Decode(file, warn);
        var (width, height) = TextureCooker.Fit(decoded, settings.MaxSize);
        using var shrunk = (width, height) == (decoded.Width, decoded.Height) ? null : Shrink(decoded, width, height);
        var mips = settings.Mips ? int.Log2(Math.Max(width, height)) + 1 : 1;
        var pixels = GC.AllocateUninitializedArray<byte>((int)Texture.SizeOfMips(TextureFormat.Rgb9E5, width, height, mips));
        WriteMips(shrunk ?? decoded, pixels);
        return new()
        {
            Width = width,
            Height = height,
            Format = TextureFormat.Rgb9E5,
            Mips = mips,
            Filter = settings.Filter,
            Wrap = settings.Wrap,
            Roles = settings.Usage.Roles,
            Pixels = pixels,
        };
    }

    private static void WriteMips(Bitmap image, Span<byte> output)
    {
        image.Bytes.CopyTo(output);
        if (output.Length == image.Bytes.Length) return;
        using var next = Shrink(image, Math.Max(1, image.Width / 2), Math.Max(1, image.Height / 2));
        WriteMips(next, output[image.Bytes.Length..]);
    }

    // Each source texel goes whole to one target texel, so no light is lost or counted twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bitmap Shrink(Bitmap source, int width, int height)
    {
        var target = new Bitmap(width, height);
        for (var y = 0; y < height; y++)
        {
            var (top, bottom) = (y * source.Height / height, (y + 1) * source.Height / height);
            for (var x = 0; x < width; x++)
            {
                var (left, right) = (x * source.Width / width, (x + 1) * source.Width / width);
                var sum = Vector3.Zero;
                for (var row = top; row < bottom; row++)
                    foreach (var texel in source.Row(row)[left..right]) sum += SharedExponent.Unpack(texel);
                target.Row(y)[x] = SharedExponent.Pack(sum / ((bottom - top) * (right - left)));
            }
        }
        return target;
    }
}
