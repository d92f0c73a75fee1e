using System.Buffers.Binary;

namespace Galley.Packages;

/// <summary>The constants of the format that docs/package-format.md specifies.</summary>
internal static class PackageFormat
{
    public const int Version = 2;
    public const string Extension = ".gpak";

    /// <summary>Every Galley file starts with four letters and then its version.</summary>
    public const int VersionOffset = 4, StartSize = 8;

    public const int HeaderSize = 48;
    public const int RecordSize = 56;
    public const int Alignment = 16;

    /// <summary>The letter before a dependency's id in a label.</summary>
    public const char HardMark = 'h', SoftMark = 's';

    /// <summary>The most that one asset may take once decompressed.</summary>
    public const int MaxAssetSize = 1536 * 1024 * 1024;

    public static ReadOnlySpan<byte> Magic => "GPAK"u8;

    public static long Align(long offset) => (offset + Alignment - 1) & -Alignment;

    /// <summary>Checks the four letters and the version that every Galley file starts with.</summary>
    public static void CheckStart(string path, ReadOnlySpan<byte> start, ReadOnlySpan<byte> magic)
    {
        if (start.Length < StartSize || !start.StartsWith(magic))
            throw GalleyException.Damaged(path, "it does not start as a Galley file does");
        var version = BinaryPrimitives.ReadUInt32LittleEndian(start[VersionOffset..]);
        if (version > Version)
            throw new GalleyException(
                $"{path} is in a newer format ({version}) than this Galley reads ({Version}), or is damaged. Update Galley.");
        if (version == 0) throw GalleyException.Damaged(path, "its format version is 0");
    }

    /// <summary>Where each field of the header starts.</summary>
    public static class HeaderField
    {
        public const int Count = 8, IndexEnd = 12, FileLength = 16, Identity = 24, Check = 40;
    }

    /// <summary>Where each field of an entry's record starts.</summary>
    public static class RecordField
    {
        public const int Offset = 0, StoredSize = 8, Size = 12, Hash = 16, LabelOffset = 32, LabelLength = 36, LabelCheck = 40, Check = 48;
    }
}
