using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Reads a PSD's flattened picture, which is stored one whole channel after another.</summary>
internal ref struct PsdPlanes
{
    private const int Raw = 0, Packed = 1;

    private readonly int _sampleSize;
    private readonly bool _isPacked;
    private ImageBytes _rows, _rowLengths;

    public PsdPlanes(ReadOnlySpan<byte> section, int channels, int height, int sampleSize)
    {
        _sampleSize = sampleSize;
        _rows = new(section, "PSD");
        _isPacked = _rows.BigEndian16() switch
        {
            Raw => false,
            Packed => true,
            _ => throw Bitmap.Damaged("PSD", "its picture has an unknown compression"),
        };
        _rowLengths = new(_rows.Take(_isPacked ? 2L * channels * height : 0), "PSD");
    }

    public delegate void Merge(ref uint pixel, uint value);

    /// <summary>Merges the next channel into the image, as values from 0 to 255.</summary>
    public void Read(Bitmap image, Merge merge)
    {
        var unpacked = new byte[image.Width * _sampleSize];
        for (var y = 0; y < image.Height; y++)
        {
            var stored = _isPacked ? Unpack(_rows.Take(_rowLengths.BigEndian16()), unpacked) : _rows.Take(unpacked.Length);
            var row = image.Row(y);
            for (var x = 0; x < row.Length; x++)
                merge(ref row[x], _sampleSize == 1 ? stored[x] : (ReadUInt16BigEndian(stored[(2 * x)..]) + 128u) / 257);
        }
    }

    // PackBits: a signed count says to copy that many bytes and one more, or to repeat one.
    private static byte[] Unpack(ReadOnlySpan<byte> stored, byte[] row)
    {
        var packed = new ImageBytes(stored, "PSD");
        for (var rest = row.AsSpan(); !rest.IsEmpty;)
        {
            int count = (sbyte)packed.Byte();
            if (count == sbyte.MinValue) continue;
            var run = rest[..Math.Min(rest.Length, Math.Abs(count) + 1)];
            if (count < 0) run.Fill(packed.Byte());
            else packed.Take(run.Length).CopyTo(run);
            rest = rest[run.Length..];
        }
        return row;
    }
}
