using System.Buffers;
using K4os.Compression.LZ4;

namespace Galley.Packages;

/// <summary>Identifies an asset's stored bytes. They are LZ4-compressed exactly when they are fewer than <paramref name="Size"/>.</summary>
internal readonly record struct Payload(Digest Hash, int StoredSize, int Size)
{
    // Below this, compression saves too little to be worth loading the decoder at start-up.
    private const int SmallestCompressed = 4096;

    public static (Payload Payload, ReadOnlyMemory<byte> Stored) Pack(Value value) => PackBytes(ValueWriter.Write(value));

    public static (Payload Payload, ReadOnlyMemory<byte> Stored) PackBytes(ReadOnlyMemory<byte> plain)
    {
        if (plain.Length > PackageFormat.MaxAssetSize)
            throw new GalleyException($"The cooked asset takes {plain.Length:N0} bytes; the limit is {PackageFormat.MaxAssetSize:N0}.");
        var stored = plain.Length < SmallestCompressed ? plain : CompressWherePays(plain);
        return (new(Digest.Of(stored.Span), stored.Length, plain.Length), stored);
    }

    public bool Matches(ReadOnlySpan<byte> stored) => stored.Length == StoredSize && Digest.Of(stored) == Hash;

    /// <summary>Decodes bytes that <see cref="Matches"/> has accepted. The result does not point into them.</summary>
    public Value Unpack(ReadOnlySpan<byte> stored) => ValueReader.Read(UnpackBytes(stored));

    /// <inheritdoc cref="Unpack"/>
    public byte[] UnpackBytes(ReadOnlySpan<byte> stored)
    {
        // LZ4 expands a byte to at most 255, so a larger claim is false and is refused before it is allocated.
        if (Size < StoredSize || Size > PackageFormat.MaxAssetSize || Size > 255L * StoredSize)
            throw new InvalidDataException("its size is impossible");
        return Size == StoredSize ? stored.ToArray() : Decompress(stored);
    }

    private static ReadOnlyMemory<byte> CompressWherePays(ReadOnlyMemory<byte> plain)
    {
        var worthwhile = plain.Length - (plain.Length / 8);
        var buffer = ArrayPool<byte>.Shared.Rent(worthwhile);
        var length = LZ4Codec.Encode(plain.Span, buffer.AsSpan(0, worthwhile));
        var stored = length > 0 ? buffer.AsSpan(0, length).ToArray() : plain;
        ArrayPool<byte>.Shared.Return(buffer);
        return stored;
    }

    private byte[] Decompress(ReadOnlySpan<byte> stored)
    {
        var plain = new byte[Size];
        return LZ4Codec.Decode(stored, plain) == Size ? plain : throw new InvalidDataException("it does not decompress");
    }
}
