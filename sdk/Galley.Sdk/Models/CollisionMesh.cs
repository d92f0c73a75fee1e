namespace Galley;

/// <summary>Consecutive triangles of a collision mesh that come from one node.</summary>
/// <param name="End">The number of the triangle after its last. It starts where the run before it ends.</param>
/// <param name="Node">The node that draws them.</param>
/// <param name="Bone">In a skinned mesh, the node that moves them most. Otherwise <paramref name="Node"/> again.</param>
internal readonly record struct TriangleRun(int End, int Node, int Bone);

/// <summary>
/// A model's triangles as physics uses them. It is cooked from any model, or node of one, that a property of this type names.
/// </summary>
[ModelVariant("collision")]
public sealed class CollisionMesh : ICookedAsset
{
    internal CollisionMesh()
    {
    }

    /// <summary>The corners in metres, in the model's space and rest pose. No two are equal.</summary>
    [Property] public ReadOnlyMemory<Vector3> Positions { get; internal init; }

    /// <summary>Three indices into <see cref="Positions"/> a triangle, anticlockwise from outside. Every triangle has an area.</summary>
    [Property] public ReadOnlyMemory<int> Indices { get; internal init; }

    /// <summary>Which node each triangle is from. Format 1 has none, and nor has a mesh that was made from another.</summary>
    [Property] internal ReadOnlyMemory<TriangleRun> Runs { get; init; }

    [Property] internal string[] NodeNames { get; init; } = [];

    /// <summary>For each node an earlier one, or -1.</summary>
    [Property] internal ReadOnlyMemory<int> NodeParents { get; init; }

    /// <summary>Null where the model has no triangle with an area.</summary>
    internal static CollisionMesh? Of(Model model)
    {
        var welder = new TriangleWelder();
        foreach (var ((node, _), (part, placed, mirrored)) in RestPose.Instances(model).Zip(RestPose.Placed(model)))
        {
            var points = placed.Span;
            var joints = model.Nodes.Span[node].Skin is >= 0 and var skin ? model.Skins[skin].Joints.Span : default;
            for (var corners = part.Indices.Span; !corners.IsEmpty; corners = corners[3..])
            {
                welder.Add(points[corners[0]], points[corners[1]], points[corners[2]], mirrored);
                welder.Attribute(node, joints.IsEmpty ? node : joints[part.Influences.Span[corners[0]].HeaviestJoint]);
            }
        }
        return welder.ToMesh(model);
    }

    internal static bool AllFinite(ReadOnlySpan<Vector3> points)
    {
        foreach (var point in points)
            if (!PortableMath.IsFinite(point)) return false;
        return true;
    }

    /// <summary>The mesh less the named nodes and all below them, or null where nothing is left.</summary>
    internal CollisionMesh? Without(IReadOnlyCollection<string> names)
    {
        var isOut = new bool[NodeNames.Length];
        for (var node = 0; node < isOut.Length; node++)
            isOut[node] = names.Contains(NodeNames[node]) || (NodeParents.Span[node] is >= 0 and var parent && isOut[parent]);
        var (welder, start) = (new TriangleWelder(), 0);
        foreach (var run in Runs.Span)
        {
            if (!isOut[run.Node] && !isOut[run.Bone]) AddTo(welder, Positions.Span, Indices.Span[(3 * start)..(3 * run.End)], false);
            start = run.End;
        }
        return welder.ToMesh();
    }

    /// <summary>The mesh in another space, or null where that flattens every triangle.</summary>
    internal CollisionMesh? Moved(Transform by)
    {
        var welder = new TriangleWelder();
        AddTo(welder, Array.ConvertAll(Positions.ToArray(), by.TransformPoint), Indices.Span, PortableMath.Mirrors(by.ToMatrix()));
        return welder.ToMesh();
    }

    void ICookedAsset.Validate()
    {
        var indexed = !Indices.IsEmpty && Indices.Length % 3 == 0 && !Indices.Span.ContainsAnyExceptInRange(0, Positions.Length - 1);
        if (Positions.Length < 3 || !indexed || !AllFinite(Positions.Span))
            throw new InvalidDataException("the collision mesh's triangles are damaged");
        if (!HasSoundNodes() || !HasSoundRuns()) throw new InvalidDataException("the collision mesh's nodes are damaged");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new() { ["triangles"] = Indices.Length / 3, ["vertices"] = Positions.Length };

    private static void AddTo(TriangleWelder welder, ReadOnlySpan<Vector3> points, ReadOnlySpan<int> corners, bool mirrored)
    {
        for (; !corners.IsEmpty; corners = corners[3..]) welder.Add(points[corners[0]], points[corners[1]], points[corners[2]], mirrored);
    }

    private bool HasSoundNodes()
    {
        if (NodeNames is null || NodeNames.Length != NodeParents.Length) return false;
        for (var node = 0; node < NodeNames.Length; node++)
            if (NodeNames[node] is null || NodeParents.Span[node] < -1 || NodeParents.Span[node] >= node) return false;
        return true;
    }

    private bool HasSoundRuns()
    {
        var start = 0;
        foreach (var (end, node, bone) in Runs.Span)
        {
            if (end <= start || (uint)node >= NodeNames.Length || (uint)bone >= NodeNames.Length) return false;
            start = end;
        }
        return Runs.IsEmpty || start == Indices.Length / 3;
    }
}
