namespace Galley.Benchmarks;

/// <summary>The results, as a Markdown table. A time of null is a peer that is not installed.</summary>
internal sealed class ResultTable
{
    private readonly List<string> _rows = ["| Work | Galley | Compared with | Ratio | Target |", "|---|---|---|---|---|"];

    public static string Time(double seconds) => seconds switch
    {
        >= 1 => $"{seconds:0.00} s",
        >= 0.01 => $"{seconds * 1e3:0} ms",
        >= 1e-4 => $"{seconds * 1e3:0.00} ms",
        _ => $"{seconds * 1e6:0.00} µs",
    };

    public void Faster(string work, double galley, string peer, double? theirs, double? atLeast = null) => Add(
        work,
        Time(galley),
        theirs is null ? $"{peer}: missing" : $"{peer}: {Time(theirs.Value)}",
        theirs is null ? "" : $"{theirs / galley:0.0}× faster",
        atLeast is null ? "" : $"{atLeast}× faster{Verdict(theirs / galley >= atLeast, theirs is not null)}");

    public void Within(string work, double galley, string floor, double theirs, double? atMost = null) =>
        Add(work, Time(galley), $"{floor}: {Time(theirs)}", $"{galley / theirs:0.00}×",
            atMost is null ? "" : $"at most {atMost}×{Verdict(galley / theirs <= atMost)}");

    public void Add(params string[] cells)
    {
        _rows.Add($"| {string.Join(" | ", cells)} |");
        Console.Error.WriteLine(_rows[^1]);
    }

    public static string Verdict(bool isMet, bool isKnown = true) => !isKnown ? "" : isMet ? ": met" : ": **missed**";

    public override string ToString() => string.Join('\n', _rows);
}
