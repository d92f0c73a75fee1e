using System.Runtime.InteropServices;

namespace Galley.Player.Rendering;

/// <summary>Turns models into instances in the draw list, with their joints and morph weights.</summary>
internal sealed class MeshCollector(DrawList draws, GpuAssets assets, MotionHistory history)
{
    private readonly List<Matrix4x4> _nodes = [];
    private readonly List<Matrix4x4> _joints = [];
    private readonly List<bool> _hidden = [];

    public void Collect(World world, Actor? viewer)
    {
        foreach (var renderer in world.All<MeshRenderer>())
        {
            if (!renderer.ExistsFor(viewer) || assets.Load(renderer.Mesh) is not { } model) continue;
            var tint = renderer.Tint == Color.White ? Vector4.One : renderer.Tint.ToLinear();
            var look = new Look(tint, renderer.IsSeenBy(viewer), renderer.CastShadow, renderer, null);
            Add(model, NodesOf(renderer, model), history.PlaceOf(renderer).ToMatrix(), look);
        }
    }

    /// <summary>Adds a model in its rest pose, as a particle is.</summary>
    public void AddAtRest(Model model, in Matrix4x4 place, Material? material, Vector4 tint, bool isSeen)
    {
        _hidden.Clear();
        Add(model, model.RestMatrices, place, new(tint, isSeen, CastsShadow: true, null, material));
    }

    private ReadOnlySpan<Matrix4x4> NodesOf(MeshRenderer renderer, Model model)
    {
        _hidden.Clear();
        var pose = renderer.PoseOf(model);
        if (pose is null && renderer.HiddenBones is null or []) return model.RestMatrices;
        CollectionsMarshal.SetCount(_nodes, model.Nodes.Length);
        var matrices = CollectionsMarshal.AsSpan(_nodes);
        if (pose is null) model.RestMatrices.CopyTo(matrices);
        else history.Sample(pose, matrices);
        if (renderer.HiddenBones is [_, ..] bones) Hide(model, bones, matrices);
        return matrices;
    }

    // A hidden bone, and all below it, shrink to the point where it starts.
    private void Hide(Model model, List<string> bones, Span<Matrix4x4> matrices)
    {
        for (var node = 0; node < matrices.Length; node++)
        {
            var parent = model.Nodes.Span[node].Parent;
            var inherits = parent >= 0 && _hidden[parent];
            _hidden.Add(inherits || bones.Contains(model.NodeNames[node]));
            if (_hidden[node]) matrices[node] = new() { W = matrices[inherits ? parent : node].W };
        }
    }

    private void Add(Model model, ReadOnlySpan<Matrix4x4> matrices, in Matrix4x4 place, in Look look)
    {
        var nodes = model.Nodes.Span;
        var writtenSkin = -1;
        var joints = 0;
        for (var index = 0; index < nodes.Length; index++)
        {
            ref readonly var node = ref nodes[index];
            if (node.Mesh < 0 || (index < _hidden.Count && _hidden[index])) continue;
            var skinned = node.Skin >= 0;
            if (skinned && node.Skin != writtenSkin)
            {
                joints = WriteJoints(model.Skins[node.Skin], matrices);
                writtenSkin = node.Skin;
            }
            var toWorld = skinned ? place : matrices[index] * place;
            var (weights, weightCount, totalWeight) = WriteWeights(model, index, look.Renderer?.PoseOf(model));
            var data = draws.End;
            draws.Write(toWorld);
            draws.Write(look.Tint, new(joints, weights, weightCount, 0));
            foreach (var part in model.Meshes[node.Mesh].Parts)
            {
                var mesh = assets.MeshOf(part);
                var material = MaterialOf(model, part.Material, look);
                var reach = new Vector3(mesh.MorphReach * totalWeight);
                var bounds = new Bounds(part.Bounds.Min - reach, part.Bounds.Max + reach);
                var mirrored = PortableMath.Mirrors(toWorld) ^ (skinned && PortableMath.Mirrors(_joints[part.Influences.Span[0].Joints.X]));
                var blend = look.Tint.W < 1 && material.Blend != BlendMode.Additive ? BlendMode.Alpha : material.Blend;
                var placed = (skinned ? UnderJoints(bounds) : bounds).Transformed(toWorld);
                draws.AddMesh(new(mesh, material, blend, mirrored, skinned), data, placed, look.IsSeen, look.CastsShadow);
            }
        }
    }

    private Material MaterialOf(Model model, int slot, in Look look)
    {
        if (look.Renderer is not { } renderer) return look.Material ?? model.Materials[slot];
        var shared = assets.Load(renderer.OverrideOf(model, slot)) ?? model.Materials[slot];
        return renderer.InstanceOf(slot, shared) ?? shared;
    }

    private int WriteJoints(Skin skin, ReadOnlySpan<Matrix4x4> matrices)
    {
        CollectionsMarshal.SetCount(_joints, skin.Joints.Length);
        skin.JointMatrices(matrices, CollectionsMarshal.AsSpan(_joints));
        var first = draws.End;
        foreach (var joint in _joints) draws.Write(joint);
        return first;
    }

    // Only the targets that have any weight, since a face has dozens and uses few at once.
    private (int First, int Count, float Total) WriteWeights(Model model, int index, Pose? pose)
    {
        ref readonly var node = ref model.Nodes.Span[index];
        if (model.WeightsOf(node) == 0) return default;
        var weights = pose is null ? model.MorphWeights.Span.Slice(node.FirstWeight, model.WeightsOf(node)) : pose.MorphWeights(index);
        var first = draws.End;
        var total = 0f;
        for (var target = 0; target < weights.Length; target++)
        {
            if (weights[target] != 0) draws.Write(new Vector4(target, weights[target], 0, 0));
            total += Math.Abs(weights[target]);
        }
        return (first, draws.End - first, total);
    }

    // A skinned vertex is a blend of where its joints would each put it, so it is never outside this.
    private Bounds UnderJoints(in Bounds bounds)
    {
        var all = bounds.Transformed(_joints[0]);
        foreach (var joint in _joints) all = all.Union(bounds.Transformed(joint));
        return all;
    }

    private readonly record struct Look(Vector4 Tint, bool IsSeen, bool CastsShadow, MeshRenderer? Renderer, Material? Material);
}
