using System.Runtime.InteropServices;
using Galley.Importing;
using NVorbis;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Proves that an Ogg Vorbis file decodes to its end. The file itself is what gets cooked.</summary>
internal static class OggReader
{
    // Places in a page's header, which is followed by the length of each of its segments.
    private const int FlagsAt = 5, PositionAt = 6, StreamAt = 14, NumberAt = 18, ChecksumAt = 22, SegmentCountAt = 26, PageHeaderSize = 27;
    private const int LastPageFlag = 4;

    // Past the 30-byte identification header and the comment header's signature.
    private const int VendorOffset = 37;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    public static Sound Read(ReadOnlyMemory<byte> file)
    {
        var pages = file[..CheckPages(file.Span)].ToArray();
        CheckComments(pages);
        try
        {
            return Decode(pages);
        }
        catch (SystemException error)
        {
            // NVorbis has no exception of its own: bad packets surface as index, argument, null and data errors.
            throw Damaged($"it cannot be decoded ({error.Message.TrimEnd('.')})");
        }
    }

    private static Sound Decode(byte[] pages)
    {
        using var reader = new VorbisReader(new MemoryStream(pages), closeOnDispose: true);
        if (reader.Channels > 2) throw Unsupported($"{reader.Channels} channels. Export it as mono or stereo");
        var buffer = new float[4096 * reader.Channels];
        long frames = 0;
        while (reader.ReadSamples(buffer, 0, buffer.Length) is > 0 and var read) frames += read / reader.Channels;
        if (frames > int.MaxValue) throw Unsupported($"more than {int.MaxValue} frames. Split it");
        return new()
        {
            Format = SoundFormat.Vorbis,
            Channels = reader.Channels,
            SampleRate = reader.SampleRate,
            Frames = (int)frames,
            Data = pages,
        };
    }

    /// <summary>Returns the length without trailing tags. Decoders skip a damaged page in silence, so each is checked here.</summary>
    private static int CheckPages(ReadOnlySpan<byte> file)
    {
        for (var (rest, number) = (0, 0); ; number++)
        {
            var page = NextPage(file[rest..]);
            if (number == 0) CheckCodec(BodyOf(page));
            rest += page.Length;
            var last = (page[FlagsAt] & LastPageFlag) != 0;
            if (!page[StreamAt..NumberAt].SequenceEqual(file[StreamAt..NumberAt]) || (last && file[rest..].StartsWith("OggS"u8)))
                throw Unsupported("more than one stream. Export one sound a file");
            if (ReadInt32LittleEndian(page[NumberAt..]) - ReadInt32LittleEndian(file[NumberAt..]) != number)
                throw Damaged("a page is missing");
            if (last) return rest;
        }
    }

    private static ReadOnlySpan<byte> NextPage(ReadOnlySpan<byte> rest)
    {
        if (rest.Length < PageHeaderSize || rest.Length < PageHeaderSize + rest[SegmentCountAt]) throw Damaged("it is cut short");
        var size = PageHeaderSize + rest[SegmentCountAt];
        foreach (var segment in rest[PageHeaderSize..size]) size += segment;
        if (size > rest.Length) throw Damaged("it is cut short");

        uint crc = 0;
        for (var at = 0; at < size; at++)
            crc = (crc << 8) ^ CrcTable[(crc >> 24) ^ (at is >= ChecksumAt and < SegmentCountAt ? 0u : rest[at])];
        return crc == ReadUInt32LittleEndian(rest[ChecksumAt..]) ? rest[..size] : throw Damaged("a checksum does not match");
    }

    private static ReadOnlySpan<byte> BodyOf(ReadOnlySpan<byte> page) => page[(PageHeaderSize + page[SegmentCountAt])..];

    private static void CheckCodec(ReadOnlySpan<byte> packet)
    {
        if (packet.StartsWith("\u0001vorbis"u8)) return;
        var codec = packet switch
        {
            _ when packet.StartsWith("OpusHead"u8) => "Opus",
            _ when packet.StartsWith("\u007FFLAC"u8) => "FLAC",
            _ when packet.StartsWith("Speex"u8) => "Speex",
            _ => "video or an unknown codec",
        };
        throw Unsupported($"{codec}, not Vorbis. Export it as Ogg Vorbis or WAV");
    }

    // Tag editors write good checksums over bad lengths, and decoders allocate whatever a length says.
    private static void CheckComments(ReadOnlySpan<byte> pages)
    {
        List<byte> headers = [];
        while (!pages.IsEmpty)
        {
            var page = NextPage(pages);
            var holdsAudio = headers.Count > VendorOffset && ReadInt64LittleEndian(page[PositionAt..]) > 0;
            if (holdsAudio) break;
            headers.AddRange(BodyOf(page));
            pages = pages[page.Length..];
        }

        long at = VendorOffset;
        Skip(Number());
        for (var comments = Number(); comments > 0; comments--) Skip(Number());

        uint Number() => ReadUInt32LittleEndian(CollectionsMarshal.AsSpan(headers)[(Skip(4) - 4)..]);

        int Skip(uint length) => (at += length) <= headers.Count ? (int)at : throw Damaged("its tags run past their end");
    }

    // Ogg's CRC-32 is not reflected, so System.IO.Hashing's does not serve.
    private static uint CrcOfByte(int value)
    {
        var crc = (uint)value << 24;
        for (var bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 == 0 ? 0u : 0x04C11DB7);
        return crc;
    }

    private static ImportException Unsupported(string content) => new(SoundCodes.Unsupported, $"The Ogg file holds {content}.");

    private static ImportException Damaged(string cause) => new(SoundCodes.Damaged, $"The Ogg file is damaged: {cause}. Export it again.");
}
