using System.Buffers.Binary;

namespace Galley.Packages;

/// <summary>A small file that holds one value behind four letters, the format version and a checksum.</summary>
internal static class SealedFile
{
    private const int HeaderSize = PackageFormat.StartSize + Digest.Size;

    public static byte[] Seal(ReadOnlySpan<byte> magic, Value value)
    {
        var body = ValueWriter.Write(value).Span;
        var bytes = GC.AllocateUninitializedArray<byte>(HeaderSize + body.Length);
        magic.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(PackageFormat.VersionOffset), PackageFormat.Version);
        Digest.Of(body).Write(bytes.AsSpan(PackageFormat.StartSize));
        body.CopyTo(bytes.AsSpan(HeaderSize));
        return bytes;
    }

    public static T Unseal<T>(string path, ReadOnlySpan<byte> magic, ReadOnlyMemory<byte> bytes, Func<MapValue, T> read)
    {
        PackageFormat.CheckStart(path, bytes.Span, magic);
        if (bytes.Length < HeaderSize || ChecksumOf(bytes.Span) != Digest.Of(bytes.Span[HeaderSize..]))
            throw GalleyException.Damaged(path, "it fails its checksum");
        try
        {
            return read(ValueReader.Read(bytes[HeaderSize..]).AsMap());
        }
        catch (InvalidDataException exception)
        {
            throw GalleyException.Damaged(path, exception.Message, exception);
        }
    }

    public static Digest ChecksumOf(ReadOnlySpan<byte> bytes) => Digest.Read(bytes[PackageFormat.StartSize..]);
}
