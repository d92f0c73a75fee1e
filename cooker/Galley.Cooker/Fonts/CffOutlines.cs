namespace Galley.Cooker.Fonts;

/// <summary>Finds each glyph's program and subroutines in a 'CFF ' table, named or CID-keyed.</summary>
internal sealed class CffOutlines
{
    private const int CharStringsKey = 17, PrivateKey = 18, SubroutinesKey = 19, FontDictsKey = 1236, FontSelectKey = 1237;
    private const int HeaderSizeAt = 2;

    // A dictionary's codes. The key that follows an escape is counted from EscapedKeys.
    private const int Escape = 12, LastKey = 21, LongInteger = 29, Real = 30, EscapedKeys = 1200;

    private readonly FontFile _file;
    private readonly FontTable _table;
    private readonly CffIndex _programs;
    private readonly CffIndex _globals;
    private readonly CffIndex[] _locals;
    private readonly FontTable? _fontSelect;

    public CffOutlines(FontFile file)
    {
        _file = file;
        _table = file.Require("CFF ");
        var names = new CffIndex(_table.From(_table.U8(HeaderSizeAt)));
        var topDicts = new CffIndex(names.After);
        var top = topDicts[0];
        var strings = new CffIndex(topDicts.After);
        _globals = new(strings.After);
        _programs = new(Target(top, CharStringsKey) ?? throw _table.Damaged("it has no outlines"));
        _fontSelect = Target(top, FontSelectKey);
        _locals = Target(top, FontDictsKey) is { } dicts
            ? [.. Enumerable.Range(0, new CffIndex(dicts).Count).Select(item => Subroutines(new CffIndex(dicts)[item]))]
            : [Subroutines(top)];
    }

    public List<PathPoint> Read(int glyph)
    {
        var font = _fontSelect is { } select ? FontOf(select, glyph) : 0;
        if (font >= _locals.Length) throw _table.Damaged("a glyph belongs to a missing font");
        return new CharString(_file, _globals, _locals[font]).Draw(_programs[glyph]);
    }

    // Format 0 lists each glyph's font. The other has ranges, each a first glyph and a font.
    private static int FontOf(FontTable select, int glyph)
    {
        const int RangeCountAt = 1, RangesAt = 3, RangeSize = 3;
        if (select.U8(0) == 0) return select.U8(1 + glyph);
        var (low, high) = (0, (int)select.U16(RangeCountAt));
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = select.U16(RangesAt + (RangeSize * middle)) <= glyph ? (middle, high) : (low, middle);
        }
        return select.U8(RangesAt + (RangeSize * low) + sizeof(ushort));
    }

    private FontTable? Target(FontTable dict, int key) => Operands(dict, key) is [var at] ? _table.From(at) : null;

    private CffIndex Subroutines(FontTable dict) =>
        Operands(dict, PrivateKey) is [var size, var at] && Operands(_table.Part(at, size), SubroutinesKey) is [var offset]
            ? new(_table.From((long)at + offset))
            : new(_table.Part(0, 0));

    private List<int> Operands(FontTable dict, int key)
    {
        _file.Spend(dict.Length);
        List<int> operands = [];
        for (var at = 0; at < dict.Length;)
        {
            int code = dict.U8(at++);
            if (code <= LastKey)
            {
                if ((code == Escape ? EscapedKeys + dict.U8(at++) : code) == key) return operands;
                operands.Clear();
            }
            else if (code == Real)
            {
                // No key read here takes one. It ends with a half byte of all ones.
                while ((dict.U8(at) & 15) != 15) at++;
                at++;
            }
            else
            {
                operands.Add(code == LongInteger ? dict.NextI32(ref at) : CharString.ReadInteger(code, dict, ref at));
            }
        }
        return [];
    }
}
