using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Tells an ICC profile that changes an image's look from the many that only restate sRGB.</summary>
internal static class ColorProfile
{
    private const int SpaceAt = 16, TagCountAt = 128, TagSize = 12;

    // The X of sRGB's red and green, as profiles state them. Adobe RGB and Display P3 are over 0.07 away.
    private const double SrgbRedX = 0.436, SrgbGreenX = 0.385, Tolerance = 0.02;

    // The light that sRGB gives half way up its scale.
    private const double SrgbMiddle = 0.214;

    public static bool IsOtherThanSrgb(ReadOnlySpan<byte> profile)
    {
        if (profile.Length < TagCountAt + 4) return false;
        if (profile[SpaceAt..].StartsWith("CMYK"u8)) return true;
        return Differs(XOf(Tag(profile, "rXYZ"u8)), SrgbRedX)
            || Differs(XOf(Tag(profile, "gXYZ"u8)), SrgbGreenX)
            || Differs(MiddleOf(Tag(profile, "gTRC"u8)), SrgbMiddle);
    }

    private static bool Differs(double? found, double expected) => found is { } value && Math.Abs(value - expected) > Tolerance;

    private static double? XOf(ReadOnlySpan<byte> tag) => tag.Length >= 12 ? ReadInt32BigEndian(tag[8..]) / 65536.0 : null;

    // A curve is a power, or a table. A parametric one with more than a power is sRGB's shape, whose power is 2.4.
    private static double? MiddleOf(ReadOnlySpan<byte> tag)
    {
        if (tag.Length < 12) return null;
        if (tag.StartsWith("para"u8))
            return tag.Length >= 16 && tag[9] == 0 ? Math.Pow(0.5, ReadInt32BigEndian(tag[12..]) / 65536.0) : null;
        return ReadUInt32BigEndian(tag[8..]) switch
        {
            0 => 0.5,
            var count when count > (tag.Length - 12) / 2 => null,
            1 => Math.Pow(0.5, ReadUInt16BigEndian(tag[12..]) / 256.0),
            var count => (Entry(tag, (count - 1) / 2) + Entry(tag, count / 2)) / 2,
        };

        static double Entry(ReadOnlySpan<byte> tag, uint index) => ReadUInt16BigEndian(tag[(12 + (2 * (int)index))..]) / 65535.0;
    }

    private static ReadOnlySpan<byte> Tag(ReadOnlySpan<byte> profile, ReadOnlySpan<byte> name)
    {
        var entries = profile[(TagCountAt + 4)..];
        for (var left = ReadUInt32BigEndian(profile[TagCountAt..]); left > 0 && entries.Length >= TagSize; left--)
        {
            long start = ReadUInt32BigEndian(entries[4..]), length = ReadUInt32BigEndian(entries[8..]);
            if (entries.StartsWith(name) && start + length <= profile.Length) return profile.Slice((int)start, (int)length);
            entries = entries[TagSize..];
        }
        return [];
    }
}
