using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Galley.Cooker.Diagnostics;
using Galley.Importing;

namespace Galley.Cooker.Yaml;

/// <summary>The one place where a source's bytes become text. It reads what a file marks, and guesses no code page.</summary>
internal static class TextDecoder
{
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xff, 0xfe, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        [0xff, 0xfe, ..] or [not 0, 0, ..] =>
            new UnicodeEncoding(bigEndian: false, byteOrderMark: bytes[1] != 0, throwOnInvalidBytes: true),
        [0xfe, 0xff, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: bytes[0] != 0, throwOnInvalidBytes: true),
        _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: bytes is [0xef, 0xbb, 0xbf, ..], throwOnInvalidBytes: true),
    };

    /// <exception cref="ImportException">The bytes are not Unicode.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = EncodingOf(bytes);
        var body = bytes[encoding.Preamble.Length..];
        if (encoding is UTF8Encoding && !Utf8.IsValid(body)) throw NotUtf8(body);
        try
        {
            return encoding.GetString(body).TrimStart('\ufeff');
        }
        catch (DecoderFallbackException)
        {
            var name = encoding.WebName.ToUpperInvariant();
            throw new ImportException((int)Code.Encoding, $"The file starts as {name} but does not go on so. Save it as UTF-8.");
        }
    }

    private static ImportException NotUtf8(ReadOnlySpan<byte> bytes)
    {
        var (line, column) = (1, 1);
        while (Rune.DecodeFromUtf8(bytes, out var letter, out var length) == OperationStatus.Done)
        {
            (line, column) = letter.Value == '\n' ? (line + 1, 1) : (line, column + 1);
            bytes = bytes[length..];
        }
        var message = $"Byte 0x{bytes[0]:X2} is not UTF-8; the file seems to use a legacy code page such as Windows-1252. "
            + "Save it with the UTF-8 encoding.";
        return new((int)Code.Encoding, message, line, column);
    }
}
