namespace Galley;

/// <summary>Names of nodes, which equal the same names in any order.</summary>
internal sealed class NodeSet : IEquatable<NodeSet>
{
    private NodeSet(HashSet<string> names) => Names = names;

    public HashSet<string> Names { get; }

    /// <summary>The names in either list, or null where there are none. An empty name would mean every node that has no name.</summary>
    public static NodeSet? Of(IReadOnlyList<string>? first, IReadOnlyList<string>? second) => first is null or [] && second is null or []
        ? null
        : new([.. (first ?? []).Concat(second ?? []).Where(name => !string.IsNullOrEmpty(name))]);

    public bool Equals(NodeSet? other) => other is not null && Names.SetEquals(other.Names);

    public override bool Equals(object? obj) => Equals(obj as NodeSet);

    public override int GetHashCode() => Names.Aggregate(0, (hash, name) => hash ^ name.GetHashCode(StringComparison.Ordinal));
}
