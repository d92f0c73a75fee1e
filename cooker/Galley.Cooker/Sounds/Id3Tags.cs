using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Measures the ID3 and APE tags that tag editors put round any kind of sound file.</summary>
internal static class Id3Tags
{
    private const int HeaderSize = 10, HasFooter = 0x10;
    private const int Version1Size = 128, ExtendedVersion1Size = 227;
    private const int ApeBlockSize = 32, ApeSizeAt = 12, ApeFlagsAt = 23, ApeHasHeader = 0x80, ApeIsHeader = 0x20;
    private const int LyricsSizeDigits = 6;

    /// <summary>The length of all the tags that the bytes start with, and of the zeros that pad them.</summary>
    public static int LengthAtStart(ReadOnlySpan<byte> file)
    {
        var rest = file;
        while (LengthOfFirst(rest) is > 0 and var length)
        {
            rest = rest[length..];
            // An MP4 file starts with zeros of its own, in the length of its first box.
            if (ForeignSounds.NameOf(rest) is null) rest = rest.TrimStart((byte)0);
        }
        return file.Length - rest.Length;
    }

    /// <summary>The length of all the tags that the bytes end with.</summary>
    public static int LengthAtEnd(ReadOnlySpan<byte> file)
    {
        var rest = file;
        while (LengthOfLast(rest) is > 0 and var length && length <= rest.Length) rest = rest[..^(int)length];
        return file.Length - rest.Length;
    }

    /// <summary>The length of the tag that the bytes start with, or 0 if they start with no whole one.</summary>
    public static int LengthOfFirst(ReadOnlySpan<byte> bytes)
    {
        var length = bytes switch
        {
            { Length: >= HeaderSize } when bytes.StartsWith("ID3"u8) => Version2Length(bytes),
            { Length: >= ApeBlockSize } when bytes.StartsWith("APETAGEX"u8) =>
                ApeBlockSize + ((bytes[ApeFlagsAt] & ApeIsHeader) == 0 ? 0L : ReadUInt32LittleEndian(bytes[ApeSizeAt..])),
            _ when bytes.StartsWith("TAG"u8) => Version1Size,
            _ => 0,
        };
        return length <= bytes.Length ? (int)length : 0;
    }

    private static long LengthOfLast(ReadOnlySpan<byte> bytes)
    {
        if (Tail(bytes, ApeBlockSize) is var ape && ape.StartsWith("APETAGEX"u8))
            return (long)ReadUInt32LittleEndian(ape[ApeSizeAt..]) + ((ape[ApeFlagsAt] & ApeHasHeader) == 0 ? 0 : ApeBlockSize);
        if (Tail(bytes, HeaderSize).StartsWith("3DI"u8)) return Version2Length(bytes[^HeaderSize..]);
        if (Tail(bytes, Version1Size).StartsWith("TAG"u8))
            return Version1Size + (Tail(bytes[..^Version1Size], ExtendedVersion1Size).StartsWith("TAG+"u8) ? ExtendedVersion1Size : 0);
        var lyrics = Tail(bytes, LyricsSizeDigits + "LYRICS200".Length);
        return lyrics.EndsWith("LYRICS200"u8) && int.TryParse(lyrics[..LyricsSizeDigits], null, out var size) ? size + lyrics.Length : 0;
    }

    // The size has seven bits to a byte, so that no byte of it looks like the start of an MP3 frame.
    private static long Version2Length(ReadOnlySpan<byte> header)
    {
        if (header[3] is < 2 or > 4 || header[6..HeaderSize].ContainsAnyInRange((byte)0x80, (byte)0xFF)) return 0;
        var size = (header[6] << 21) | (header[7] << 14) | (header[8] << 7) | header[9];
        return HeaderSize + size + ((header[5] & HasFooter) == 0 ? 0 : HeaderSize);
    }

    private static ReadOnlySpan<byte> Tail(ReadOnlySpan<byte> bytes, int length) => bytes.Length >= length ? bytes[^length..] : default;
}
