using Galley.Importing;
using Sdcb.SimdCodecs.Webp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Reads a WebP, lossy or lossless, or the first frame of an animated one.</summary>
internal static class WebpReader
{
    public const int HeaderSize = 12;

    // The decoder's own limit.
    private const int MostPixels = 8192 * 8192;

    public static bool Recognises(ReadOnlySpan<byte> file) =>
        file.Length >= HeaderSize && file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8);

    /// <summary>Only the plain lossy form has no room for alpha.</summary>
    public static bool MayHaveAlpha(ReadOnlySpan<byte> head) => !head[HeaderSize..].StartsWith("VP8 "u8);

    public static Bitmap Decode(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        file = WithTrueLength(file, warn);
        if (!WebpDecoder.TryReadInfo(file, out var info))
            throw Bitmap.Damaged("WebP", $"its header cannot be read, or it has over {MostPixels >> 20} megapixels");
        if ((long)info.Width * info.Height > MostPixels)
            throw new ImportException(TextureCodes.TooLarge, $"The WebP has over {MostPixels >> 20} megapixels. Export it as PNG.");
        var image = new Bitmap(info.Width, info.Height);
        return WebpDecoder.TryDecodeTo(file, image.Bytes) ? image : throw Bitmap.Damaged("WebP", "its pixels cannot be decoded");
    }

    private static ReadOnlySpan<byte> WithTrueLength(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        var stated = ReadUInt32LittleEndian(file[4..]) + 8L;
        long end = HeaderSize;
        while (end != stated && end + 8 <= file.Length)
        {
            var length = ReadUInt32LittleEndian(file[((int)end + 4)..]);
            end += 8L + length + (length & 1);
        }
        if (end == stated && stated <= file.Length) return file[..(int)stated];
        // Only the padding after the last chunk may be missing.
        if (end > file.Length + 1 || end == HeaderSize) throw Bitmap.Damaged("WebP", "it is cut short");
        warn(TextureCodes.Repaired, "The WebP states a wrong length, but its chunks are whole.");
        var mended = new byte[end];
        file[..(int)Math.Min(end, file.Length)].CopyTo(mended);
        WriteInt32LittleEndian(mended.AsSpan(4), mended.Length - 8);
        return mended;
    }
}
