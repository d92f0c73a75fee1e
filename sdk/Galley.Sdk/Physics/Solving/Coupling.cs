namespace Galley;

/// <summary>A joint or a contact: something between two bodies that gives the direct solver rows.</summary>
internal abstract class Coupling
{
    // Both are set when an island is gathered, before anything reads them.
    public SolverBody First { get; set; } = null!;

    public SolverBody Second { get; set; } = null!;

    public abstract ReadOnlySpan<Row> Rows { get; }
}
