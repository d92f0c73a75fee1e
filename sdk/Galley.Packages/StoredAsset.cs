namespace Galley.Packages;

/// <summary>An entry of an open package, and the build that brought it.</summary>
internal sealed class StoredAsset(Build build, Package package, int index)
{
    public Build Build { get; } = build;

    public PackageEntry Entry { get; } = package.EntryAt(index);

    public ReadOnlySpan<byte> Stored => package.StoredAt(index);

    public Value Read() => package.ReadAt(index);
}
