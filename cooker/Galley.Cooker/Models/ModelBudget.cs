using Galley.Importing;

namespace Galley.Cooker.Models;

/// <summary>Counts what one model asks for before it is allocated, as a few bytes of glTF can ask for any amount.</summary>
internal sealed class ModelBudget
{
    private long _nodes, _triangles, _vertices, _bytes, _drawn;

    public void AddNodes(long count) => Add(ref _nodes, count, 1_000_000, "nodes");

    public void AddTriangles(long count) => Add(ref _triangles, count, 20_000_000, "triangles");

    public void AddVertices(long count) => Add(ref _vertices, count, 30_000_000, "vertices");

    public void AddBytes(long count) => Add(ref _bytes, count, 2_000_000_000, "bytes of decoded data");

    public void AddDrawnVertices(long count) => Add(ref _drawn, count, 500_000_000, "vertices over all its nodes");

    private static void Add(ref long total, long count, long limit, string what)
    {
        if ((total += count) <= limit) return;
        throw new ImportException(
            ModelCodes.TooLarge,
            FormattableString.Invariant($"The model has more than {limit:N0} {what}. Simplify it, or split it into several files."));
    }
}
