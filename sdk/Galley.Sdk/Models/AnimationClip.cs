namespace Galley;

/// <summary>One animation of a model, such as <c>Knight.glb#Walk</c>. It also plays on any model whose nodes have the same names.</summary>
public sealed class AnimationClip
{
    internal AnimationClip(Model owner, ClipData data) => (Owner, Data) = (owner, data);

    /// <summary>The name, which is unique within its model.</summary>
    public string Name => Data.Name;

    /// <summary>The time of the last key, in seconds.</summary>
    public float Duration => Data.Duration;

    /// <summary>The model whose nodes the channels count.</summary>
    internal Model Owner { get; }

    internal ClipData Data { get; }
}

internal enum ChannelTarget { Position, Rotation, Scale, Weights }

internal enum KeyInterpolation { Linear, Step, CubicSpline }

/// <summary>One animated value. Each key has <c>Width</c> numbers; a cubic key has its in-tangent, value and out-tangent.</summary>
internal readonly record struct ClipChannel(
    int Node, ChannelTarget Target, KeyInterpolation Interpolation, int Width, int Keys, int FirstTime, int FirstValue)
{
    public long ValueCount => (long)Keys * Width * (Interpolation == KeyInterpolation.CubicSpline ? 3 : 1);
}

/// <summary>A clip as it is cooked.</summary>
internal sealed record ClipData
{
    [Property] public string Name { get; init; } = "";

    [Property] public float Duration { get; init; }

    [Property] public ReadOnlyMemory<ClipChannel> Channels { get; init; }

    /// <summary>The channels' times, in rising seconds, and their values. Channels may share a run.</summary>
    [Property] public ReadOnlyMemory<float> Numbers { get; init; }
}
