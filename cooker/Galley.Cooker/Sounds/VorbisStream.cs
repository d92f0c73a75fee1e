using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>One Vorbis stream's packets, which can be written as an Ogg file that holds nothing else.</summary>
internal sealed class VorbisStream
{
    private const int HeaderCount = 3, SignatureSize = 7;

    // Tags longer than this hold a cover picture, which a game would ship and never show.
    private const int LongestKeptTags = 4096;

    private readonly List<OggPage> _pages;
    private readonly List<Packet> _packets = [];
    private bool _isIrregular;

    public VorbisStream(List<OggPage> pages, SoundFile file)
    {
        _pages = pages;
        ReadPackets();
        if (_packets.Count < HeaderCount) throw OggStreams.Damaged("it cannot be decoded (its headers are incomplete)");
        if (!pages[^1].Has(OggPage.Last)) Mend("it has no end marker, so its end may be missing");
        if (pages.SkipLast(1).Any(page => page.Has(OggPage.Last))) Mend("it goes on after an end marker");
        // Tag editors write good checksums over bad lengths, and decoders allocate whatever a length says.
        if (!TryReadComments(_packets[1].Bytes)) Mend("its tags run past their end, and were left out");
        _isIrregular |= _packets[1].Bytes.Length > LongestKeptTags;

        void Mend(string flaw)
        {
            file.NoteFlaw(flaw);
            _isIrregular = true;
        }
    }

    public List<string> Comments { get; } = [];

    /// <summary>The frame number that the stream says it ends at.</summary>
    public long End => _packets.Max(packet => packet.Position);

    private static ReadOnlySpan<byte> NoComments => "\u0003vorbis\u0006\0\0\0Galley\0\0\0\0\u0001"u8;

    /// <summary>The stream's own pages if every decoder would take them, and otherwise new ones.</summary>
    public byte[] ToFile()
    {
        if (_isIrregular) return Repack(start: 0);
        using var output = new MemoryStream();
        foreach (var page in _pages) output.Write(page.Bytes.Span);
        return output.ToArray();
    }

    /// <summary>The same packets on new pages, with no tags, and with frames counted from <paramref name="start"/>.</summary>
    public byte[] Repack(long start)
    {
        using var output = new MemoryStream();
        var (number, flags) = (0, OggPage.First);
        List<byte> segments = [], body = [];
        foreach (var (index, packet) in _packets.Index())
        {
            ReadOnlySpan<byte> rest = index == 1 ? NoComments : packet.Bytes;
            segments.AddRange([.. Enumerable.Repeat((byte)OggPage.FullSegment, rest.Length / OggPage.FullSegment)]);
            segments.Add((byte)(rest.Length % OggPage.FullSegment));
            body.AddRange(rest);
            if (index >= HeaderCount && packet.Position == OggPage.NoPosition && index < _packets.Count - 1) continue;

            // These packets ended on one page before, so whatever does not fit now is the start of the first of them.
            while (segments.Count > OggPage.MostSegments)
                Write(Math.Min(segments.Count - OggPage.MostSegments, OggPage.MostSegments), OggPage.NoPosition, OggPage.Continues);
            if (index == _packets.Count - 1) flags |= OggPage.Last;
            Write(segments.Count, index < HeaderCount ? 0 : Math.Max(packet.Position - start, 0), 0);
        }
        return output.ToArray();

        void Write(int count, long position, int nextFlags)
        {
            var size = segments.Take(count).Sum(segment => segment);
            output.Write(OggPage.Make(flags, position, number++, [.. segments[..count]], [.. body[..size]]));
            segments.RemoveRange(0, count);
            body.RemoveRange(0, size);
            flags = nextFlags;
        }
    }

    private void ReadPackets()
    {
        List<byte> open = [];
        long position = 0;
        foreach (var page in _pages)
        {
            var before = _packets.Count;
            var body = page.Body;
            foreach (var segment in page.Segments)
            {
                open.AddRange(body[..segment]);
                body = body[segment..];
                if (segment == OggPage.FullSegment) continue;
                _packets.Add(new([.. open], OggPage.NoPosition));
                open.Clear();
            }
            // Some encoders give a position to a page on which no packet ends, or none to a page on which one does.
            var endsPacket = _packets.Count > before;
            _isIrregular |= endsPacket == (page.Position == OggPage.NoPosition) && _packets.Count > HeaderCount;
            if (page.Position != OggPage.NoPosition) position = page.Position;
            if (endsPacket) _packets[^1] = _packets[^1] with { Position = position };
        }
    }

    private bool TryReadComments(ReadOnlySpan<byte> packet)
    {
        var rest = packet[Math.Min(packet.Length, SignatureSize)..];
        if (!TryTake(ref rest, out _) || !TryReadUInt32LittleEndian(rest, out var count)) return false;
        for (rest = rest[4..]; count > 0; count--)
        {
            if (!TryTake(ref rest, out var comment)) return false;
            if (comment.Length < LongestKeptTags) Comments.Add(Encoding.UTF8.GetString(comment));
        }
        return true;
    }

    private static bool TryTake(ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> text)
    {
        text = default;
        if (!TryReadUInt32LittleEndian(rest, out var length) || length > rest.Length - 4) return false;
        text = rest.Slice(4, (int)length);
        rest = rest[(4 + text.Length)..];
        return true;
    }

    /// <summary>Only the last packet that ends on a page has a position.</summary>
    private readonly record struct Packet(byte[] Bytes, long Position);
}
