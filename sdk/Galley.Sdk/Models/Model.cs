using System.Collections.Concurrent;

namespace Galley;

/// <summary>A cooked hierarchy of meshes, with its materials, skins and animations.</summary>
public sealed class Model : ICookedAsset, IAssetWithParts<Model>, IAssetWithParts<Material>, IAssetWithParts<AnimationClip>
{
    private Dictionary<string, int>? _nodesByName;
    private ConcurrentDictionary<int, Model>? _subtrees;
    private AnimationClip[]? _clips;
    private Matrix4x4[]? _restMatrices;
    private CollisionMesh? _collisionMesh;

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

    /// <summary>
    /// What the file holds beyond the scene that is drawn: its hidden nodes, and each other scene. Only <c>#Name</c> reaches these.
    /// </summary>
    [Property] internal Model[] Offstage { get; set; } = [];

    /// <summary>The nodes that are here only as sockets or joints, in order. Their meshes are <see cref="Offstage"/>.</summary>
    [Property] internal ReadOnlyMemory<int> UndrawnNodes { get; init; }

    internal IEnumerable<Model> WithOffstage => Offstage.Prepend(this);

    /// <summary>For each node, from its space to the model's, in the rest pose.</summary>
    internal ReadOnlySpan<Matrix4x4> RestMatrices => _restMatrices ?? Publish(ref _restMatrices, RestPose.Matrices(Nodes.Span));

    /// <summary>What the cook would make of it for a collider, for where the build lacks that. Null if it has no triangles.</summary>
    internal CollisionMesh? CollisionMesh =>
        _collisionMesh ?? (CollisionMesh.Of(this) is { } made ? Publish(ref _collisionMesh, made) : null);

    /// <summary>As drawn: a mesh counts once for each node that has it.</summary>
    internal long Triangles => RestPose.Instances(this).Sum(instance => instance.Part.Indices.Length / 3L);

    IEnumerable<string> IAssetWithParts<Model>.PartNames => WithOffstage.SelectMany(model => model.NodeNames);

    IEnumerable<string> IAssetWithParts<Material>.PartNames => WithOffstage.SelectMany(model => model.MaterialNames);

    IEnumerable<string> IAssetWithParts<AnimationClip>.PartNames => ClipData.Select(clip => clip.Name);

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

    AnimationClip? IAssetWithParts<AnimationClip>.FindPart(string name) => FindClip(name);

    Material? IAssetWithParts<Material>.FindPart(string name) =>
        WithOffstage.SelectMany(model => model.MaterialNames.Zip(model.Materials)).FirstOrDefault(slot => slot.First == name).Second;

    Model? IAssetWithParts<Model>.FindPart(string name)
    {
        var owner = WithOffstage.FirstOrDefault(model => model.Draws(name))
            ?? WithOffstage.FirstOrDefault(model => model.FindNode(name) >= 0);
        return owner?.Subtree(owner.FindNode(name));
    }

    void ICookedAsset.Validate() => ModelValidation.Check(this);

    Dictionary<string, object?> ICookedAsset.Describe() => ModelDescription.Of(this);

    /// <summary>Whether it has a node of this name whose meshes, if any, are its own.</summary>
    internal bool Draws(string name) => FindNode(name) is >= 0 and var node && UndrawnNodes.Span.BinarySearch(node) < 0;

    private Model Subtree(int node) => (_subtrees ?? Publish(ref _subtrees, new())).GetOrAdd(node, ModelSubtree.Of, this);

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
