namespace Galley;

/// <summary>
/// An asset with named parts, which an <c>Asset&lt;TPart&gt;</c> refers to as <c>./File.ext#Name</c>. Implement it once for each class
/// of part.
/// </summary>
public interface IAssetWithParts<TPart> where TPart : class
{
    /// <summary>The names that the cook accepts after <c>#</c>, and for a member marked <see cref="PartNameAttribute"/>.</summary>
    IEnumerable<string> PartNames { get; }

    /// <summary>The part with this name, or null.</summary>
    TPart? FindPart(string name);
}
