using Galley.Cooker.Models.Export;
using SharpGLTF.Transforms;
using Schema = SharpGLTF.Schema2;

namespace Galley.Cooker.Models;

/// <summary>Writes a cooked model as a GLB that holds everything, textures too.</summary>
internal static class GlbExporter
{
    public static byte[] Export(Model model, Func<Asset<Texture>, byte[]> pngOf)
    {
        var root = Schema.ModelRoot.CreateModel();
        root.Asset.Generator = "Galley";
        var nodes = WriteNodes(model, root);
        var drawers = Drawers(model, nodes);
        WriteMeshes(model, drawers, new MeshWriter(root, model, new MaterialWriter(root, model, pngOf)));
        WriteSkins(model, root, nodes, drawers);
        foreach (var clip in model.ClipData) new ClipWriter(root.CreateAnimation(clip.Name), clip).Write(nodes, drawers);
        return [.. root.WriteGLB(new() { Validation = SharpGLTF.Validation.ValidationMode.Skip })];
    }

    private static Schema.Node[] WriteNodes(Model model, Schema.ModelRoot root)
    {
        var source = model.Nodes.Span;
        var nodes = new Schema.Node[source.Length];
        var tops = new int[source.Length];
        for (var node = 0; node < source.Length; node++) tops[node] = source[node].Parent < 0 ? node : tops[source[node].Parent];

        // glTF wants one ancestor over all the joints of a skin.
        var scene = root.DefaultScene = root.UseScene(0);
        var top = model.Skins.Any(skin => skin.Joints.ToArray().DistinctBy(joint => tops[joint]).Count() > 1) ? scene.CreateNode() : null;
        for (var node = 0; node < source.Length; node++)
        {
            var rest = source[node].Rest;
            var parent = source[node].Parent;
            var name = model.NodeNames[node];
            nodes[node] = (parent < 0 ? top : nodes[parent])?.CreateNode() ?? scene.CreateNode();
            if (name is not "") nodes[node].Name = name;
            nodes[node].LocalTransform = new AffineTransform(rest.Scale, rest.Rotation, rest.Position);
        }
        return nodes;
    }

    // SharpGLTF refuses a transform on a node with a skin, so such a node keeps its transform and a new child draws.
    private static Schema.Node[] Drawers(Model model, Schema.Node[] nodes)
    {
        var moving = model.ClipData.SelectMany(clip => clip.Channels.ToArray())
            .Where(channel => channel.Target != ChannelTarget.Weights).Select(channel => channel.Node).ToHashSet();
        return [.. model.Nodes.ToArray().Select((node, index) =>
            node.Skin >= 0 && (node.Rest != Transform.Identity || moving.Contains(index)) ? nodes[index].CreateNode() : nodes[index])];
    }

    // A mesh is written once for each set of default weights that its nodes have.
    private static void WriteMeshes(Model model, Schema.Node[] nodes, MeshWriter writer)
    {
        for (var index = 0; index < nodes.Length; index++)
        {
            var node = model.Nodes.Span[index];
            if (node.Mesh >= 0)
                nodes[index].Mesh = writer.Write(node.Mesh, model.MorphWeights.Slice(node.FirstWeight, model.WeightsOf(node)).ToArray());
        }
    }

    private static void WriteSkins(Model model, Schema.ModelRoot root, Schema.Node[] nodes, Schema.Node[] drawers)
    {
        var skins = Array.ConvertAll(model.Skins, source =>
        {
            // A node may be listed only once, so a repeat is stood in for by a child in the same place.
            HashSet<int> listed = [];
            var joints = source.Joints.ToArray().Select(joint => listed.Add(joint) ? nodes[joint] : nodes[joint].CreateNode());
            var skin = root.CreateSkin();
            skin.BindJoints([.. joints.Select(joint => (joint, Matrix4x4.Identity))]);

            // Written over the identities, as BindJoints refuses the flat matrices that exporters give to hidden bones.
            var inverseBinds = skin.GetInverseBindMatricesAccessor().AsMatrix4x4Array();
            for (var joint = 0; joint < source.Joints.Length; joint++) inverseBinds[joint] = source.InverseBindMatrices.Span[joint];
            return skin;
        });
        for (var node = 0; node < nodes.Length; node++)
            if (model.Nodes.Span[node].Skin is >= 0 and var skin) drawers[node].Skin = skins[skin];
    }
}
