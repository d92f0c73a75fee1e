using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>RGBA8 pixels, rows from the top, red in the lowest byte. The buffer is pooled, and starts with arbitrary content.</summary>
internal sealed class Bitmap : IDisposable
{
    public const uint Opaque = 0xFF000000;

    // The pool would keep larger buffers alive long after the one huge texture that needed them.
    private const int MostPooledPixels = 4096 * 4096;

    private readonly uint[] _buffer;

    public Bitmap(int width, int height)
    {
        CheckSize(width, height);
        (Width, Height) = (width, height);
        var count = width * height;
        _buffer = count <= MostPooledPixels ? ArrayPool<uint>.Shared.Rent(count) : GC.AllocateUninitializedArray<uint>(count);
    }

    public int Width { get; }

    public int Height { get; }

    public Span<uint> Pixels => _buffer.AsSpan(0, Width * Height);

    public Span<byte> Bytes => MemoryMarshal.AsBytes(Pixels);

    public static void CheckSize(long width, long height)
    {
        if (width < 1 || height < 1) throw new ImportException(TextureCodes.Damaged, "The image has no pixels. Export it again.");
        if (width > Texture.MaxSide || height > Texture.MaxSide)
        {
            throw new ImportException(TextureCodes.TooLarge,
                $"The image is {width}x{height}, and a side may be {Texture.MaxSide} pixels at most. Scale it down or split it.");
        }
    }

    public static ImportException Damaged(string format, string cause) =>
        new(TextureCodes.Damaged, $"The {format} is damaged: {cause}. Export it again.");

    public Bitmap Copy()
    {
        var copy = new Bitmap(Width, Height);
        Pixels.CopyTo(copy.Pixels);
        return copy;
    }

    public Span<uint> Row(int y) => _buffer.AsSpan(y * Width, Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (uint Least, uint Most) AlphaRange()
    {
        var pixels = Pixels;
        var vectors = MemoryMarshal.Cast<uint, Vector<uint>>(pixels);
        Vector<uint> lows = Vector<uint>.AllBitsSet, highs = Vector<uint>.Zero;
        foreach (var vector in vectors) (lows, highs) = (Vector.Min(lows, vector), Vector.Max(highs, vector));

        uint least = uint.MaxValue, most = 0;
        for (var lane = 0; lane < Vector<uint>.Count; lane++) (least, most) = (Math.Min(least, lows[lane]), Math.Max(most, highs[lane]));
        foreach (var pixel in pixels[(vectors.Length * Vector<uint>.Count)..])
            (least, most) = (Math.Min(least, pixel), Math.Max(most, pixel));
        return (least >> 24, most >> 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MakeOpaque()
    {
        foreach (ref var pixel in Pixels) pixel |= Opaque;
    }

    public void Dispose()
    {
        if (_buffer.Length <= MostPooledPixels) ArrayPool<uint>.Shared.Return(_buffer);
    }
}
