using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Packs one animation's channels into a single run of numbers.</summary>
internal sealed class ClipReader(GltfFile file, Accessors accessors)
{
    private readonly List<ClipChannel> _channels = [];
    private readonly List<float> _numbers = [];
    private readonly Dictionary<int, int> _storedTimes = [];
    private float _duration;

    public static ClipData[] Read(GltfFile file, Accessors accessors, SceneReader scene, List<Mesh> meshes)
    {
        var names = new UniqueNames();
        return Array.ConvertAll(file.Root.Objects("animations"u8, "animations"), source =>
        {
            var name = names.Claim(source.Name is "" ? $"Animation{source.Index}" : source.Name);
            return new ClipReader(file, accessors).Read(source, name, scene, meshes);
        });
    }

    private ClipData Read(GltfObject source, string name, SceneReader scene, List<Mesh> meshes)
    {
        var samplers = source.Objects("samplers"u8);
        HashSet<(int, ChannelTarget)> animated = [];
        foreach (var channel in source.Objects("channels"u8))
        {
            var sourceNode = channel["target"u8].OptionalLink("node"u8, file.Nodes);
            if (!sourceNode.Exists || TargetOf(channel["target"u8].Text("path"u8)) is not { } target)
            {
                file.Warn(ModelCodes.LeftOut, "Animation of anything but nodes and morph weights is left out.");
                continue;
            }

            var node = scene.NumberOf(sourceNode.Index);
            if (node < 0 || !animated.Add((node, target))) continue;
            var nodes = target == ChannelTarget.Weights ? scene.DrawersOf(sourceNode.Index) : [node];
            var width = target switch
            {
                ChannelTarget.Weights => nodes.Count == 0 ? 0 : meshes[scene.Nodes[nodes[0]].Mesh].MorphTargets,
                ChannelTarget.Rotation => 4,
                _ => 3,
            };
            if (width > 0) Add(channel.Link("sampler"u8, samplers), nodes, target, width);
        }
        return new() { Name = name, Duration = _duration, Channels = _channels.ToArray(), Numbers = _numbers.ToArray() };
    }

    private static ChannelTarget? TargetOf(string? path) => path switch
    {
        "translation" => ChannelTarget.Position,
        "rotation" => ChannelTarget.Rotation,
        "scale" => ChannelTarget.Scale,
        "weights" => ChannelTarget.Weights,
        _ => null,
    };

    private void Add(GltfObject sampler, List<int> nodes, ChannelTarget target, int width)
    {
        var interpolation = sampler.Text("interpolation"u8) switch
        {
            null or "LINEAR" => KeyInterpolation.Linear,
            "STEP" => KeyInterpolation.Step,
            "CUBICSPLINE" => KeyInterpolation.CubicSpline,
            var other => throw sampler.Error($"'{other}' is not LINEAR, STEP or CUBICSPLINE"),
        };
        var input = sampler.Link("input"u8, accessors.All);
        var times = accessors.Floats(input, 1);
        var values = accessors.Floats(sampler.Link("output"u8, accessors.All), target == ChannelTarget.Weights ? 1 : width);
        var channel = new ClipChannel(0, target, interpolation, width, times.Length, 0, 0);
        if (times.IsEmpty || values.Length != channel.ValueCount)
            throw sampler.Error($"a channel has {values.Length} numbers for {times.Length} keys, where {channel.ValueCount} are needed");
        file.Budget.AddBytes(((long)values.Length + times.Length) * sizeof(float));
        file.Budget.AddBytes((long)nodes.Count * Unsafe.SizeOf<ClipChannel>());
        _duration = MathF.Max(_duration, times[^1]);

        // Exporters key every bone in every frame, and most never move.
        if (interpolation != KeyInterpolation.CubicSpline && values[width..].SequenceEqual(values[..^width]))
        {
            channel = channel with { Keys = 1 };
            values = values[..width];
        }

        channel = channel with { FirstTime = StoreTimes(input, times), FirstValue = _numbers.Count };
        foreach (var node in nodes) _channels.Add(channel with { Node = node });
        _numbers.AddRange(values);
        if (target != ChannelTarget.Rotation || interpolation == KeyInterpolation.CubicSpline) return;
        foreach (ref var rotation in MemoryMarshal.Cast<float, Vector4>(CollectionsMarshal.AsSpan(_numbers)[^values.Length..]))
            rotation = PortableMath.Rotation(rotation).AsVector4();
    }

    private int StoreTimes(GltfObject input, ReadOnlySpan<float> times)
    {
        if (_storedTimes.TryGetValue(input.Index, out var first)) return first;
        for (var key = 1; key < times.Length; key++)
            if (times[key] < times[key - 1]) throw input.Error("an animation's keys go back in time", ModelCodes.BadNumbers);
        _numbers.AddRange(times);
        return _storedTimes[input.Index] = _numbers.Count - times.Length;
    }
}
