using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

internal sealed record KindTotal(string Kind, int Count, long Bytes)
{
    /// <summary>The largest first.</summary>
    public static List<KindTotal> Sort(IEnumerable<KindTotal> totals) =>
        [.. totals.OrderByDescending(total => total.Bytes).ThenBy(total => total.Kind, StringComparer.Ordinal)];
}

/// <summary>What was cooked out. <paramref name="Bytes"/> is the size of the sources that only those parts use.</summary>
internal sealed record StrippedTotal(int Emitters = 0, int Modules = 0, int Assets = 0, long Bytes = 0);

/// <summary>The outcome of a cook.</summary>
internal sealed record CookReport(IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>The shipped assets that this run built.</summary>
    public IReadOnlyList<string> Cooked { get; init; } = [];

    /// <summary>How many shipped assets were reused.</summary>
    public int Cached { get; init; }

    public IReadOnlyList<KindTotal> Kinds { get; init; } = [];

    public StrippedTotal Stripped { get; init; } = new();

    /// <summary>The build's folder, if one was written or was already current.</summary>
    public string? Output { get; init; }

    /// <summary>For a mod, the folder of its game.</summary>
    public string? BaseGame { get; init; }

    /// <summary>What the cook depended on, unless it was cut short.</summary>
    public WatchedFiles? Watched { get; init; }

    /// <summary>Names the last whole cook, which small edits since have built on.</summary>
    public string? Epoch { get; init; }

    public bool Succeeded => !Diagnostics.Any(diagnostic => diagnostic.IsError);

    /// <summary>The report that a cook with nothing to do gives after this one.</summary>
    public static CookReport Read(MapValue stored) => new(Diagnostic.ReadWarnings(stored["warnings"]))
    {
        Cached = (int)stored["assets"].AsInteger(),
        Kinds = Rows.Read(stored["kinds"], 3, row => new KindTotal(row[0].AsText(), (int)row[1].AsInteger(), row[2].AsInteger())),
        Stripped = Rows.Read(stored["stripped"], 4, row =>
            new StrippedTotal((int)row[0].AsInteger(), (int)row[1].AsInteger(), (int)row[2].AsInteger(), row[3].AsInteger()))[0],
        Output = stored.FindText("output"),
        BaseGame = stored.FindText("baseGame"),
        Epoch = stored.FindText("epoch"),
    };

    public MapValue ToValue() => new()
    {
        ["warnings"] = Diagnostic.StoreWarnings(Diagnostics),
        ["assets"] = Cooked.Count + Cached,
        ["kinds"] = ListValue.Of(Kinds, total => Rows.Of(total.Kind, total.Count, total.Bytes)),
        ["stripped"] = new ListValue([Rows.Of(Stripped.Emitters, Stripped.Modules, Stripped.Assets, Stripped.Bytes)]),
        ["output"] = Output,
        ["baseGame"] = BaseGame,
        ["epoch"] = Epoch,
    };
}
