using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>How stored pixels must be turned to be seen upright. The numbers are EXIF's.</summary>
internal enum Orientation { Upright = 1, Mirrored, HalfTurn, Flipped, Transposed, Clockwise, Transversed, Anticlockwise }

/// <summary>Reads and applies the rotation that a camera notes in a picture.</summary>
internal static class Exif
{
    private const int OrientationTag = 0x112, EntrySize = 12;

    public static Orientation OrientationOf(ReadOnlySpan<byte> exif)
    {
        var tiff = exif.StartsWith("Exif\0\0"u8) ? exif[6..] : exif;
        var isLittle = tiff.StartsWith("II*\0"u8);
        if (tiff.Length < 8 || !(isLittle || tiff.StartsWith("MM\0*"u8))) return Orientation.Upright;
        var start = isLittle ? ReadUInt32LittleEndian(tiff[4..]) : ReadUInt32BigEndian(tiff[4..]);
        if (start > tiff.Length - 2) return Orientation.Upright;
        var entries = tiff[((int)start + 2)..];
        for (var left = Short(tiff[(int)start..]); left > 0 && entries.Length >= EntrySize; left--, entries = entries[EntrySize..])
            if (Short(entries) == OrientationTag && (Orientation)Short(entries[8..]) is var found && Enum.IsDefined(found)) return found;
        return Orientation.Upright;

        int Short(ReadOnlySpan<byte> bytes) => isLittle ? ReadUInt16LittleEndian(bytes) : ReadUInt16BigEndian(bytes);
    }

    /// <summary>Gives the upright image, and disposes of the stored one if that is another.</summary>
    public static Bitmap TurnUpright(Bitmap stored, Orientation orientation)
    {
        if (orientation == Orientation.Upright) return stored;
        using var source = stored;
        var swapsAxes = orientation >= Orientation.Transposed;
        var fromRight = orientation is Orientation.Mirrored or Orientation.HalfTurn or Orientation.Transversed or Orientation.Anticlockwise;
        var fromBottom = orientation is Orientation.HalfTurn or Orientation.Flipped or Orientation.Clockwise or Orientation.Transversed;
        var upright = swapsAxes ? new Bitmap(source.Height, source.Width) : new Bitmap(source.Width, source.Height);
        var target = upright.Pixels;
        for (var y = 0; y < source.Height; y++)
        {
            var row = source.Row(fromBottom ? source.Height - 1 - y : y);
            for (var x = 0; x < row.Length; x++)
                target[swapsAxes ? (x * upright.Width) + y : (y * upright.Width) + x] = row[fromRight ? row.Length - 1 - x : x];
        }
        return upright;
    }
}
