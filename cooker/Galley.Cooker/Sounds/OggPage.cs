using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>One page of an Ogg file: a header, the length of each of its segments, and their bytes.</summary>
internal readonly record struct OggPage(ReadOnlyMemory<byte> Bytes)
{
    public const int Continues = 1, First = 2, Last = 4;
    public const int FullSegment = 255, MostSegments = 255;

    /// <summary>The position of a page on which no packet ends.</summary>
    public const long NoPosition = -1;

    private const int FlagsAt = 5, PositionAt = 6, StreamAt = 14, NumberAt = 18, ChecksumAt = 22, SegmentCountAt = 26, HeaderSize = 27;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    /// <summary>How many frames the stream has given by the end of the last packet that ends here.</summary>
    public long Position => ReadInt64LittleEndian(Bytes.Span[PositionAt..]);

    public int Stream => ReadInt32LittleEndian(Bytes.Span[StreamAt..]);

    public int Number => ReadInt32LittleEndian(Bytes.Span[NumberAt..]);

    public ReadOnlySpan<byte> Segments => Bytes.Span.Slice(HeaderSize, Bytes.Span[SegmentCountAt]);

    public ReadOnlySpan<byte> Body => Bytes.Span[(HeaderSize + Segments.Length)..];

    public bool IsIntact => Checksum(Bytes.Span) == ReadUInt32LittleEndian(Bytes.Span[ChecksumAt..]);

    /// <summary>The page that the bytes start with, or null if they end before it does.</summary>
    public static OggPage? At(ReadOnlyMemory<byte> rest)
    {
        if (rest.Length < HeaderSize || rest.Length < HeaderSize + rest.Span[SegmentCountAt]) return null;
        var size = HeaderSize + rest.Span[SegmentCountAt];
        foreach (var segment in rest.Span[HeaderSize..size]) size += segment;
        return size <= rest.Length ? new(rest[..size]) : null;
    }

    public static byte[] Make(int flags, long position, int number, ReadOnlySpan<byte> segments, ReadOnlySpan<byte> body)
    {
        byte[] page = [.. "OggS"u8, 0, (byte)flags, .. new byte[SegmentCountAt - PositionAt], (byte)segments.Length, .. segments, .. body];
        WriteInt64LittleEndian(page.AsSpan(PositionAt), position);
        WriteInt32LittleEndian(page.AsSpan(NumberAt), number);
        WriteUInt32LittleEndian(page.AsSpan(ChecksumAt), Checksum(page));
        return page;
    }

    public bool Has(int flag) => Bytes.Length > FlagsAt && (Bytes.Span[FlagsAt] & flag) != 0;

    private static uint Checksum(ReadOnlySpan<byte> page)
    {
        uint crc = 0;
        for (var at = 0; at < page.Length; at++)
            crc = (crc << 8) ^ CrcTable[(crc >> 24) ^ (at is >= ChecksumAt and < SegmentCountAt ? 0u : page[at])];
        return crc;
    }

    // Ogg's CRC-32 is not reflected, so System.IO.Hashing's does not serve.
    private static uint CrcOfByte(int value)
    {
        var crc = (uint)value << 24;
        for (var bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 == 0 ? 0u : 0x04C11DB7);
        return crc;
    }
}
