using System.Buffers;
using System.Globalization;
using System.Text;
using Galley.Packages;

namespace Galley;

/// <summary>
/// Turns a slot's name into a file's and back. Only small letters, digits, '-' and '_' stand for themselves, so no name is a path, and
/// two names are two files even where the file system ignores case or normalises accents.
/// </summary>
internal static class SlotName
{
    /// <summary>In UTF-8. At three characters to a byte, with the longest ending, that fills the 255 of a file's name.</summary>
    public const int MostBytes = 80;

    /// <exception cref="GalleyException">It cannot be a slot's name.</exception>
    public static string ToFile(string? slot)
    {
        if (string.IsNullOrEmpty(slot)) throw new GalleyException("A slot needs a name.");
        Span<byte> bytes = stackalloc byte[MostBytes];
        var status = System.Text.Unicode.Utf8.FromUtf16(slot, bytes, out _, out var length, replaceInvalidSequences: false);
        if (status == OperationStatus.InvalidData) throw new GalleyException("A slot's name cannot hold half of a surrogate pair.");
        if (status != OperationStatus.Done) throw new GalleyException($"A slot's name can take at most {MostBytes} bytes of UTF-8.");

        var (file, isDevice) = (new StringBuilder(), DeviceNames.Has(slot));
        foreach (var piece in bytes[..length])
        {
            if (IsPlain((char)piece) && !(isDevice && file.Length == 0)) file.Append((char)piece);
            else file.Append(CultureInfo.InvariantCulture, $"%{piece:X2}");
        }
        return file + SaveFile.Extension;
    }

    /// <summary>The slot that is kept in a file of this name, or null if none is.</summary>
    public static string? FromFile(string file)
    {
        if (!file.EndsWith(SaveFile.Extension, StringComparison.Ordinal)) return null;
        var slot = Uri.UnescapeDataString(file[..^SaveFile.Extension.Length]);
        var fits = Encoding.UTF8.GetByteCount(slot) is > 0 and <= MostBytes && Ascii.IsValid(file);
        return fits && ToFile(slot) == file ? slot : null;
    }

    private static bool IsPlain(char letter) => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter is '-' or '_';
}
