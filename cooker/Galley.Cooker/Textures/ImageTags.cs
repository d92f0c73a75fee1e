using System.IO.Compression;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>What a PNG, JPEG, WebP or PSD says about how to show its pixels. A damaged tag is passed over, as viewers do.</summary>
internal sealed class ImageTags
{
    private const int MostProfileBytes = 1 << 20;

    public Orientation Orientation { get; private set; } = Orientation.Upright;

    /// <summary>Whether it declares another colour space than sRGB.</summary>
    public bool HasOtherColors { get; private set; }

    public bool IsAnimated { get; private set; }

    /// <summary>Set where the bytes are only the start of the file, and its EXIF data may come later.</summary>
    public bool MayFollow { get; private set; }

    public static ImageTags Read(ReadOnlySpan<byte> file)
    {
        var tags = new ImageTags();
        if (file is [0x89, (byte)'P', (byte)'N', (byte)'G', _, _, _, _, .. var chunks]) tags.ReadPng(chunks);
        else if (file is [0xFF, 0xD8, .. var segments]) tags.ReadJpeg(segments);
        else if (WebpReader.Recognises(file)) tags.ReadWebp(file[WebpReader.HeaderSize..]);
        else if (PsdDecoder.Recognises(file)) tags.HasOtherColors = ColorProfile.IsOtherThanSrgb(PsdDecoder.ProfileOf(file));
        return tags;
    }

    private void ReadPng(ReadOnlySpan<byte> rest)
    {
        // A profile, or the mark for sRGB, wins over a plain gamma.
        bool? byProfile = null;
        for (; rest.Length >= 12 && ReadUInt32BigEndian(rest) <= rest.Length - 12; rest = rest[(12 + ReadInt32BigEndian(rest))..])
        {
            ReadOnlySpan<byte> name = rest[4..8], data = rest.Slice(8, ReadInt32BigEndian(rest));
            if (name.SequenceEqual("IDAT"u8)) break;
            if (name.SequenceEqual("eXIf"u8)) Orientation = Exif.OrientationOf(data);
            else if (name.SequenceEqual("acTL"u8)) IsAnimated = data.Length >= 4 && ReadUInt32BigEndian(data) > 1;
            else if (name.SequenceEqual("sRGB"u8)) byProfile ??= false;
            else if (name.SequenceEqual("iCCP"u8)) byProfile = ColorProfile.IsOtherThanSrgb(InflateProfile(data));
            else if (name.SequenceEqual("gAMA"u8)) HasOtherColors = data.Length == 4 && ReadUInt32BigEndian(data) is < 42000 or > 49000;
        }
        HasOtherColors = byProfile ?? HasOtherColors;
        MayFollow = rest.Length < 8 || !rest[4..].StartsWith("IDAT"u8);
    }

    private void ReadJpeg(ReadOnlySpan<byte> rest)
    {
        const int App1 = 0xE1, App2 = 0xE2, StartOfScan = 0xDA;
        var hasExif = false;
        while (rest is [0xFF, not StartOfScan and var marker, _, _, ..])
        {
            var length = marker == 0xFF ? -1 : Math.Max(2, (int)ReadUInt16BigEndian(rest[2..]));
            var data = length < 0 ? [] : rest[4..Math.Min(rest.Length, 2 + length)];
            if (marker == App1 && !hasExif && (hasExif = data.StartsWith("Exif\0\0"u8))) Orientation = Exif.OrientationOf(data);
            if (marker == App2 && data.StartsWith("ICC_PROFILE\0\x01"u8) && data.Length > 14)
                HasOtherColors = ColorProfile.IsOtherThanSrgb(data[14..]);
            rest = rest[Math.Min(rest.Length, 2 + length)..];
        }
        MayFollow = !hasExif && rest.Length < 4;
    }

    private void ReadWebp(ReadOnlySpan<byte> rest)
    {
        const int AnimationFlag = 2, ExifFlag = 8;
        while (rest.Length >= 8 && ReadUInt32LittleEndian(rest[4..]) <= rest.Length - 8)
        {
            var data = rest.Slice(8, ReadInt32LittleEndian(rest[4..]));
            if (rest.StartsWith("VP8X"u8) && data is [var flags, ..])
                (IsAnimated, MayFollow) = ((flags & AnimationFlag) != 0, (flags & ExifFlag) != 0);
            if (rest.StartsWith("EXIF"u8)) (Orientation, MayFollow) = (Exif.OrientationOf(data), false);
            if (rest.StartsWith("ICCP"u8)) HasOtherColors = ColorProfile.IsOtherThanSrgb(data);
            rest = rest[Math.Min(rest.Length, 8 + data.Length + (data.Length & 1))..];
        }
    }

    private static ReadOnlySpan<byte> InflateProfile(ReadOnlySpan<byte> chunk)
    {
        var nameLength = chunk.IndexOf((byte)0);
        if (nameLength < 0 || nameLength + 2 > chunk.Length) return [];
        using var packed = new ZLibStream(new MemoryStream(chunk[(nameLength + 2)..].ToArray()), CompressionMode.Decompress);
        var profile = new byte[Math.Min(MostProfileBytes, chunk.Length * 64L)];
        try
        {
            return profile.AsSpan(0, packed.ReadAtLeast(profile, profile.Length, throwOnEndOfStream: false));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return [];
        }
    }
}
