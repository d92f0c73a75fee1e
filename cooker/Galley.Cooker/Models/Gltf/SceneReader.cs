namespace Galley.Cooker.Models.Gltf;

/// <summary>The part of a file that becomes one model.</summary>
/// <param name="Scene">Absent for a file with no scenes, whose every node is drawn.</param>
/// <param name="Name">The name of a node to put above the scene's own, if any.</param>
/// <param name="DrawsHidden">Draws the hidden nodes in place of the others.</param>
internal sealed record Stage(GltfObject Scene, string? Name = null, bool DrawsHidden = false);

/// <summary>Lists a scene's nodes, parents first, and then any joints outside it, which draw nothing.</summary>
internal sealed class SceneReader
{
    private static readonly float[] IdentityMatrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

    private readonly GltfFile _file;
    private readonly Accessors _accessors;
    private readonly MeshReader _meshes;
    private readonly int[] _parents, _numbers, _jointCounts;
    private readonly Dictionary<int, List<int>> _drawers = [];

    public SceneReader(GltfFile file, Accessors accessors, MeshReader meshes, Stage stage)
    {
        _file = file;
        _accessors = accessors;
        _meshes = meshes;
        _parents = FindParents(file.Nodes);
        _numbers = new int[file.Nodes.Length];
        Array.Fill(_numbers, -1);
        var joints = Array.ConvertAll(file.Skins, skin => skin.Wholes("joints"u8));
        _jointCounts = Array.ConvertAll(joints, list => list.Length);

        var top = stage.Name is null ? -1 : Add(Transform.Identity, -1, stage.Name);
        foreach (var root in Roots(stage.Scene)) AddTree(root, top, stage.DrawsHidden ? 1 : 0);
        foreach (var skin in file.Skins)
            foreach (var joint in joints[skin.Index]) AddOutside(skin.Link("joints"u8, joint, file.Nodes).Index);
    }

    public List<ModelNode> Nodes { get; } = [];

    public List<string> Names { get; } = [];

    public List<float> MorphWeights { get; } = [];

    public List<int> Undrawn { get; } = [];

    /// <summary>Whether a node with a mesh was left out because it, or one above it, is hidden.</summary>
    public bool HasHiddenMeshes { get; private set; }

    /// <summary>A source node's place in <see cref="Nodes"/>, or -1.</summary>
    public int NumberOf(int source) => _numbers[source];

    /// <summary>The nodes that draw a source node's mesh: itself, or children made for its instances or its rigid primitives.</summary>
    public List<int> DrawersOf(int source) => _drawers.GetValueOrDefault(source) ?? [];

    private static int[] FindParents(GltfObject[] nodes)
    {
        var parents = new int[nodes.Length];
        Array.Fill(parents, -1);
        foreach (var node in nodes)
        {
            foreach (var index in node.Wholes("children"u8))
            {
                var child = node.Link("children"u8, index, nodes);
                if (parents[index] >= 0) throw child.Error("the node has two parents");
                parents[index] = node.Index;
            }
        }
        return parents;
    }

    private List<int> Roots(GltfObject scene)
    {
        if (!scene.Exists) return [.. Enumerable.Range(0, _parents.Length).Where(node => _parents[node] < 0)];

        // Some exporters list children as well as roots.
        List<int> roots = [];
        foreach (var node in scene.Wholes("nodes"u8)) roots.Add(RootOf(scene.Link("nodes"u8, node, _file.Nodes).Index));
        return roots;
    }

    private int RootOf(int node)
    {
        for (var steps = 0; _parents[node] >= 0; node = _parents[node])
            if (++steps > _parents.Length) throw _file.Nodes[node].Error("the node is its own ancestor");
        return node;
    }

    private void AddOutside(int joint)
    {
        if (_numbers[joint] < 0) AddTree(RootOf(joint), -1, drawnAt: null);
    }

    // A node is drawn when as many nodes hide it, itself included, as drawnAt says.
    private void AddTree(int root, int top, int? drawnAt)
    {
        if (_numbers[root] >= 0) return;
        var waiting = new Stack<(int Index, int Hiders)>();
        waiting.Push((root, 0));
        while (waiting.TryPop(out var next))
        {
            var (index, source) = (next.Index, _file.Nodes[next.Index]);
            var hiders = next.Hiders + (source.Extension("KHR_node_visibility"u8).IsFalse("visible"u8) ? 1 : 0);
            _numbers[index] = Add(source, _parents[index] < 0 ? top : _numbers[_parents[index]]);
            if (hiders != drawnAt) Undrawn.Add(_numbers[index]);
            else if (source.Has("mesh"u8)) Draw(source, _numbers[index]);
            HasHiddenMeshes |= hiders > drawnAt && source.Has("mesh"u8);
            var children = source.Wholes("children"u8);
            for (var child = children.Length - 1; child >= 0; child--) waiting.Push((children[child], hiders));
        }
    }

