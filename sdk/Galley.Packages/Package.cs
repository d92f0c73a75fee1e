using System.IO.Hashing;
using System.IO.MemoryMappedFiles;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;
using static Galley.Packages.PackageFormat;

namespace Galley.Packages;

/// <summary>
/// A memory-mapped package. Opening costs the same whatever it holds: each record and payload carries its own checksum,
/// which is checked when that piece is read.
/// </summary>
internal sealed unsafe class Package : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly long _length;
    private byte* _start;

    private Package(string path, FileStream file)
    {
        Path = path;
        _length = file.Length;
        Span<byte> header = stackalloc byte[HeaderSize];
        var read = file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        CheckStart(path, header[..read], Magic);
        var check = ReadUInt64LittleEndian(header[HeaderField.Check..]);
        if (read < header.Length || check != XxHash3.HashToUInt64(header[..HeaderField.Check]))
            throw Damaged("its header fails its checksum");
        if (ReadInt64LittleEndian(header[HeaderField.FileLength..]) != _length)
            throw Damaged("it is not the length that its header gives");
        Count = ReadInt32LittleEndian(header[HeaderField.Count..]);
        if (Count < 0 || (long)Count * RecordSize > _length) throw Damaged("its index is larger than the file");
        Identity = Digest.Read(header[HeaderField.Identity..]);

        using var map =
            MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        _view.SafeMemoryMappedViewHandle.AcquirePointer(ref _start);
    }

    public string Path { get; }

    public int Count { get; }

    public Digest Identity { get; }

    public static Package Open(string path)
    {
        // Sharing delete lets a cook replace the build while a player has it open.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);
        return new(path, file);
    }

    /// <summary>The number of the entry with this id, or -1.</summary>
    public int IndexOf(string id)
    {
        var wanted = Encoding.UTF8.GetBytes(id);
        for (int low = 0, high = Count - 1; low <= high;)
        {
            var middle = low + ((high - low) / 2);
            var label = LabelAt(middle);
            var order = label[..Math.Max(0, label.IndexOf((byte)0))].SequenceCompareTo(wanted);
            if (order == 0) return middle;
            if (order < 0) low = middle + 1;
            else high = middle - 1;
        }
        return -1;
    }

    public PackageEntry EntryAt(int index)
    {
        var words = Encoding.UTF8.GetString(LabelAt(index)).Split('\0');
        if (words.Length < 2) throw Damaged($"entry {index} has no type");
        List<string> hard = [], soft = [];
        foreach (var word in words.AsSpan(2))
        {
            if (word.Length < 2) throw Damaged($"{words[0]} has an empty dependency");
            (word[0] == HardMark ? hard : soft).Add(word[1..]);
        }
        return new(words[0], words[1], PayloadAt(index), hard, soft);
    }

    /// <summary>An entry's id, kind and dependencies, as they are stored.</summary>
    public ReadOnlySpan<byte> LabelAt(int index)
    {
        var record = RecordAt(index);
        var offset = ReadInt32LittleEndian(record[RecordField.LabelOffset..]);
        var label = Slice(offset, ReadInt32LittleEndian(record[RecordField.LabelLength..]));
        return ReadUInt64LittleEndian(record[RecordField.LabelCheck..]) == XxHash3.HashToUInt64(label)
            ? label
            : throw Damaged($"the name of entry {index} fails its checksum");
    }

    public Payload PayloadAt(int index)
    {
        var record = RecordAt(index);
        return new(
            Digest.Read(record[RecordField.Hash..]),
            ReadInt32LittleEndian(record[RecordField.StoredSize..]),
            ReadInt32LittleEndian(record[RecordField.Size..]));
    }

    /// <summary>An entry's checked bytes, valid until the package is disposed.</summary>
    public ReadOnlySpan<byte> StoredAt(int index)
    {
        var payload = PayloadAt(index);
        var stored = Slice(OffsetAt(index), payload.StoredSize);
        return payload.Matches(stored) ? stored : throw Damaged($"{EntryAt(index).Id} fails its checksum");
    }

    public Value ReadAt(int index)
    {
        try
        {
            return PayloadAt(index).Unpack(StoredAt(index));
        }
        catch (InvalidDataException exception)
        {
            throw Damaged($"{EntryAt(index).Id} cannot be read, as {exception.Message}");
        }
    }

    /// <summary>Checks every byte of the file, padding included.</summary>
    public void Verify()
    {
        long end = ReadInt32LittleEndian(Slice(HeaderField.IndexEnd, sizeof(int)));
        if (Digest.Of(Slice(HeaderSize, end - HeaderSize)) != Identity)
            throw Damaged("its index fails its checksum");
        for (var index = 0; index < Count; index++)
        {
            var offset = OffsetAt(index);
            if (offset < end) continue;
            if (Slice(end, offset - end).ContainsAnyExcept((byte)0)) throw Damaged("its padding is not zero");
            end = offset + StoredAt(index).Length;
        }
    }

    public void Dispose()
    {
        if (_start is null) return;
        _start = null;
        _view.SafeMemoryMappedViewHandle.ReleasePointer();
        _view.Dispose();
    }

    private long OffsetAt(int index) => ReadInt64LittleEndian(RecordAt(index)[RecordField.Offset..]);

    private ReadOnlySpan<byte> RecordAt(int index)
    {
        var record = Slice(HeaderSize + ((long)index * RecordSize), RecordSize);
        return ReadUInt64LittleEndian(record[RecordField.Check..]) == XxHash3.HashToUInt64(record[..RecordField.Check], seed: index)
            ? record
            : throw Damaged($"entry {index} of its index fails its checksum");
    }

    private ReadOnlySpan<byte> Slice(long offset, long length)
    {
        ObjectDisposedException.ThrowIf(_start is null, this);
        if (offset < 0 || length is < 0 or > int.MaxValue || offset > _length - length) throw Damaged("it points outside itself");
        return new(_start + offset, (int)length);
    }

    private GalleyException Damaged(string why) => GalleyException.Damaged(Path, why);
}
