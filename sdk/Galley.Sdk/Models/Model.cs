using System.Collections.Concurrent;

namespace Galley;

/// <summary>A cooked hierarchy of meshes, with its materials, skins and animations.</summary>
public sealed class Model : ICookedAsset, IAssetWithParts
{
    private Dictionary<string, int>? _nodesByName;
    private ConcurrentDictionary<int, Model>? _subtrees;
    private AnimationClip[]? _clips;
    private Matrix4x4[]? _restMatrices;

    internal Model()
    {
    }

    /// <summary>The box round its triangles in the rest pose, in metres.</summary>
    [Property] public Bounds Bounds { get; internal set; }

    /// <summary>Its animations.</summary>
    public IReadOnlyList<AnimationClip> Clips => _clips ?? Publish(ref _clips, [.. ClipData.Select(data => new AnimationClip(this, data))]);

    /// <summary>The name of each material slot.</summary>
    public IReadOnlyList<string> MaterialSlots => MaterialNames;

    /// <summary>Parents come before their children.</summary>
    [Property] internal ReadOnlyMemory<ModelNode> Nodes { get; init; }

    /// <summary>One for each node; empty where it has none.</summary>
    [Property] internal string[] NodeNames { get; init; } = [];

    /// <summary>The default morph weights of every node that has some.</summary>
    [Property] internal ReadOnlyMemory<float> MorphWeights { get; init; }

    [Property] internal Mesh[] Meshes { get; init; } = [];

    [Property] internal Material[] Materials { get; init; } = [];

    [Property] internal string[] MaterialNames { get; init; } = [];

    [Property] internal Skin[] Skins { get; init; } = [];

    [Property] internal ClipData[] ClipData { get; init; } = [];

    /// <summary>For each node, from its space to the model's, in the rest pose.</summary>
    internal ReadOnlySpan<Matrix4x4> RestMatrices => _restMatrices ?? Publish(ref _restMatrices, RestPose.Matrices(Nodes.Span));

    /// <summary>As drawn: a mesh counts once for each node that has it.</summary>
    internal long Triangles => RestPose.Instances(this).Sum(instance => instance.Part.Indices.Length / 3L);

    IEnumerable<(Type Type, string Name)> IAssetWithParts.Parts =>
        NodeNames.Where(name => name.Length > 0).Distinct().Select(name => (typeof(Model), name))
            .Concat(MaterialNames.Select(name => (typeof(Material), name)))
            .Concat(ClipData.Select(clip => (typeof(AnimationClip), clip.Name)));

    /// <summary>Makes a model from triangles, anticlockwise from the front, in metres. Without normals it is shaded flat.</summary>
    /// <exception cref="ArgumentException">An index is out of range, a count is wrong or a number is not finite.</exception>
    public static Model FromTriangles(
        ReadOnlySpan<Vector3> positions,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<Vector3> normals = default,
        ReadOnlySpan<Vector2> uvs = default,
        Material? material = null) => SingleMeshModel.Of(SingleMeshModel.Triangles(positions, indices, normals, uvs), material ?? new());

    /// <summary>The animation with this name, or null.</summary>
    public AnimationClip? FindClip(string name)
    {
        for (var clip = 0; clip < ClipData.Length; clip++)
            if (ClipData[clip].Name == name) return Clips[clip];
        return null;
    }

    /// <summary>The first node with this name, or -1. Every named node is a socket.</summary>
    internal int FindNode(string name) => (_nodesByName ?? Publish(ref _nodesByName, IndexNames())).GetValueOrDefault(name, -1);

    /// <summary>How many morph weights a node has.</summary>
    internal int WeightsOf(in ModelNode node) => node.Mesh < 0 ? 0 : Meshes[node.Mesh].MorphTargets;

    object? IAssetWithParts.FindPart(Type type, string name)
    {
        if (type == typeof(AnimationClip)) return FindClip(name);
        if (type == typeof(Material)) return Array.IndexOf(MaterialNames, name) is >= 0 and var slot ? Materials[slot] : null;
        if (type != typeof(Model) || FindNode(name) is not (>= 0 and var node)) return null;
        return (_subtrees ?? Publish(ref _subtrees, new())).GetOrAdd(node, ModelSubtree.Of, this);
    }

    void ICookedAsset.Validate() => ModelValidation.Check(this);

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["triangles"] = Triangles,
        ["vertices"] = RestPose.Instances(this).Select(instance => instance.Part).Distinct().Sum(part => (long)part.Vertices.Length),
        ["bounds"] = new Dictionary<string, object?> { ["min"] = Bounds.Min, ["max"] = Bounds.Max },
        ["joints"] = Skins.SelectMany(skin => skin.Joints.ToArray()).Distinct().Count(),
        ["animations"] = ClipData.Select(clip => clip.Name).ToList(),
        ["nodes"] = NodeNames.Where(name => name.Length > 0).ToList(),
        ["materials"] = MaterialNames.ToList(),
    };

    // Worlds on several threads share a model, and must all see the same objects.
    private static T Publish<T>(ref T? field, T value) where T : class => Interlocked.CompareExchange(ref field, value, null) ?? value;

    private Dictionary<string, int> IndexNames()
    {
        var nodes = new Dictionary<string, int>(NodeNames.Length);
        for (var node = 0; node < NodeNames.Length; node++)
            if (NodeNames[node].Length > 0) nodes.TryAdd(NodeNames[node], node);
        return nodes;
    }
}
