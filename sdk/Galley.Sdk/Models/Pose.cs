using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Where each node of one instance of a model is, and its morph weights. Nothing here allocates after the constructor.</summary>
internal sealed class Pose
{
    private readonly Transform[] _locals;
    private readonly Matrix4x4[] _matrices;
    private readonly float[] _weights;
    private bool _matricesAreStale;

    public Pose(Model model)
    {
        Model = model;
        _locals = new Transform[model.Nodes.Length];
        _matrices = new Matrix4x4[model.Nodes.Length];
        _weights = new float[model.MorphWeights.Length];
        Reset();
    }

    public Model Model { get; }

    /// <summary>For each node, from its space to the model's.</summary>
    public ReadOnlySpan<Matrix4x4> Matrices
    {
        get
        {
            if (_matricesAreStale) UpdateMatrices();
            return _matrices;
        }
    }

    /// <summary>A node's place within its parent. A scale of zero hides a bone and all below it.</summary>
    public Transform this[int node]
    {
        get => _locals[node];
        set => (_locals[node], _matricesAreStale) = (value, true);
    }

    /// <summary>The weight of each morph target of a node's mesh.</summary>
    public Span<float> MorphWeights(int node) =>
        _weights.AsSpan(Model.Nodes.Span[node].FirstWeight, Model.WeightsOf(Model.Nodes.Span[node]));

    /// <summary>For each joint of a skin, from the mesh's space to the model's.</summary>
    public void JointMatrices(int skin, Span<Matrix4x4> result) => Model.Skins[skin].JointMatrices(Matrices, result);

    public float[] ToNumbers() => [.. MemoryMarshal.Cast<Transform, float>(_locals), .. _weights];

    /// <summary>Takes what <see cref="ToNumbers"/> gave, unless the model has changed its nodes since.</summary>
    public void TakeNumbers(ReadOnlySpan<float> numbers)
    {
        var locals = MemoryMarshal.Cast<Transform, float>(_locals.AsSpan());
        if (numbers.Length != locals.Length + _weights.Length) return;
        numbers[..locals.Length].CopyTo(locals);
        numbers[locals.Length..].CopyTo(_weights);
        _matricesAreStale = true;
    }

    public void Reset()
    {
        var nodes = Model.Nodes.Span;
        for (var node = 0; node < nodes.Length; node++) _locals[node] = nodes[node].Rest;
        Model.MorphWeights.Span.CopyTo(_weights);
        _matricesAreStale = true;
    }

    /// <summary>
    /// Sets what the clip animates, at a time in seconds, and leaves the rest. Another model's clip finds its nodes by name.
    /// </summary>
    public void Sample(AnimationClip clip, float time)
    {
        var numbers = clip.Data.Numbers.Span;
        Span<float> value = stackalloc float[4];
        foreach (ref readonly var channel in clip.Data.Channels.Span)
        {
            var node = clip.Owner == Model ? channel.Node : Model.FindNode(clip.Owner.NodeNames[channel.Node]);
            if (node < 0) continue;
            if (channel.Target == ChannelTarget.Weights)
            {
                if (MorphWeights(node).Length == channel.Width) ChannelSampler.Sample(channel, numbers, time, MorphWeights(node));
                continue;
            }

            ChannelSampler.Sample(channel, numbers, time, value[..channel.Width]);
            _locals[node] = channel.Target switch
            {
                ChannelTarget.Position => _locals[node] with { Position = new(value) },
                ChannelTarget.Rotation => _locals[node] with { Rotation = PortableMath.Rotation(new(value)) },
                _ => _locals[node] with { Scale = new(value) },
            };
        }
        _matricesAreStale = true;
    }

    /// <summary>Moves towards another pose of the same model: 0 stays, and 1 arrives.</summary>
    public void Blend(Pose other, float amount)
    {
        if (other.Model != Model) throw new ArgumentException("Only poses of the same model can be blended.", nameof(other));
        for (var node = 0; node < _locals.Length; node++)
        {
            Transform from = _locals[node], to = other._locals[node];
            _locals[node] = new(
                from.Position + ((to.Position - from.Position) * amount),
                PortableMath.Rotation(ChannelSampler.Slerp(from.Rotation.AsVector4(), to.Rotation.AsVector4(), amount)),
                from.Scale + ((to.Scale - from.Scale) * amount));
        }
        ChannelSampler.Lerp(_weights, other._weights, amount, _weights);
        _matricesAreStale = true;
    }

    public void CopyFrom(Pose other)
    {
        if (other.Model != Model) throw new ArgumentException("Only a pose of the same model can be copied.", nameof(other));
        other._locals.CopyTo(_locals, 0);
        other._weights.CopyTo(_weights, 0);
        _matricesAreStale = true;
    }

    private void UpdateMatrices()
    {
        var nodes = Model.Nodes.Span;
        for (var node = 0; node < nodes.Length; node++) _matrices[node] = nodes[node].Place(_locals[node], _matrices);
        _matricesAreStale = false;
    }
}
