using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>
/// Reads TGA 1.0 and 2.0. StbImageSharp cannot be made right from outside: it ignores right-to-left order, a palette's first index,
/// 16-bit alpha and the extension area, and reads on silently past the end of the file or of the palette.
/// </summary>
internal static class TgaDecoder
{
    // Places in the header.
    private const int IdLengthAt = 0, HasPaletteAt = 1, TypeAt = 2, FirstIndexAt = 3, PaletteLengthAt = 5, PaletteBitsAt = 7;
    private const int WidthAt = 12, HeightAt = 14, BitsAt = 16, DescriptorAt = 17, HeaderSize = 18;

    // A bit of the type, and those of the descriptor.
    private const int Packed = 8;
    private const int AlphaDepth = 0x0F, FromRight = 0x10, FromTop = 0x20, Interleaving = 0xC0;

    private const int FooterSize = 26;
    private const int ExtensionSize = 495;
    private const int StraightAlpha = 3;
    private const int PremultipliedAlpha = 4;

    private enum ImageKind { Palette = 1, TrueColor, Grey }

    /// <summary>TGA has no signature, so this asks whether the header makes sense.</summary>
    public static bool Recognises(ReadOnlySpan<byte> file) => file.Length >= HeaderSize
        && file[HasPaletteAt] <= 1
        && (ImageKind)(file[TypeAt] & ~Packed) is ImageKind.Palette or ImageKind.TrueColor or ImageKind.Grey
        && file[BitsAt] is 1 or 8 or 15 or 16 or 24 or 32;

    public static bool MayHaveAlpha(ReadOnlySpan<byte> header) => header[BitsAt] is 16 or 32 || header[PaletteBitsAt] is 16 or 32;

    public static Bitmap Decode(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        var kind = (ImageKind)(file[TypeAt] & ~Packed);
        var packed = (file[TypeAt] & Packed) != 0;
        var descriptor = file[DescriptorAt];
        int width = ReadUInt16LittleEndian(file[WidthAt..]), height = ReadUInt16LittleEndian(file[HeightAt..]), bits = file[BitsAt];
        Bitmap.CheckSize(width, height);
        if (bits == 1) throw Unsupported("has 1-bit pixels");
        if (kind == ImageKind.TrueColor ? bits == 8 : bits is not (8 or 16)) throw Damaged($"its type cannot have {bits} bits a pixel");
        if ((descriptor & Interleaving) != 0) throw Unsupported("has interleaved rows");

        var rest = new ImageBytes(file[HeaderSize..], "TGA");
        rest.Take(file[IdLengthAt]);
        var paletteLength = file[HasPaletteAt] * ReadUInt16LittleEndian(file[PaletteLengthAt..]);
        var paletteBytes = rest.Take(paletteLength * BytesOf(file[PaletteBitsAt]));
        var palette = kind == ImageKind.Palette ? ReadPalette(paletteBytes, file[PaletteBitsAt]) : [];
        var format = new PixelFormat(kind, BytesOf(bits), palette, ReadUInt16LittleEndian(file[FirstIndexAt..]));
        var leastBytes = packed ? width * height / 128 * (1 + format.Size) : width * height * format.Size;
        if (rest.Rest.Length < leastBytes) throw Damaged("it is cut short");

        var image = new Bitmap(width, height);
        if (packed) Unpack(rest, format, image.Pixels);
        else Convert(rest.Rest, format, image.Pixels);
        Orient(image, fromRight: (descriptor & FromRight) != 0, fromBottom: (descriptor & FromTop) == 0);

        var colorBits = kind == ImageKind.Palette ? file[PaletteBitsAt] : bits;
        if (colorBits is 15 or 16 or 32)
        {
            var implied = kind == ImageKind.Grey || (kind == ImageKind.Palette && colorBits == 32);
            var declared = colorBits != 15 && (implied || (descriptor & AlphaDepth) != 0);
            SettleAlpha(image, AttributesType(file) ?? (declared ? StraightAlpha : 0), warn);
        }
        return image;
    }

    private static int BytesOf(int bits) => (bits + 7) / 8;

