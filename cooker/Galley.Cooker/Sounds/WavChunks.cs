using System.Text;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Finds the chunks of a RIFF, RF64 or BW64 file, whose lengths are often not what they should be.</summary>
internal sealed class WavChunks
{
    private const int FileHeaderSize = 12, HeaderSize = 8, LongDataSizeAt = 8, LongestTrailer = 1 << 16;

    // A program that writes to a pipe cannot go back to fill in a size, and leaves one near the greatest.
    private const uint LeastStreamedSize = 0x7FFF0000;

    private static readonly string[] TrailingIds = ["LIST", "smpl", "cue ", "id3 ", "ID3 ", "inst", "acid", "bext", "iXML"];

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _chunks = [];
    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly SoundFile _file;

    public WavChunks(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        (_bytes, _file) = (bytes, file);
        var rest = bytes[FileHeaderSize..];
        while (StartsWithChunk(rest.Span) || (rest.Length >= HeaderSize && !_chunks.ContainsKey("data"))) rest = ReadChunk(rest);
        if (rest.Span.ContainsAnyExcept((byte)0)) file.NoteFlaw("a tag or other stray bytes after its samples were skipped");
    }

    public static bool IsWav(ReadOnlySpan<byte> file) =>
        file.Length >= FileHeaderSize && file[8..].StartsWith("WAVE"u8)
        && (file.StartsWith("RIFF"u8) || file.StartsWith("RF64"u8) || file.StartsWith("BW64"u8));

    public static ImportException Damaged(string cause) => new(SoundCodes.Damaged, $"The WAV is damaged: {cause}. Export it again.");

    /// <summary>The first chunk with this id, or nothing.</summary>
    public ReadOnlySpan<byte> Find(string id) => _chunks.GetValueOrDefault(id).Span;

    public ReadOnlyMemory<byte> Require(string id, string name) =>
        _chunks.TryGetValue(id, out var chunk) ? chunk : throw Damaged($"it has no {name}");

    private static bool StartsWithChunk(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderSize && !bytes[..4].ContainsAnyExceptInRange((byte)' ', (byte)'~')
        && ReadUInt32LittleEndian(bytes[4..]) <= bytes.Length - HeaderSize;

    /// <summary>Returns what follows the chunk.</summary>
    private ReadOnlyMemory<byte> ReadChunk(ReadOnlyMemory<byte> chunk)
    {
        var id = Encoding.Latin1.GetString(chunk.Span[..4]);
        var body = chunk[HeaderSize..];
        var stated = ReadUInt32LittleEndian(chunk.Span[4..]);
        var size = id == "data" && !_chunks.ContainsKey(id) ? SizeOfSamples(stated, body.Span) : (int)Math.Min(stated, body.Length);
        if (id is "fmt " or "data" or "fact" or "smpl" or "ds64") _chunks.TryAdd(id, body[..size]);
        var rest = body[size..];
        if (size % 2 == 0 || rest.IsEmpty) return rest;
        // An odd chunk is followed by a byte of padding, which some programs leave out and others do not set to zero.
        var isPadded = rest.Span[0] == 0 || (!StartsWithChunk(rest.Span) && StartsWithChunk(rest.Span[1..]));
        if (!isPadded && rest.Length >= HeaderSize && Id3Tags.LengthOfFirst(rest.Span) == 0)
            _file.NoteFlaw("a chunk of odd length lacks its pad byte");
        return isPadded ? rest[1..] : rest;
    }

    private int SizeOfSamples(long stated, ReadOnlySpan<byte> rest)
    {
        var isStreamed = stated >= LeastStreamedSize;
        if (stated == uint.MaxValue && Find("ds64") is { Length: >= LongDataSizeAt + 8 } sizes
            && ReadInt64LittleEndian(sizes[LongDataSizeAt..]) is > 0 and var longSize) (stated, isStreamed) = (longSize, false);
        var wasNeverWritten = stated == 0 && !rest.IsEmpty && !StartsWithChunk(rest);
        if (stated <= rest.Length && !wasNeverWritten) return (int)stated;

        var present = StartOfLastChunks(rest[..^Id3Tags.LengthAtEnd(rest)]);
        if (isStreamed) return present;
        // When the file's own length is as far off, the rest is really gone, as after a failed download.
        var missing = stated - rest.Length;
        if (missing > stated / 4 && Math.Abs(ReadUInt32LittleEndian(_bytes.Span[4..]) - (long)_bytes.Length - missing) <= stated / 8 + 8)
            throw Damaged($"its sample data is cut short, with {rest.Length} of {stated} bytes");
        _file.NoteFlaw($"its header gives {stated} bytes of samples where there are {present}, which were all read");
        return present;
    }

    // Samples of unknown length must not run on into the tags or loop points after them, which would be heard as a click.
    private static int StartOfLastChunks(ReadOnlySpan<byte> bytes)
    {
        var start = bytes.Length;
        for (var at = start - HeaderSize; at >= Math.Max(0, bytes.Length - LongestTrailer); at--)
        {
            if (!StartsWithChunk(bytes[at..start]) || !TrailingIds.Contains(Encoding.Latin1.GetString(bytes.Slice(at, 4)))) continue;
            if (start - at - HeaderSize - ReadUInt32LittleEndian(bytes[(at + 4)..]) <= 1) start = at;
        }
        return start;
    }
}
