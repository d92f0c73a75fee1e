using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Tells whether an image has alpha, from its header where that is enough.</summary>
internal static class AlphaChannel
{
    private const int HeadSize = 16 * 1024;

    /// <summary>False only if the start of the file rules alpha out.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> file) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => MayBeInPng(file[..Math.Min(file.Length, HeadSize)]),
        _ => TgaDecoder.Recognises(file) && (file[16] is 16 or 32 || file[7] is 16 or 32),
    };

    /// <summary>False too for a file that cannot be read, which is reported when it is cooked.</summary>
    public static bool MayBeInFile(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            Span<byte> head = stackalloc byte[HeadSize];
            return MayBeIn(head[..file.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false)]);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Whether any pixel is less than opaque. False for a damaged image, which is reported when it is cooked.</summary>
    public static bool IsUsedIn(ReadOnlySpan<byte> file)
    {
        try
        {
            using var image = ImageDecoder.Decode(file, warn: (_, _) => { });
            return image.AlphaRange().Least < 255;
        }
        catch (ImportException)
        {
            return false;
        }
    }

    private static bool MayBeInPng(ReadOnlySpan<byte> head)
    {
        const int Signature = 8, Framing = 12, ColorType = 25, AlphaBit = 4;
        if (head.Length <= ColorType || (head[ColorType] & AlphaBit) != 0) return true;
        for (long at = Signature; at + 8 <= head.Length; at += Framing + (long)ReadUInt32BigEndian(head[(int)at..]))
        {
            var name = head.Slice((int)at + 4, 4);
            if (name.SequenceEqual("tRNS"u8)) return true;
            if (name.SequenceEqual("IDAT"u8)) return false;
        }
        return true;
    }
}
