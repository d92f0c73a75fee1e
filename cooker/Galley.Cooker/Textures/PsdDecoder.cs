using System.Runtime.CompilerServices;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>
/// Reads the flattened picture that a Photoshop file holds beside its layers. StbImageSharp refuses greyscale, indexed and packed 16-bit
/// files, and pads one that is cut short.
/// </summary>
internal static class PsdDecoder
{
    private const string Format = "PSD";
    private const int ChannelsAt = 12, ModeAt = 24, HeaderSize = 26;
    private const int ProfileResource = 1039, TransparentIndexResource = 1047, VersionResource = 1057;

    // Packing shrinks 128 bytes to 2 at best.
    private const int MostPixelsPerByte = 64;

    private enum Mode { Grey = 1, Indexed = 2, Rgb = 3, Cmyk = 4, Duotone = 8 }

    public static bool Recognises(ReadOnlySpan<byte> file) => file.Length >= HeaderSize && file.StartsWith("8BPS"u8);

    public static bool MayHaveAlpha(ReadOnlySpan<byte> head) =>
        (Mode)head[ModeAt + 1] is var mode && (mode == Mode.Indexed || ReadUInt16BigEndian(head[ChannelsAt..]) > InksOf(mode));

    /// <summary>The file's colour profile. Empty where it has none, or ends before it.</summary>
    public static ReadOnlySpan<byte> ProfileOf(ReadOnlySpan<byte> file)
    {
        var resourcesAt = file.Length < HeaderSize + 4 ? file.Length : HeaderSize + 8L + ReadUInt32BigEndian(file[HeaderSize..]);
        return Resource(file[(int)Math.Min(resourcesAt, file.Length)..], ProfileResource);
    }

    public static Bitmap Decode(ReadOnlySpan<byte> bytes, Action<int, string> warn)
    {
        var file = new ImageBytes(bytes[4..], Format);
        if (file.BigEndian16() != 1) throw Unsupported("is in the large document format (PSB)");
        file.Take(6);
        var (channels, height, width) = (file.BigEndian16(), file.BigEndian32(), file.BigEndian32());
        var (depth, mode) = (file.BigEndian16(), (Mode)file.BigEndian16());
        Bitmap.CheckSize(width, height);
        if (!Enum.IsDefined(mode)) throw Unsupported("is in Lab, bitmap or multichannel mode");
        if (depth is not (8 or 16)) throw Unsupported($"has {depth} bits a channel");
        var inks = InksOf(mode);
        if (channels < inks) throw Bitmap.Damaged(Format, "it has too few channels");

        var palette = file.Take(file.BigEndian32());
        var resources = file.Take(file.BigEndian32());
        var hasLayers = file.Take(file.BigEndian32()).Length > 0;
        if (Resource(resources, VersionResource) is [_, _, _, _, 0, ..] && hasLayers)
            throw Unsupported("holds only layers, as it was saved without 'Maximize Compatibility'");
        if (width * height > (long)file.Rest.Length * MostPixelsPerByte) throw Bitmap.Damaged(Format, "it is cut short");

        var image = new Bitmap((int)width, (int)height);
        image.Pixels.Fill(Bitmap.Opaque);
        var planes = new PsdPlanes(file.Rest, channels, image.Height, depth / 8);
        for (var ink = 0; ink < Math.Min(inks, 3); ink++) planes.Read(image, (ref pixel, value) => pixel |= value << (8 * ink));
        if (mode == Mode.Cmyk) planes.Read(image, AddBlack);
        if (channels > inks) planes.Read(image, (ref pixel, value) => pixel = (pixel & ~Bitmap.Opaque) | (value << 24));

        if (mode == Mode.Indexed) LookUp(image.Pixels, palette, Resource(resources, TransparentIndexResource));
        else if (inks == 1) SpreadGrey(image.Pixels);
        if (channels > inks && hasLayers) RemoveWhiteBacking(image.Pixels);
        if (mode is Mode.Cmyk or Mode.Duotone) warn(TextureCodes.LeftOut, "The PSD's inks are only approximated. Convert it to RGB.");
        return image;
    }

    private static int InksOf(Mode mode) => mode switch { Mode.Rgb => 3, Mode.Cmyk => 4, _ => 1 };

    private static ReadOnlySpan<byte> Resource(ReadOnlySpan<byte> rest, int id)
    {
        while (rest.Length >= 12 && rest.StartsWith("8BIM"u8))
        {
            var lengthAt = 6 + ((rest[6] + 2) & ~1);
            if (lengthAt + 4 > rest.Length || ReadUInt32BigEndian(rest[lengthAt..]) > rest.Length - lengthAt - 4) break;
            var data = rest.Slice(lengthAt + 4, ReadInt32BigEndian(rest[lengthAt..]));
            if (ReadUInt16BigEndian(rest[4..]) == id) return data;
            rest = rest[Math.Min(rest.Length, lengthAt + 4 + data.Length + (data.Length & 1))..];
        }
        return [];
    }

    // Inks are stored inverted, so 255 is bare paper.
    private static void AddBlack(ref uint pixel, uint black) =>
        pixel = Bitmap.Opaque | ((byte)pixel * black / 255) | (((byte)(pixel >> 8) * black / 255) << 8)
            | (((byte)(pixel >> 16) * black / 255) << 16);

    private static void SpreadGrey(Span<uint> pixels)
    {
        foreach (ref var pixel in pixels) pixel |= (byte)pixel * 0x010100u;
    }

    private static void LookUp(Span<uint> pixels, ReadOnlySpan<byte> palette, ReadOnlySpan<byte> transparent)
    {
        if (palette.Length < 768) throw Bitmap.Damaged(Format, "it needs a palette and has none");
        var clear = transparent.Length >= 2 ? ReadUInt16BigEndian(transparent) : -1;
        foreach (ref var pixel in pixels)
        {
            int index = (byte)pixel;
            var alpha = index == clear ? 0 : pixel & Bitmap.Opaque;
            pixel = alpha | palette[index] | (uint)(palette[256 + index] << 8) | (uint)(palette[512 + index] << 16);
        }
    }

    // Photoshop flattens translucent layers over white. Other writers do not, and neither does a saved alpha channel, and then some
    // pixel is darker than white could leave it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RemoveWhiteBacking(Span<uint> pixels)
    {
        foreach (var pixel in pixels)
            if (Math.Min((byte)pixel, Math.Min((byte)(pixel >> 8), (byte)(pixel >> 16))) + (pixel >> 24) < 253) return;
        foreach (ref var pixel in pixels)
        {
            var alpha = (int)(pixel >> 24);
            if (alpha is 0 or 255) continue;
            var plain = pixel & Bitmap.Opaque;
            for (var shift = 0; shift < 24; shift += 8)
                plain |= (uint)Math.Clamp(((((byte)(pixel >> shift) + alpha - 255) * 255) + (alpha / 2)) / alpha, 0, 255) << shift;
            pixel = plain;
        }
    }

    private static ImportException Unsupported(string cause) =>
        new(TextureCodes.Unsupported, $"The PSD {cause}. Save it as 8-bit RGB with 'Maximize Compatibility' on, or export a PNG.");
}