    private static uint[] ReadPalette(ReadOnlySpan<byte> entries, int bits)
    {
        if (entries.IsEmpty) throw Damaged("it needs a palette and has none");
        if (bits is not (15 or 16 or 24 or 32)) throw Unsupported($"has {bits}-bit palette entries");
        var palette = new uint[entries.Length / BytesOf(bits)];
        Convert(entries, new(ImageKind.TrueColor, BytesOf(bits), [], 0), palette);
        return palette;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(ImageBytes rest, in PixelFormat format, Span<uint> pixels)
    {
        while (!pixels.IsEmpty)
        {
            var packet = rest.Byte();
            var run = pixels[..Math.Min((packet & 127) + 1, pixels.Length)];
            var stored = packet < 128 ? run.Length : 1;
            Convert(rest.Take(stored * format.Size), format, run[..stored]);
            run[stored..].Fill(run[0]);
            pixels = pixels[run.Length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert(ReadOnlySpan<byte> source, in PixelFormat format, Span<uint> pixels)
    {
        var done = 0;
        var size = format.Size;
        if (size >= 3)
        {
            var order = size == 3
                ? Vector128.Create((byte)2, 1, 0, 0, 5, 4, 3, 0, 8, 7, 6, 0, 11, 10, 9, 0)
                : Vector128.Create((byte)2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
            var alpha = Vector128.Create(size == 3 ? Bitmap.Opaque : 0);
            for (; done + 6 <= pixels.Length; done += 4)
                (Vector128.ShuffleNative(Vector128.Create(source[(done * size)..]), order).AsUInt32() | alpha).CopyTo(pixels[done..]);
        }
        for (; done < pixels.Length; done++) pixels[done] = format.Read(source.Slice(done * size, size));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Orient(Bitmap image, bool fromRight, bool fromBottom)
    {
        for (var y = 0; fromRight && y < image.Height; y++) image.Row(y).Reverse();
        using var spare = new Bitmap(image.Width, 1);
        for (var y = 0; fromBottom && y < image.Height / 2; y++)
        {
            image.Row(y).CopyTo(spare.Pixels);
            image.Row(image.Height - 1 - y).CopyTo(image.Row(y));
            spare.Pixels.CopyTo(image.Row(image.Height - 1 - y));
        }
    }

    private static int? AttributesType(ReadOnlySpan<byte> file)
    {
        if (file.Length < HeaderSize + FooterSize || !file.EndsWith("TRUEVISION-XFILE.\0"u8)) return null;
        long area = ReadUInt32LittleEndian(file[^FooterSize..]);
        if (area < HeaderSize || area + ExtensionSize > file.Length - FooterSize) return null;

        // An area of any other size is not TGA 2.0's.
        var extension = file.Slice((int)area, ExtensionSize);
        return ReadUInt16LittleEndian(extension) == ExtensionSize ? extension[^1] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SettleAlpha(Bitmap image, int attributesType, Action<int, string> warn)
    {
        var (least, most) = image.AlphaRange();
        if (least == 255) return;
        if (most == 0 || attributesType is not (StraightAlpha or PremultipliedAlpha))
        {
            if (least != most)
                warn(TextureCodes.AlphaDropped, "The TGA holds a mask but declares no alpha, so it is opaque. Export it with alpha.");
            image.MakeOpaque();
        }
        else if (attributesType == PremultipliedAlpha)
        {
            var bytes = image.Bytes;
            for (var at = 0; at < bytes.Length; at++)
            {
                int alpha = bytes[at | 3];
                if ((at & 3) != 3 && alpha > 0) bytes[at] = (byte)Math.Min(255, ((bytes[at] * 255) + (alpha / 2)) / alpha);
            }
        }
    }

    private static ImportException Unsupported(string trait) =>
        new(TextureCodes.Unsupported, $"The TGA {trait}, which TGA 2.0 does not provide for. Export it with 24 or 32 bits a pixel.");

    private static ImportException Damaged(string cause) => Bitmap.Damaged("TGA", cause);

    private readonly record struct PixelFormat(ImageKind Kind, int Size, uint[] Palette, int FirstIndex)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Read(ReadOnlySpan<byte> stored)
        {
            if (Size >= 3)
                return stored[2] | ((uint)stored[1] << 8) | ((uint)stored[0] << 16) | (Size == 4 ? (uint)stored[3] << 24 : Bitmap.Opaque);
            uint value = Size == 1 ? stored[0] : ReadUInt16LittleEndian(stored);
            return Kind switch
            {
                ImageKind.Palette => value - (uint)FirstIndex < Palette.Length ? Palette[value - FirstIndex] : throw OutsidePalette(value),
                ImageKind.Grey => (stored[0] * 0x010101u) | (Size == 2 ? (uint)stored[1] << 24 : Bitmap.Opaque),
                _ => Widen(value >> 10) | (Widen(value >> 5) << 8) | (Widen(value) << 16) | (value >= 0x8000 ? Bitmap.Opaque : 0),
            };
        }

        private static uint Widen(uint fiveBits) => (((fiveBits & 31) * 255) + 15) / 31;

        private ImportException OutsidePalette(uint index) =>
            Damaged($"a pixel uses colour {index}, and its palette runs from {FirstIndex} to {FirstIndex + Palette.Length - 1}");
    }
}
