using System.IO.Hashing;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;
using static Galley.Packages.PackageFormat;

namespace Galley.Packages;

/// <summary>
/// Lays a package out from its entries alone, so that its name is known, and an unchanged one skipped, before any payload is read.
/// </summary>
internal sealed class PackageWriter
{
    private readonly byte[] _index;
    private readonly List<(int Number, int Size)> _stored = [];
    private readonly Action<int, Stream> _copyPayload;

    private PackageWriter(List<byte[]> labels, Func<int, Payload> payloadAt, Action<int, Stream> copyPayload)
    {
        _copyPayload = copyPayload;
        var labelOffset = HeaderSize + (labels.Count * RecordSize);
        _index = new byte[labelOffset + labels.Sum(label => label.Length)];
        Length = _index.Length;

        var offsets = new Dictionary<Digest, long>();
        for (var number = 0; number < labels.Count; number++)
        {
            var payload = payloadAt(number);
            if (offsets.TryAdd(payload.Hash, Align(Length)))
            {
                _stored.Add((number, payload.StoredSize));
                Length = Align(Length) + payload.StoredSize;
            }
            labels[number].CopyTo(_index, labelOffset);
            WriteRecord(number, payload, offsets[payload.Hash], labelOffset, labels[number]);
            labelOffset += labels[number].Length;
        }
        Identity = Digest.Of(_index.AsSpan(HeaderSize));
        WriteHeader(labels.Count);
    }

    /// <summary>The hash of the index, which holds the hash of every payload.</summary>
    public Digest Identity { get; }

    public long Length { get; }

    public static PackageWriter Of(IEnumerable<PackageEntry> entries, Action<PackageEntry, Stream> copyPayload)
    {
        var sorted = entries.Select(entry => (Entry: entry, Id: Encoding.UTF8.GetBytes(entry.Id))).ToList();
        sorted.Sort((left, right) => left.Id.AsSpan().SequenceCompareTo(right.Id));
        return new(
            sorted.ConvertAll(item => LabelOf(item.Entry)),
            number => sorted[number].Entry.Payload,
            (number, output) => copyPayload(sorted[number].Entry, output));
    }

    /// <summary>The entries of <paramref name="package"/>, by their numbers, with other payloads. No name is decoded.</summary>
    public static PackageWriter Revising(Package package, Func<int, Payload> payloadAt, Action<int, Stream> copyPayload) =>
        new([.. Enumerable.Range(0, package.Count).Select(number => package.LabelAt(number).ToArray())], payloadAt, copyPayload);

    /// <summary>Writes the package, asking for one payload at a time. Entries with equal bytes share one copy.</summary>
    public void WriteTo(Stream output)
    {
        output.Write(_index);
        long position = _index.Length;
        ReadOnlySpan<byte> padding = stackalloc byte[Alignment];
        foreach (var (number, size) in _stored)
        {
            output.Write(padding[..(int)(Align(position) - position)]);
            _copyPayload(number, output);
            position = Align(position) + size;
        }
    }

    private static byte[] LabelOf(PackageEntry entry) => Encoding.UTF8.GetBytes(
        string.Join('\0', [entry.Id, entry.Kind, .. entry.Hard.Select(id => HardMark + id), .. entry.Soft.Select(id => SoftMark + id)]));

    private void WriteRecord(int number, Payload payload, long offset, int labelOffset, byte[] label)
    {
        var record = _index.AsSpan(HeaderSize + (number * RecordSize), RecordSize);
        WriteInt64LittleEndian(record[RecordField.Offset..], offset);
        WriteInt32LittleEndian(record[RecordField.StoredSize..], payload.StoredSize);
        WriteInt32LittleEndian(record[RecordField.Size..], payload.Size);
        payload.Hash.Write(record[RecordField.Hash..]);
        WriteInt32LittleEndian(record[RecordField.LabelOffset..], labelOffset);
        WriteInt32LittleEndian(record[RecordField.LabelLength..], label.Length);
        WriteUInt64LittleEndian(record[RecordField.LabelCheck..], XxHash3.HashToUInt64(label));
        WriteUInt64LittleEndian(record[RecordField.Check..], XxHash3.HashToUInt64(record[..RecordField.Check], seed: number));
    }

    private void WriteHeader(int count)
    {
        var header = _index.AsSpan(0, HeaderSize);
        Magic.CopyTo(header);
        WriteInt32LittleEndian(header[VersionOffset..], PackageFormat.Version);
        WriteInt32LittleEndian(header[HeaderField.Count..], count);
        WriteInt32LittleEndian(header[HeaderField.IndexEnd..], _index.Length);
        WriteInt64LittleEndian(header[HeaderField.FileLength..], Length);
        Identity.Write(header[HeaderField.Identity..]);
        WriteUInt64LittleEndian(header[HeaderField.Check..], XxHash3.HashToUInt64(header[..HeaderField.Check]));
    }
}
