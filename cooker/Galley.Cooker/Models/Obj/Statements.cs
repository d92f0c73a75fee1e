using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Galley.Cooker.Yaml;
using Galley.Importing;

namespace Galley.Cooker.Models.Obj;

/// <summary>Reads an OBJ or MTL file a statement at a time, and each statement a word at a time.</summary>
internal ref struct Statements
{
    private ReadOnlySpan<byte> _file, _line, _rest;
    private int _linesRead;

    public Statements(ReadOnlySpan<byte> file)
    {
        _file = file is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? Encoding.UTF8.GetBytes(TextDecoder.Decode(file)) : file;
        if (_file.StartsWith(Encoding.UTF8.Preamble)) _file = _file[3..];
    }

    public int Line { get; private set; }

    /// <summary>Where the last word started.</summary>
    public int Column { get; private set; }

    /// <summary>Whether the statement has no more words. A comment ends it.</summary>
    public readonly bool IsAtEnd => _rest is [] or [(byte)'#', ..];

    private static ReadOnlySpan<byte> Blanks => " \t\0\x1a"u8;

    /// <summary>Moves to the next statement, and gives its first word. Empty at the end of the file.</summary>
    public ReadOnlySpan<byte> Next()
    {
        for (_rest = []; IsAtEnd && !_file.IsEmpty;)
        {
            Line = _linesRead + 1;
            _line = NextLine();
            if (_line is [.., (byte)'\\']) _line = JoinContinued(_line);
            _rest = _line.TrimStart(Blanks);
        }
        return Word();
    }

    public ReadOnlySpan<byte> Word()
    {
        Column = _line.Length - _rest.Length + 1;
        if (IsAtEnd) return [];
        var length = _rest.IndexOfAny(Blanks) is >= 0 and var blank ? blank : _rest.Length;
        var word = _rest[..length];
        _rest = _rest[length..].TrimStart(Blanks);
        return word;
    }

    /// <summary>
    /// The rest of the statement, as a name or path that may hold spaces and '#'. Old exporters write these in a legacy code page.
    /// </summary>
    public readonly string Rest() => (Utf8.IsValid(_rest) ? Encoding.UTF8 : Encoding.Latin1).GetString(_rest);

    public readonly bool NextStartsWith(char letter) => _rest.StartsWith((byte)letter);

    /// <summary>Reads the next word if it is a number, which may be infinite or not a number at all, as in "nan".</summary>
    public float? TryNumber()
    {
        var ahead = this;
        var word = ahead.Word();
        if (word.IsEmpty || !float.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            if (!TryOddNumber(word, out number)) return null;
        }
        this = ahead;
        return number;
    }

    public float Number()
    {
        if (TryNumber() is { } number) return number;
        throw Word().IsEmpty ? Error("A number is missing") : Error("This is not a number");
    }

    public readonly ImportException Error(string fault, int code = ModelCodes.Malformed) =>
        new(code, $"{fault}. Export the model again.", Line, Column);

    // Exporters that follow the machine's locale write a decimal comma, and each C library has its own spelling of NaN.
    private static bool TryOddNumber(ReadOnlySpan<byte> word, out float number)
    {
        number = float.NaN;
        if (word.Length is 0 or > 64) return false;
        var text = Encoding.Latin1.GetString(word);
        var unsigned = text.TrimStart('-', '+');
        return unsigned.StartsWith("nan", StringComparison.OrdinalIgnoreCase) || unsigned is "inf"
            || unsigned.StartsWith("1.#", StringComparison.Ordinal)
            || float.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }

    private ReadOnlySpan<byte> NextLine()
    {
        var length = _file.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : _file.Length;
        var line = _file[..length];
        _file = _file[Math.Min(_file.Length, length + (_file[length..].StartsWith("\r\n"u8) ? 2 : 1))..];
        _linesRead++;
        return line.TrimEnd(Blanks);
    }

    // A comment is not continued, since exporters end one with a Windows folder.
    private ReadOnlySpan<byte> JoinContinued(ReadOnlySpan<byte> first)
    {
        if (first.TrimStart(Blanks).StartsWith((byte)'#')) return first;
        List<byte> joined = [.. first];
        while (joined[^1] == '\\' && !_file.IsEmpty)
        {
            joined[^1] = (byte)' ';
            joined.AddRange(NextLine());
        }
        return joined.ToArray().AsSpan().TrimEnd(Blanks);
    }
}
