namespace Galley.Packages;

/// <summary>One asset in a package's index.</summary>
/// <param name="Id">Such as <c>/Game/Crate.glb</c>.</param>
/// <param name="Kind">Such as <c>model</c>.</param>
/// <param name="Payload">Its bytes.</param>
/// <param name="Hard">The entries that load with it.</param>
/// <param name="Soft">The entries that ship with it and load on demand.</param>
internal sealed record PackageEntry(string Id, string Kind, Payload Payload, IReadOnlyList<string> Hard, IReadOnlyList<string> Soft)
{
    public IEnumerable<string> Dependencies => Hard.Concat(Soft);
}
