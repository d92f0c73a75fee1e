using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>
/// Reads a Radiance picture into <see cref="SharedExponent"/> texels. StbImageSharp takes four times the memory, pads a file that is cut
/// short, and reads only one order of rows.
/// </summary>
internal static class HdrDecoder
{
    private const string Format = "HDR";
    private const int ExponentBias = 128 + 8, LongestRun = 127;

    public static bool Recognises(ReadOnlySpan<byte> file) => file.StartsWith("#?"u8);

    public static Bitmap Decode(ReadOnlySpan<byte> bytes, Action<int, string> warn)
    {
        var file = new ImageBytes(bytes, Format);
        while (NextLine(ref file) is { Length: > 0 } line)
        {
            if (line.StartsWith("FORMAT=", StringComparison.Ordinal) && !line.EndsWith("rgbe", StringComparison.Ordinal))
                throw new ImportException(TextureCodes.Unsupported, "The HDR holds XYZ colours. Export it with RGB colours.");
        }
        var (width, height, orientation) = ReadShape(NextLine(ref file));
        // Each of a row's four channels takes two bytes for a run.
        if ((long)width * height > (long)file.Rest.Length * (LongestRun + 1) / 8) throw Bitmap.Damaged(Format, "it is cut short");
        var image = new Bitmap(width, height);
        for (var y = 0; y < height; y++) ReadRow(ref file, MemoryMarshal.AsBytes(image.Row(y)));
        if (!Repack(image.Pixels))
            warn(TextureCodes.LeftOut,
                $"The HDR has light brighter than {SharedExponent.Brightest}, which is clipped. Lower its exposure.");
        return Exif.TurnUpright(image, orientation);
    }

    private static string NextLine(ref ImageBytes file)
    {
        var length = file.Rest.IndexOf((byte)'\n');
        return Encoding.Latin1.GetString(file.Take(length < 0 ? long.MaxValue : length + 1)).Trim();
    }

    // As in "-Y 512 +X 1024": the axis that rows follow, and then the axis along a row.
    private static (int Width, int Height, Orientation Orientation) ReadShape(string line)
    {
        if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var down, var rows, var across, var columns]
            || !int.TryParse(rows, CultureInfo.InvariantCulture, out var height)
            || !int.TryParse(columns, CultureInfo.InvariantCulture, out var width))
            throw Bitmap.Damaged(Format, "it does not state its size");
        Bitmap.CheckSize(width, height);
        string[] orders = ["-Y+X", "-Y-X", "+Y-X", "+Y+X", "+X-Y", "-X-Y", "-X+Y", "+X+Y"];
        var order = Array.IndexOf(orders, down + across);
        return order >= 0 ? (width, height, Orientation.Upright + order) : throw Bitmap.Damaged(Format, "its axes are unknown");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadRow(ref ImageBytes file, Span<byte> row)
    {
        var width = row.Length / 4;
        if (file.Rest is not [2, 2, var high, var low, ..] || ((high << 8) | low) != width)
        {
            file.Take(row.Length).CopyTo(row);
            return;
        }
        file.Take(4);
        for (var channel = 0; channel < 4; channel++)
        {
            for (var x = 0; x < width;)
            {
                var code = file.Byte();
                var (repeats, count) = code > 128 ? (true, code - 128) : (false, code);
                if (count == 0 || x + count > width) throw Bitmap.Damaged(Format, "a run leaves its row");
                var values = file.Take(repeats ? 1 : count);
                for (var at = 0; at < count; at++) row[(4 * x++) + channel] = values[repeats ? 0 : at];
            }
        }
    }

    /// <returns>Whether all the light fitted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Repack(Span<uint> pixels)
    {
        var most = Vector3.Zero;
        foreach (ref var pixel in pixels)
        {
            var scale = pixel >> 24 == 0 ? 0 : MathF.ScaleB(1, (int)(pixel >> 24) - ExponentBias);
            var light = new Vector3((byte)pixel, (byte)(pixel >> 8), (byte)(pixel >> 16)) * scale;
            most = Vector3.Max(most, light);
            pixel = SharedExponent.Pack(light);
        }
        return MathF.Max(most.X, MathF.Max(most.Y, most.Z)) <= SharedExponent.Brightest;
    }
}
