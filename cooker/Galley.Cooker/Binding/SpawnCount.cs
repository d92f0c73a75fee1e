using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Binding;

/// <summary>A child actor whose archetype is another file.</summary>
/// <param name="Id">That archetype.</param>
/// <param name="Depth">1 for a child of the asset's own actor, and one more for each archetype written in place above it.</param>
/// <param name="NameLength">Of the component, whose name becomes part of the name of every actor under it.</param>
/// <param name="At">Where it is named, or else the actor that inherits it.</param>
internal sealed record ChildUse(string Id, int Depth, int NameLength, Location At);

/// <summary>What spawning an archetype or opening a level makes, as far as its own file tells.</summary>
internal sealed class SpawnCount
{
    private const int ValueStep = 64;

    /// <summary>Its actors and their components, with those of the children that are written in place.</summary>
    public int Objects { get; set; }

    /// <summary>How many values its file gives to each instance, rounded down so that few edits change it.</summary>
    public int Values { get; set => field = value - (value % ValueStep); }

    /// <summary>How deep the children that are written in place are nested.</summary>
    public int Depth { get; set; }

    /// <summary>One entry for each child, even where several are alike.</summary>
    public List<ChildUse> Children { get; } = [];

    /// <summary>Whether it nests the same archetypes in the same way, whatever lines they are on.</summary>
    public bool HasChildrenOf(SpawnCount other) => Depth == other.Depth && Unplaced().SequenceEqual(other.Unplaced());

    private IEnumerable<ChildUse> Unplaced() => Children.Select(child => child with { At = new("") });
}
