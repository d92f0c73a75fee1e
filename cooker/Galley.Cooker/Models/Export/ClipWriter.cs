using Schema = SharpGLTF.Schema2;

namespace Galley.Cooker.Models.Export;

/// <summary>Writes one clip's channels.</summary>
internal sealed class ClipWriter(Schema.Animation animation, ClipData clip)
{
    public void Write(Schema.Node[] nodes, Schema.Node[] drawers)
    {
        foreach (var channel in clip.Channels.Span)
        {
            var node = (channel.Target == ChannelTarget.Weights ? drawers : nodes)[channel.Node];
            if (channel.Interpolation == KeyInterpolation.CubicSpline && channel.Keys > 1) WriteCubic(channel, node);
            else Write(channel, node, channel.Interpolation == KeyInterpolation.Linear);
        }

        // glTF has no empty animation, so one that moves nothing in the scene holds a new node still.
        if (!clip.Channels.IsEmpty) return;
        var still = animation.LogicalParent.DefaultScene.CreateNode();
        animation.CreateTranslationChannel(still, new Dictionary<float, Vector3> { [clip.Duration] = Vector3.Zero });
    }

    private static Vector3 ToVector(float[] numbers) => new(numbers);

    private static Quaternion ToRotation(float[] numbers) => PortableMath.Rotation(new(numbers));

    private void Write(ClipChannel channel, Schema.Node node, bool linear)
    {
        switch (channel.Target)
        {
            case ChannelTarget.Position: animation.CreateTranslationChannel(node, Keys(channel, ToVector), linear); break;
            case ChannelTarget.Rotation: animation.CreateRotationChannel(node, Keys(channel, ToRotation), linear); break;
            case ChannelTarget.Scale: animation.CreateScaleChannel(node, Keys(channel, ToVector), linear); break;
            default: animation.CreateMorphChannel(node, Keys(channel, weights => weights), channel.Width, linear); break;
        }
    }

    private void WriteCubic(ClipChannel channel, Schema.Node node)
    {
        switch (channel.Target)
        {
            case ChannelTarget.Position: animation.CreateTranslationChannel(node, CubicKeys(channel, ToVector, ToVector)); break;
            case ChannelTarget.Scale: animation.CreateScaleChannel(node, CubicKeys(channel, ToVector, ToVector)); break;
            case ChannelTarget.Rotation:
                animation.CreateRotationChannel(node, CubicKeys(channel, ToRotation, tangent => new Vector4(tangent).AsQuaternion()));
                break;
            default: animation.CreateMorphChannel(node, CubicKeys(channel, weights => weights, weights => weights), channel.Width); break;
        }
    }

    private Dictionary<float, T> Keys<T>(ClipChannel channel, Func<float[], T> value)
    {
        var first = channel.Interpolation == KeyInterpolation.CubicSpline ? 1 : 0;
        var keys = Times(channel).Index().ToDictionary(key => key.Item, key => value(Element(channel, first + key.Index)));

        // A constant channel is cooked as one key, and may be what gives the clip its length.
        if (channel.Keys == 1) keys.TryAdd(clip.Duration, keys.Values.First());
        return keys;
    }

    private Dictionary<float, (T, T, T)> CubicKeys<T>(ClipChannel channel, Func<float[], T> value, Func<float[], T> tangent) =>
        Times(channel).Index().ToDictionary(
            key => key.Item,
            key => (
                tangent(Element(channel, key.Index * 3)),
                value(Element(channel, (key.Index * 3) + 1)),
                tangent(Element(channel, (key.Index * 3) + 2))));

    private float[] Element(ClipChannel channel, int index) =>
        clip.Numbers.Slice(channel.FirstValue + (index * channel.Width), channel.Width).ToArray();

    // glTF's times start at zero or later and never repeat.
    private float[] Times(ClipChannel channel)
    {
        var times = clip.Numbers.Slice(channel.FirstTime, channel.Keys).ToArray();
        for (var key = 0; key < times.Length; key++) times[key] = MathF.Max(times[key], key == 0 ? 0 : MathF.BitIncrement(times[key - 1]));
        return times;
    }
}
