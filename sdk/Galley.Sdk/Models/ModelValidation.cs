namespace Galley;

/// <summary>Checks that every index in a loaded model points at something.</summary>
internal static class ModelValidation
{
    public static void Check(Model model)
    {
        Require(AllPresent(model.NodeNames) && model.NodeNames.Length == model.Nodes.Length, "node names");
        Require(AllPresent(model.Materials) && AllPresent(model.MaterialNames), "materials");
        Require(model.MaterialNames.Length == model.Materials.Length, "material names");
        Require(AllPresent(model.Meshes) && AllPresent(model.Skins) && AllPresent(model.ClipData), "lists");
        foreach (ICookedAsset material in model.Materials) material.Validate();
        foreach (var skin in model.Skins)
        {
            Require(!skin.Joints.IsEmpty && skin.Joints.Length == skin.InverseBindMatrices.Length, "skins");
            foreach (var joint in skin.Joints.Span) Require((uint)joint < model.Nodes.Length, "joints");
        }

        CheckNodes(model, Array.ConvertAll(model.Meshes, mesh => CheckMesh(mesh, model.Materials.Length)));
        foreach (var clip in model.ClipData) CheckClip(clip, model);
        Require(AllPresent(model.Offstage) && Array.TrueForAll(model.Offstage, other => other.Offstage is []), "other scenes");
        foreach (var other in model.Offstage) Check(other);
    }

    /// <summary>Returns how many joints a skin must have to deform the mesh.</summary>
    private static int CheckMesh(Mesh mesh, int materials)
    {
        Require(AllPresent(mesh.Parts) && mesh.MorphTargets >= 0, "meshes");
        var joints = 0;
        foreach (var part in mesh.Parts)
        {
            var count = part.Vertices.Length;
            Require((uint)part.Material < materials, "material slots");
            Require(count is > 0 and <= MeshPart.MaxVertices, "vertices");
            Require(part.Indices.Length % 3 == 0 && !part.Indices.Span.ContainsAnyExceptInRange((ushort)0, (ushort)(count - 1)), "indices");
            Require(Fits(part.SecondUvs, count) && Fits(part.Colors, count) && Fits(part.Influences, count), "vertex streams");
            Require(Fits(part.MorphDeltas, (long)count * mesh.MorphTargets), "morph targets");
            if (part.Influences.IsEmpty) joints = int.MaxValue;
            foreach (var influence in part.Influences.Span) joints = Math.Max(joints, influence.HighestJoint + 1);
        }
        return joints;
    }

    private static void CheckNodes(Model model, int[] jointsNeeded)
    {
        var nodes = model.Nodes.Span;
        for (var index = 0; index < nodes.Length; index++)
        {
            var node = nodes[index];
            Require(NoneOrBelow(node.Parent, index) && NoneOrBelow(node.Mesh, model.Meshes.Length), "nodes");
            Require(NoneOrBelow(node.Skin, node.Mesh < 0 ? 0 : model.Skins.Length), "skinned nodes");
            Require(node.Skin < 0 || jointsNeeded[node.Mesh] <= model.Skins[node.Skin].Joints.Length, "skinned vertices");
            Require(Within(node.FirstWeight, model.WeightsOf(node), model.MorphWeights.Length), "morph weights");
        }
    }

    private static void CheckClip(ClipData clip, Model model)
    {
        Require(clip.Name is not null && clip.Duration is >= 0 and <= float.MaxValue, "clips");
        foreach (var channel in clip.Channels.Span)
        {
            Require((uint)channel.Node < model.Nodes.Length && Enum.IsDefined(channel.Interpolation), "animation channels");
            var width = channel.Target switch
            {
                ChannelTarget.Position or ChannelTarget.Scale => 3,
                ChannelTarget.Rotation => 4,
                ChannelTarget.Weights => model.WeightsOf(model.Nodes.Span[channel.Node]),
                _ => 0,
            };
            Require(width > 0 && channel.Width == width && channel.Keys > 0, "animation channels");
            Require(Within(channel.FirstTime, channel.Keys, clip.Numbers.Length), "animation times");
            Require(Within(channel.FirstValue, channel.ValueCount, clip.Numbers.Length), "animation values");
        }
    }

    private static bool AllPresent<T>(T[]? items) where T : class => items is not null && Array.TrueForAll(items, item => item is not null);

    private static bool Fits<T>(ReadOnlyMemory<T> stream, long count) => stream.IsEmpty || stream.Length == count;

    private static bool NoneOrBelow(int index, int count) => index >= -1 && index < count;

    private static bool Within(int first, long count, int length) => first >= 0 && count >= 0 && first + count <= length;

    private static void Require(bool sound, string what)
    {
        if (!sound) throw new InvalidDataException($"the model's {what} are damaged");
    }
}
