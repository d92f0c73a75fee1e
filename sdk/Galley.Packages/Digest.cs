using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Galley.Packages;

/// <summary>An XXH3 128-bit hash. It tells content apart and finds damage; it is no defence against forgery.</summary>
internal readonly record struct Digest(ulong High, ulong Low)
{
    public const int Size = 16;

    /// <summary>Enough digits to name a file.</summary>
    public string Short => ToString()[..16];

    public static Digest Of(ReadOnlySpan<byte> bytes) => From(XxHash128.HashToUInt128(bytes));

    public static Digest Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static Digest Of(Value value) => Of(ValueWriter.Write(value).Span);

    public static Digest OfFile(string path)
    {
        using var file = PatientFile.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return From(hash.GetCurrentHashAsUInt128());
    }

    public static Digest Read(ReadOnlySpan<byte> bytes) => bytes.Length < Size
        ? throw new InvalidDataException("a hash is too short")
        : new(BinaryPrimitives.ReadUInt64BigEndian(bytes), BinaryPrimitives.ReadUInt64BigEndian(bytes[8..]));

    public static Digest Read(Value value) => Read(value.AsBlob().Span);

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteUInt64BigEndian(bytes, High);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[8..], Low);
    }

    public Value ToValue()
    {
        var bytes = new byte[Size];
        Write(bytes);
        return new BlobValue(bytes);
    }

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Size];
        Write(bytes);
        return Convert.ToHexStringLower(bytes);
    }

    private static Digest From(UInt128 hash) => new((ulong)(hash >> 64), (ulong)hash);
}