    private int Add(GltfObject source, int parent)
    {
        var matrix = source.Numbers("matrix"u8, IdentityMatrix);
        if (matrix.SequenceEqual(IdentityMatrix))
        {
            var rotation = PortableMath.Rotation(new(source.Numbers("rotation"u8, [0, 0, 0, 1])));
            var rest = new Transform(new(source.Numbers("translation"u8, [0, 0, 0])), rotation, new(source.Numbers("scale"u8, [1, 1, 1])));
            return Add(rest, parent, source.Name);
        }

        var (outer, inner) = NodeMatrix.Decompose(matrix);
        if (!PortableMath.IsFinite(outer.Scale)) throw source.Error("the matrix is too large to use", ModelCodes.BadNumbers);
        return inner is { } turn
            ? Add(Transform.Identity with { Rotation = turn }, Add(outer, parent, ""), source.Name)
            : Add(outer, parent, source.Name);
    }

    private int Add(Transform rest, int parent, string name)
    {
        _file.Budget.AddNodes(1);
        Nodes.Add(new(rest, parent));
        Names.Add(name);
        return Nodes.Count - 1;
    }

    private void Draw(GltfObject source, int node)
    {
        var meshSource = source.Link("mesh"u8, _meshes.Sources);
        var meshes = _meshes.NumbersOf(meshSource);
        if (meshes.Length == 0) return;
        var skin = SkinOf(source, meshes[0]);
        var targets = _meshes.Meshes[meshes[0]].MorphTargets;
        var weights = targets == 0 ? [] : (source.Has("weights"u8) ? source : meshSource).Numbers("weights"u8);
        var instances = source.Extension("EXT_mesh_gpu_instancing"u8)["attributes"u8];
        var drawers = _drawers[source.Index] = [];
        foreach (var place in instances.Exists ? AddInstances(instances, node) : [node])
        {
            drawers.Add(Give(place, meshes[0], skin, weights));
            if (meshes is [_, var rigid]) drawers.Add(Give(Add(Transform.Identity, place, ""), rigid, -1, weights));
        }
    }

    private int Give(int node, int mesh, int skin, float[] weights)
    {
        var targets = _meshes.Meshes[mesh].MorphTargets;
        foreach (var part in _meshes.Meshes[mesh].Parts) _file.Budget.AddDrawnVertices(part.Vertices.Length);
        _file.Budget.AddBytes((long)targets * sizeof(float));
        Nodes[node] = Nodes[node] with { Mesh = mesh, Skin = skin, FirstWeight = MorphWeights.Count };
        for (var target = 0; target < targets; target++) MorphWeights.Add(target < weights.Length ? weights[target] : 0);
        return node;
    }

    private int SkinOf(GltfObject source, int mesh)
    {
        var skin = source.OptionalLink("skin"u8, _file.Skins);
        if (!skin.Exists) return -1;
        var needed = _meshes.JointsNeeded[mesh];
        if (needed > _jointCounts[skin.Index])
            throw source.Error($"the mesh uses joint {needed - 1}, but {skin} has only {_jointCounts[skin.Index]}", ModelCodes.BadNumbers);
        if (needed == 0) _file.Warn(ModelCodes.Repaired, "A skinned mesh has no joint weights, so it is drawn rigid.");
        return needed == 0 ? -1 : skin.Index;
    }

    private List<int> AddInstances(GltfObject attributes, int parent)
    {
        var positions = attributes.Has("TRANSLATION"u8) ? _accessors.Read<Vector3>(attributes, "TRANSLATION"u8) : [];
        var rotations = attributes.Has("ROTATION"u8) ? _accessors.Read<Vector4>(attributes, "ROTATION"u8) : [];
        var scales = attributes.Has("SCALE"u8) ? _accessors.Read<Vector3>(attributes, "SCALE"u8) : [];
        List<int> instances = [];
        for (var i = 0; i < Math.Max(positions.Length, Math.Max(rotations.Length, scales.Length)); i++)
        {
            var rotation = i < rotations.Length ? PortableMath.Rotation(rotations[i]) : Quaternion.Identity;
            var position = i < positions.Length ? positions[i] : default;
            var scale = i < scales.Length ? scales[i] : Vector3.One;
            instances.Add(Add(new(position, rotation, scale), parent, ""));
        }
        return instances.Count > 0 ? instances : [parent];
    }
}
