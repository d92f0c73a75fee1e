using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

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
        var labelOffset = PackageFormat.HeaderSize + (labels.Count * PackageFormat.RecordSize);
        _index = new byte[labelOffset + labels.Sum(label => label.Length)];
        Length = _index.Length;

        var offsets = new Dictionary<Digest, long>();
        for (var number = 0; number < labels.Count; number++)
        {
            var payload = payloadAt(number);
            if (offsets.TryAdd(payload.Hash, PackageFormat.Align(Length)))
            {
                _stored.Add((number, payload.StoredSize));
                Length = PackageFormat.Align(Length) + payload.StoredSize;
            }
            labels[number].CopyTo(_index, labelOffset);
            WriteRecord(number, payload, offsets[payload.Hash], labelOffset, labels[number]);
            labelOffset += labels[number].Length;
        }
        Identity = Digest.Of(_index.AsSpan(PackageFormat.HeaderSize));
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
        ReadOnlySpan<byte> padding = stackalloc byte[PackageFormat.Alignment];
        foreach (var (number, size) in _stored)
        {
            output.Write(padding[..(int)(PackageFormat.Align(position) - position)]);
            _copyPayload(number, output);
            position = PackageFormat.Align(position) + size;
        }
    }

    private static byte[] LabelOf(PackageEntry entry) => Encoding.UTF8.GetBytes(
        string.Join('\0', [entry.Id, entry.Kind, .. entry.Hard.Select(id => "h" + id), .. entry.Soft.Select(id => "s" + id)]));

    private void WriteRecord(int number, Payload payload, long offset, int labelOffset, byte[] label)
    {
        var record = _index.AsSpan(PackageFormat.HeaderSize + (number * PackageFormat.RecordSize), PackageFormat.RecordSize);
        BinaryPrimitives.WriteInt64LittleEndian(record, offset);
        BinaryPrimitives.WriteInt32LittleEndian(record[8..], payload.StoredSize);
        BinaryPrimitives.WriteInt32LittleEndian(record[12..], payload.Size);
        payload.Hash.Write(record[16..]);
        BinaryPrimitives.WriteInt32LittleEndian(record[32..], labelOffset);
        BinaryPrimitives.WriteInt32LittleEndian(record[36..], label.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(record[40..], XxHash3.HashToUInt64(label));
        BinaryPrimitives.WriteUInt64LittleEndian(record[48..], XxHash3.HashToUInt64(record[..48], seed: number));
    }

    private void WriteHeader(int count)
    {
        var header = _index.AsSpan(0, PackageFormat.HeaderSize);
        PackageFormat.Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[4..], PackageFormat.Version);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], count);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], _index.Length);
        BinaryPrimitives.WriteInt64LittleEndian(header[16..], Length);
        Identity.Write(header[24..]);
        BinaryPrimitives.WriteUInt64LittleEndian(header[40..], XxHash3.HashToUInt64(header[..40]));
    }
}
