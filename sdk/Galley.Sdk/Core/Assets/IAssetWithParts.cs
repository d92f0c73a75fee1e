namespace Galley;

/// <summary>An asset whose pieces can be named after a <c>#</c>.</summary>
internal interface IAssetWithParts
{
    /// <summary>Every name that <see cref="FindPart"/> answers to, with the type that it gives.</summary>
    IEnumerable<(Type Type, string Name)> Parts { get; }

    object? FindPart(Type type, string name);
}
