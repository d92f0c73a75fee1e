using System.Text;
using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>An OpenType file's tables, and a cap on the work that reading them may take.</summary>
internal sealed class FontFile
{
    private const int TableCountAt = 4, RecordsAt = 12, RecordSize = 16, OffsetInRecord = 8, LengthInRecord = 12;

    private readonly Dictionary<string, (uint At, uint Length)> _tables = [];
    private readonly FontTable _whole;

    // Tables refer to each other's parts, so a small file can describe endless work. Real fonts need a small share of this.
    private long _stepsLeft;

    public FontFile(ReadOnlyMemory<byte> bytes)
    {
        var signature = Encoding.Latin1.GetString(bytes.Span[..Math.Min(4, bytes.Length)]);
        if (signature is not ("\0\u0001\0\0" or "true" or "OTTO")) throw new ImportException(FontCodes.NotAFont, AdviceFor(signature));
        _whole = new("directory", bytes);
        _stepsLeft = Math.Min(2_000_000 + (1000L * bytes.Length), 2_000_000_000);
        for (var (left, at) = (_whole.U16(TableCountAt), RecordsAt); left > 0; left--, at += RecordSize)
        {
            var place = (_whole.U32(at + OffsetInRecord), _whole.U32(at + LengthInRecord));
            _tables.TryAdd(Encoding.Latin1.GetString(bytes.Span.Slice(at, 4)), place);
        }
    }

    public static ImportException TooComplex(string excess) =>
        new(FontCodes.TooComplex, $"The font {excess}. Subset it to the characters that the game needs, or simplify it.");

    public FontTable? Find(string tag) => _tables.TryGetValue(tag, out var table) ? _whole.Part(table.At, table.Length, tag) : null;

    public FontTable Require(string tag) => Find(tag) ?? throw _whole.Damaged($"it lists no '{tag}' table");

    public void Spend(long steps)
    {
        if ((_stepsLeft -= steps) < 0) throw TooComplex("takes too long to read");
    }

    public void AddPoint(List<PathPoint> outline, Vector2 position, PointKind kind)
    {
        Spend(1);
        if (outline.Count == Font.MostPointsInGlyph) throw TooComplex($"has a glyph of over {Font.MostPointsInGlyph} points");
        outline.Add(new(position, kind));
    }

    private static string AdviceFor(string signature) => signature switch
    {
        "wOFF" => "The file is a WOFF web font. Convert it to .ttf, with FontForge or fontTools, or download the desktop font.",
        "wOF2" => "The file is a WOFF2 web font. Convert it to .ttf, with woff2_decompress or fontTools, or download the desktop font.",
        "ttcf" => "The file is a font collection (TTC). Convert the one font that you need to .ttf, with FontForge or fontTools.",
        ['%', '!', ..] or ['\u0080', '\u0001', ..] => "The file is a PostScript Type 1 font. Convert it to .otf or .ttf, with FontForge.",
        _ => "The file is not a font. Use a single TrueType (.ttf) or OpenType (.otf) font.",
    };
}
