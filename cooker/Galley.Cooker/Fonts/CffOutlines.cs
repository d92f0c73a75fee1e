namespace Galley.Cooker.Fonts;

/// <summary>A counted list of byte strings in a 'CFF ' table.</summary>
internal readonly struct CffIndex(FontTable data)
{
    public int Count => data.Length == 0 ? 0 : data.U16(0);

    public FontTable After => data.From(Count == 0 ? 2 : Offset(Count));

    public FontTable this[int item] =>
        (uint)item < Count ? data.Part(Offset(item), Offset(item + 1) - Offset(item)) : throw data.Damaged("it refers to a missing item");

    private long Offset(int item)
    {
        int size = data.U8(2);
        if (size is < 1 or > 4) throw data.Damaged("an index has no valid offset size");
        long offset = 0;
        for (var at = 0; at < size; at++) offset = (offset << 8) | data.U8(3 + (item * size) + at);
        return 2 + ((Count + 1) * size) + offset;
    }
}

/// <summary>Finds each glyph's program and subroutines in a 'CFF ' table, named or CID-keyed.</summary>
internal sealed class CffOutlines
{
    private const int CharStringsKey = 17, PrivateKey = 18, SubroutinesKey = 19, FontDictsKey = 1236, FontSelectKey = 1237;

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
        var topDicts = new CffIndex(new CffIndex(_table.From(_table.U8(2))).After);
        var top = topDicts[0];
        _globals = new(new CffIndex(topDicts.After).After);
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

    private static int FontOf(FontTable select, int glyph)
    {
        if (select.U8(0) == 0) return select.U8(1 + glyph);
        var (low, high) = (0, (int)select.U16(1));
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = select.U16(3 + (3 * middle)) <= glyph ? (middle, high) : (low, middle);
        }
        return select.U8(5 + (3 * low));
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
            if (code <= 21)
            {
                if ((code == 12 ? 1200 + dict.U8(at++) : code) == key) return operands;
                operands.Clear();
            }
            else if (code == 30)
            {
                // A real number, which no key read here takes.
                while ((dict.U8(at) & 15) != 15) at++;
                at++;
            }
            else
            {
                operands.Add(code == 29 ? (int)dict.U32((at += 4) - 4) : CharString.ReadInteger(code, dict, ref at));
            }
        }
        return [];
    }
}
