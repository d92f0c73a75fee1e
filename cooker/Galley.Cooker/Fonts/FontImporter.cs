using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>
/// Cooks the glyphs that characters map to. The tables are read here and not by StbTrueTypeSharp, which follows offsets through raw
/// pointers with no bounds checks: proving a file safe for it would take this same parser.
/// </summary>
internal sealed class FontImporter : AssetImporter<Font>
{
    private const int MostPoints = 32 << 20;
    private const int MostKerningPairs = 16 << 20;
    private const int HeadUnitsPerEmAt = 18;
    private const int HheaMetricsAt = 4, HheaAdvanceCountAt = 34;
    private const int HmtxRecordSize = 4;
    private const int Os2FlagsAt = 62, Os2MetricsAt = 68, Os2MetricsEnd = 74, UseTypographicMetrics = 0x80;

    public override string Kind => "font";

    public override IReadOnlyList<string> Extensions { get; } = [".ttf", ".otf"];

    public override Font Import(ImportContext context)
    {
        var file = new FontFile(context.Bytes);
        var head = file.Require("head");
        var unitsPerEm = head.U16(HeadUnitsPerEmAt);
        if (unitsPerEm is < 16 or > 16384) throw head.Damaged("its em size is out of range");
        var characters = CharacterMap.Read(file);
        AddNormalForms(characters);
        // Cooked glyph N is the file's glyph sources[N]. The file's glyph 0 may be blank, so a box takes its place.
        int[] sources = [0, .. characters.Values.Distinct().Order()];

        var builder = new FontBuilder(unitsPerEm);
        builder.AddGlyph(0.6f * unitsPerEm, FallbackBox(unitsPerEm));
        AddGlyphs(file, sources, builder);
        foreach (var (codePoint, glyph) in characters) builder.Map(codePoint, Array.BinarySearch(sources, glyph));
        AddKerning(file, sources, builder);
        if (file.Find("fvar") is not null)
            context.Warn(FontCodes.Variable, "The font is variable, and its default style is used. For another, use a static font.");

        var (ascent, descent, gap) = LineMetrics(file, unitsPerEm);
        return builder.Build(ascent, Math.Abs(descent), Math.Max(gap, 0));
    }

    // Text is normalised before it is drawn, so a font that has the ohm sign and no omega is asked for the omega.
    private static void AddNormalForms(Dictionary<int, int> characters)
    {
        foreach (var (codePoint, glyph) in characters.Where(pair => !CanonicalForms.IsStable(pair.Key)).OrderBy(pair => pair.Key).ToList())
        {
            if (Normalizer.Normalize(char.ConvertFromUtf32(codePoint)).EnumerateRunes().ToList() is [var normal])
                characters.TryAdd(normal.Value, glyph);
        }
    }

    private static void AddGlyphs(FontFile file, int[] sources, FontBuilder builder)
    {
        Func<int, List<PathPoint>> outlineOf =
            file.Find("glyf") is not null ? new TrueTypeOutlines(file).Read
            : file.Find("CFF ") is not null ? new CffOutlines(file).Read
            : throw new ImportException(FontCodes.Unsupported,
                "The font holds only bitmaps or variable CFF2 outlines. Use a static font with TrueType or CFF outlines.");
        var metrics = file.Require("hmtx");
        var advances = file.Require("hhea").U16(HheaAdvanceCountAt);
        foreach (var glyph in sources.AsSpan(1))
        {
            builder.AddGlyph(metrics.U16(HmtxRecordSize * Math.Min(glyph, advances - 1)), outlineOf(glyph));
            if (builder.PointCount > MostPoints) throw FontFile.TooComplex($"has over {MostPoints} points");
        }
    }

    private static void AddKerning(FontFile file, int[] sources, FontBuilder builder)
    {
        var kerning = new KerningReader(file, sources);
        for (var left = 1; left < sources.Length; left++)
        {
            builder.Kern(left, kerning.RowOf(sources[left]));
            if (builder.PairCount > MostKerningPairs) throw FontFile.TooComplex($"has over {MostKerningPairs} kerning pairs");
        }
    }

    private static (int Ascent, int Descent, int Gap) LineMetrics(FontFile file, int unitsPerEm)
    {
        var header = file.Require("hhea");
        var unset = header.I16(HheaMetricsAt) <= 0;
        if (file.Find("OS/2") is { Length: >= Os2MetricsEnd } os2 && os2.I16(Os2MetricsAt) > 0)
        {
            if (unset || (os2.U16(Os2FlagsAt) & UseTypographicMetrics) != 0) return Read(os2, Os2MetricsAt);
        }
        return unset ? (unitsPerEm, unitsPerEm / 4, 0) : Read(header, HheaMetricsAt);

        static (int, int, int) Read(FontTable table, int at) => (table.I16(at), table.I16(at + 2), table.I16(at + 4));
    }

    private static PathPoint[] FallbackBox(float em)
    {
        return [.. Ring(0.08f, 0, 0.52f, 0.7f), .. Ring(0.46f, 0.06f, 0.14f, 0.64f)];

        IEnumerable<PathPoint> Ring(float x0, float y0, float x1, float y1) =>
            new Vector2[] { new(x0, y0), new(x0, y1), new(x1, y1), new(x1, y0), new(x0, y0) }
                .Select((corner, at) => new PathPoint(corner * em, at == 0 ? PointKind.Start : PointKind.OnCurve));
    }
}
