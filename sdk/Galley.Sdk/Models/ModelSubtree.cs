namespace Galley;

/// <summary>Makes one node and its descendants into a model that shares the whole model's meshes and material slots.</summary>
internal static class ModelSubtree
{
    private enum Role : byte { Dropped, Ancestor, Skeleton, Drawn }

    public static Model Of(int root, Model whole)
    {
        var source = whole.Nodes.Span;
        var (roles, skins) = Cast(root, whole);

        // The ancestors stay, as no single transform can hold the shear that they may add. A new first node undoes their offset.
        List<ModelNode> nodes = [new(Transform.Identity with { Position = Vector3.Zero - whole.RestMatrices[root].Translation })];
        List<string> names = [""];
        var moved = new int[source.Length];
        for (var index = 0; index < source.Length; index++)
        {
            if (roles[index] == Role.Dropped) continue;
            var node = source[index];
            var parent = node.Parent < 0 ? 0 : moved[node.Parent];
            moved[index] = nodes.Count;
            nodes.Add(roles[index] == Role.Drawn ? node with { Parent = parent, Skin = skins.IndexOf(node.Skin) } : new(node.Rest, parent));
            names.Add(roles[index] == Role.Ancestor ? "" : whole.NodeNames[index]);
        }

        var part = new Model
        {
            Nodes = nodes.ToArray(),
            NodeNames = [.. names],
            MorphWeights = whole.MorphWeights,
            Meshes = whole.Meshes,
            Materials = whole.Materials,
            MaterialNames = whole.MaterialNames,
            Skins = [.. skins.Select(skin => Renumber(whole.Skins[skin], moved))],
            ClipData = [.. whole.ClipData.Select(clip => Renumber(clip, roles, moved)).Where(clip => !clip.Channels.IsEmpty)],
        };
        part.Bounds = RestPose.Measure(part);
        return part;
    }

    private static (Role[] Roles, List<int> Skins) Cast(int root, Model whole)
    {
        var nodes = whole.Nodes.Span;
        var roles = new Role[nodes.Length];
        List<int> skins = [];
        for (var node = root; node < nodes.Length; node++)
        {
            if (node != root && (nodes[node].Parent < 0 || roles[nodes[node].Parent] != Role.Drawn)) continue;
            roles[node] = Role.Drawn;
            if (nodes[node].Skin >= 0 && !skins.Contains(nodes[node].Skin)) skins.Add(nodes[node].Skin);
        }

        foreach (var joint in skins.SelectMany(skin => whole.Skins[skin].Joints.ToArray()))
            for (var node = joint; node >= 0 && roles[node] == Role.Dropped; node = nodes[node].Parent) roles[node] = Role.Skeleton;
        for (var node = nodes[root].Parent; node >= 0 && roles[node] == Role.Dropped; node = nodes[node].Parent)
            roles[node] = Role.Ancestor;
        return (roles, skins);
    }

    private static Skin Renumber(Skin skin, int[] moved) =>
        new() { Joints = Array.ConvertAll(skin.Joints.ToArray(), joint => moved[joint]), InverseBindMatrices = skin.InverseBindMatrices };

    private static ClipData Renumber(ClipData clip, Role[] roles, int[] moved) => clip with
    {
        Channels = clip.Channels.ToArray()
            .Where(channel => roles[channel.Node] >= (channel.Target == ChannelTarget.Weights ? Role.Drawn : Role.Skeleton))
            .Select(channel => channel with { Node = moved[channel.Node] })
            .ToArray(),
    };
}
