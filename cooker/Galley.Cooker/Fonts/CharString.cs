using System.Runtime.InteropServices;
using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>Runs one Type 2 charstring, the program that draws a CFF glyph. Hints are skipped.</summary>
internal sealed class CharString(FontFile file, CffIndex globals, CffIndex locals)
{
    private const int DeepestCall = 10;
    private const int MostOperands = 513;

    // The codes that start a number.
    private const int ShortInteger = 28, FirstNumber = 32, FixedPoint = 255;

    private readonly List<PathPoint> _outline = [];
    private readonly List<float> _stack = [];
    private Vector2 _pen;
    private Vector2? _contourStart;
    private int _stems;
    private bool _ended;

    private enum Op
    {
        HStem = 1, VStem = 3, VMoveTo, RLineTo, HLineTo, VLineTo, RRCurveTo, CallLocal = 10, Return, Escape, EndChar = 14,
        HStemHm = 18, HintMask, CounterMask, RMoveTo, HMoveTo, VStemHm, RCurveLine, RLineCurve, VVCurveTo, HHCurveTo,
        CallGlobal = 29, VHCurveTo, HVCurveTo, DotSection = 1200, HFlex = 1234, Flex, HFlex1, Flex1,
    }

    public static int ReadInteger(int code, FontTable data, ref int at) => code switch
    {
        ShortInteger => data.NextI16(ref at),
        <= 246 => code - 139,
        <= 250 => ((code - 247) * 256) + data.U8(at++) + 108,
        _ => ((251 - code) * 256) - data.U8(at++) - 108,
    };

    public List<PathPoint> Draw(FontTable program)
    {
        Run(program, 0);
        Close();
        return _outline;
    }

    // Subroutines are numbered from below zero, where more numbers have short codes.
    private static int BiasOf(CffIndex routines) => routines.Count switch { < 1240 => 107, < 33900 => 1131, _ => 32768 };

    private void Run(FontTable program, int depth)
    {
        if (depth > DeepestCall) throw program.Damaged("a glyph calls itself");
        for (var at = 0; at < program.Length && !_ended;)
        {
            file.Spend(1);
            int code = program.U8(at++);
            if (code is ShortInteger or >= FirstNumber)
            {
                if (_stack.Count == MostOperands) throw program.Damaged("a glyph has too many operands");
                _stack.Add(code == FixedPoint ? program.NextI32(ref at) / 65536f : ReadInteger(code, program, ref at));
                continue;
            }

            var op = (Op)code == Op.Escape ? Op.DotSection + program.U8(at++) : (Op)code;
            if (op == Op.Return) return;
            if (op is Op.CallLocal or Op.CallGlobal && _stack is [.., var number])
            {
                _stack.RemoveAt(_stack.Count - 1);
                var routines = op == Op.CallLocal ? locals : globals;
                Run(routines[(int)number + BiasOf(routines)], depth + 1);
                continue;
            }
            if (!Apply(op, CollectionsMarshal.AsSpan(_stack))) throw program.Damaged($"a glyph misuses operator {(int)op}");
            if (op is Op.HintMask or Op.CounterMask) at += (_stems + 7) / 8;
            _stack.Clear();
        }
    }

    // The first operator may carry the glyph's width as an extra first operand, so moves read from the end.
    private bool Apply(Op op, ReadOnlySpan<float> a)
    {
        switch (op, a.Length)
        {
            case (Op.HStem or Op.VStem or Op.HStemHm or Op.VStemHm or Op.HintMask or Op.CounterMask, _): _stems += a.Length / 2; break;
            case (Op.DotSection, _): break;
            case (Op.EndChar, < 4): _ended = true; break;
            case (Op.EndChar, _):
                throw new ImportException(FontCodes.Unsupported, "The font builds accents with Type 1's seac. Convert it to TrueType.");
            case (Op.RMoveTo, >= 2): Move(a[^2], a[^1]); break;
            case (Op.HMoveTo, >= 1): Move(a[^1], 0); break;
            case (Op.VMoveTo, >= 1): Move(0, a[^1]); break;
            case (Op.RLineTo, _): Lines(a); break;
            case (Op.HLineTo or Op.VLineTo, _): Stairs(a, op == Op.HLineTo); break;
            case (Op.RRCurveTo, _): Curves(a); break;
            case (Op.RCurveLine, >= 2): Curves(a[..^2]); Lines(a[^2..]); break;
            case (Op.RLineCurve, >= 6): Lines(a[..^6]); Curves(a[^6..]); break;
            case (Op.HHCurveTo or Op.VVCurveTo, >= 4): ParallelCurves(a, op == Op.HHCurveTo); break;
            case (Op.HVCurveTo or Op.VHCurveTo, _): TurningCurves(a, op == Op.HVCurveTo); break;
            case (Op.Flex, 13): Curves(a); break;
            case (Op.HFlex, 7): Curves([a[0], 0, a[1], a[2], a[3], 0, a[4], 0, a[5], -a[2], a[6], 0]); break;
            case (Op.HFlex1, 9): Curves([.. a[..5], 0, a[5], 0, .. a[6..], -(a[1] + a[3] + a[7])]); break;
            case (Op.Flex1, 11):
                float x = a[0] + a[2] + a[4] + a[6] + a[8], y = a[1] + a[3] + a[5] + a[7] + a[9];
                Curves(Math.Abs(x) > Math.Abs(y) ? [.. a, -y] : [.. a[..10], -x, a[10]]);
                break;
            default: return false;
        }
        return true;
    }

    private void Lines(ReadOnlySpan<float> a)
    {
        for (; a.Length >= 2; a = a[2..]) Step(a[0], a[1], PointKind.OnCurve);
    }

    private void Stairs(ReadOnlySpan<float> a, bool across)
    {
        for (; !a.IsEmpty; a = a[1..], across = !across) Step(across ? a[0] : 0, across ? 0 : a[0], PointKind.OnCurve);
    }

    private void Curves(ReadOnlySpan<float> a)
    {
        for (; a.Length >= 6; a = a[6..])
        {
            Step(a[0], a[1], PointKind.Cubic);
            Step(a[2], a[3], PointKind.Cubic);
            Step(a[4], a[5], PointKind.OnCurve);
        }
    }

    private void ParallelCurves(ReadOnlySpan<float> a, bool across)
    {
        var aside = a.Length % 2 == 1 ? a[0] : 0;
        for (a = a[(a.Length % 2)..]; a.Length >= 4; a = a[4..], aside = 0)
            Curves(across ? [a[0], aside, a[1], a[2], a[3], 0] : [aside, a[0], a[1], a[2], 0, a[3]]);
    }

    private void TurningCurves(ReadOnlySpan<float> a, bool across)
    {
        for (; a.Length >= 4; a = a[4..], across = !across)
        {
            var aside = a.Length == 5 ? a[4] : 0;
            Curves(across ? [a[0], 0, a[1], a[2], aside, a[3]] : [0, a[0], a[1], a[2], a[3], aside]);
        }
    }

    private void Move(float x, float y)
    {
        Close();
        _pen += new Vector2(x, y);
    }

    private void Step(float x, float y, PointKind kind)
    {
        if (_contourStart is null) file.AddPoint(_outline, _pen, PointKind.Start);
        _contourStart ??= _pen;
        _pen += new Vector2(x, y);
        file.AddPoint(_outline, _pen, kind);
    }

    private void Close()
    {
        if (_contourStart is { } start && start != _pen) file.AddPoint(_outline, start, PointKind.OnCurve);
        _contourStart = null;
    }
}
