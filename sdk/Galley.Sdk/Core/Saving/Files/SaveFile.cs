using System.Buffers.Binary;
using Galley.Packages;

namespace Galley;

/// <summary>
/// Writes and reads the format that docs/saves.md specifies. Any bytes give a save or a <see cref="GalleyException"/> that names the file.
/// </summary>
internal sealed class SaveFile
{
    public const int Version = 1;
    public const string Extension = ".gsave";
    public const int MaxHeaderSize = 1 << 20, MaxStateSize = 256 << 20;

    private const int VersionAt = 4, HeaderSizeAt = 8, StoredSizeAt = 12, StateSizeAt = 16, StateHashAt = 20, HeaderAt = 36;

    private readonly Stream _stream;
    private readonly string _name;
    private readonly byte[] _front;
    private readonly Payload _state;

    private SaveFile(Stream stream, string name, byte[] front, Payload state, SaveHeader header) =>
        (_stream, _name, _front, _state, Header) = (stream, name, front, state, header);

    public SaveHeader Header { get; }

    private static ReadOnlySpan<byte> Magic => "GSAV"u8;

    public static byte[] Write(SaveHeader header, ReadOnlyMemory<byte> state)
    {
        var described = ValueWriter.Write(header.ToValue()).Span;
        RefuseOver(MaxHeaderSize, described.Length, "The header");
        RefuseOver(MaxStateSize, state.Length, "The world's state");
        var (payload, stored) = Payload.PackBytes(state);
        var headerEnd = HeaderAt + described.Length;
        var bytes = new byte[headerEnd + Digest.Size + stored.Length];
        Magic.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(VersionAt), Version);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(HeaderSizeAt), described.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(StoredSizeAt), payload.StoredSize);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(StateSizeAt), payload.Size);
        payload.Hash.Write(bytes.AsSpan(StateHashAt));
        described.CopyTo(bytes.AsSpan(HeaderAt));
        Digest.Of(bytes.AsSpan(0, headerEnd)).Write(bytes.AsSpan(headerEnd));
        stored.Span.CopyTo(bytes.AsSpan(headerEnd + Digest.Size));
        return bytes;
    }

    /// <summary>Whether a file starts as a save does.</summary>
    public static bool IsAt(string path)
    {
        using var file = PatientFile.OpenRead(path);
        Span<byte> start = stackalloc byte[Magic.Length];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(Magic);
    }

    /// <summary>Reads and checks the header and the file's length, and leaves the state unread.</summary>
    /// <param name="stream">It stays the caller's.</param>
    /// <param name="name">What errors call the file.</param>
    /// <param name="game">The game that it must be of, or null for any.</param>
    public static SaveFile Open(Stream stream, string name, string? game)
    {
        try
        {
            var (front, state) = ReadFront(stream, name);
            var header = SaveHeader.Read(ValueReader.Read(front.AsMemory(HeaderAt..^Digest.Size)).AsMap());
            if (game is not null && header.Game != game)
                throw new GalleyException($"{name} is a save of another game, '{header.Game[..Math.Min(header.Game.Length, 100)]}'.");
            return new(stream, name, front, state, header);
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(name, exception);
        }
    }

    /// <summary>The bytes of the whole file, once the state has passed its checksum.</summary>
    public byte[] ReadWhole()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(_front.Length + _state.StoredSize);
        _front.CopyTo(bytes, 0);
        var stored = bytes.AsSpan(_front.Length);
        _stream.Position = _front.Length;
        var count = _stream.ReadAtLeast(stored, stored.Length, throwOnEndOfStream: false);
        return _state.Matches(stored[..count]) ? bytes : throw Damaged(_name, new("its state fails its checksum"));
    }

    public byte[] ReadState()
    {
        try
        {
            return _state.UnpackBytes(ReadWhole().AsSpan(_front.Length));
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(_name, exception);
        }
    }

    // The front is all that comes before the state.
    private static (byte[] Front, Payload State) ReadFront(Stream stream, string name)
    {
        Span<byte> start = stackalloc byte[HeaderAt];
        CheckStart(start[..stream.ReadAtLeast(start, HeaderAt, throwOnEndOfStream: false)], name);
        var headerSize = SizeAt(start, HeaderSizeAt, MaxHeaderSize);
        var state = new Payload(
            Digest.Read(start[StateHashAt..]), SizeAt(start, StoredSizeAt, MaxStateSize), SizeAt(start, StateSizeAt, MaxStateSize));
        var frontSize = HeaderAt + headerSize + Digest.Size;
        if (stream.Length != frontSize + state.StoredSize)
            throw new InvalidDataException($"it has {stream.Length:N0} bytes, and should have {frontSize + state.StoredSize:N0}");

        var front = new byte[frontSize];
        start.CopyTo(front);
        stream.ReadExactly(front.AsSpan(HeaderAt));
        if (Digest.Of(front.AsSpan(..^Digest.Size)) != Digest.Read(front.AsSpan(^Digest.Size)))
            throw new InvalidDataException("its header fails its checksum");
        return (front, state);
    }

    private static void CheckStart(ReadOnlySpan<byte> start, string name)
    {
        if (start.IsEmpty) throw new InvalidDataException("it is empty");
        if (!start.StartsWith(Magic) && !Magic.StartsWith(start)) throw new GalleyException($"{name} is damaged, or is not a save.");
        if (start.Length < HeaderAt) throw new InvalidDataException("it is cut short");
        var version = BinaryPrimitives.ReadUInt32LittleEndian(start[VersionAt..]);
        if (version == 0) throw new InvalidDataException("its format version is 0");
        if (version > Version)
            throw new GalleyException(
                $"{name} is in a newer format ({version}) than this game reads ({Version}), or is damaged. Update the game.");
    }

    private static int SizeAt(ReadOnlySpan<byte> start, int offset, int limit) =>
        BinaryPrimitives.ReadUInt32LittleEndian(start[offset..]) is var size && size <= limit
            ? (int)size
            : throw new InvalidDataException($"it claims {size:N0} bytes where the limit is {limit:N0}");

    private static void RefuseOver(int limit, int size, string what)
    {
        if (size > limit) throw new GalleyException($"{what} takes {size:N0} bytes, and the limit is {limit:N0}.");
    }

    private static GalleyException Damaged(string name, InvalidDataException cause) => new($"{name} is damaged: {cause.Message}.", cause);
}
