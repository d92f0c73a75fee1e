using System.Runtime.InteropServices;

namespace Galley.Player.Rendering;

/// <summary>What draws must share to be one call.</summary>
/// <param name="Mesh">Null for sprites.</param>
/// <param name="Material">What it is shaded with.</param>
/// <param name="Blend">The material's, unless a tint or a soft disc makes it translucent.</param>
/// <param name="Mirrored">Its triangles wind the other way.</param>
/// <param name="Skinned">Joints move its vertices.</param>
internal readonly record struct Batch(GpuMesh? Mesh, Material Material, BlendMode Blend, bool Mirrored = false, bool Skinned = false)
{
    public bool IsTranslucent => Blend is BlendMode.Alpha or BlendMode.Additive;

    /// <summary>Whether the alpha of its material, texture and vertices is opacity. It is not where only a tint fades a mesh.</summary>
    public bool UsesOwnAlpha => IsTranslucent && (Mesh is null || Blend == Material.Blend);
}

/// <summary>One draw call. Its instances or sprites are listed in the frame's data from <c>First</c> on.</summary>
internal record struct DrawCall(int Batch, int First, int Count, TextRenderer? Text = null);

/// <summary>
/// A frame's draws, and the one array of vectors that holds all their instances, joints and sprites. Each pass picks what it can
/// see, and gets one call for each batch.
/// </summary>
internal sealed class DrawList
{
    private readonly List<Vector4> _data = [];
    private readonly List<Batch> _batches = [];
    private readonly Dictionary<Batch, int> _batchNumbers = [];
    private readonly List<Instance> _instances = [];
    private readonly List<Layer> _layers = [];
    private readonly List<int> _picked = [];
    private readonly List<int> _cursors = [];
    private int _lastBatch;

    public ReadOnlySpan<Vector4> Data => CollectionsMarshal.AsSpan(_data);

    /// <summary>Where the next vector of data goes.</summary>
    public int End => _data.Count;

    public int InstanceCount => _instances.Count;

    public Batch this[int batch] => _batches[batch];

    public void Clear()
    {
        _data.Clear();
        _batches.Clear();
        _batchNumbers.Clear();
        _instances.Clear();
        _layers.Clear();
    }

    public void Write(params ReadOnlySpan<Vector4> data) => _data.AddRange(data);

    /// <summary>Writes an affine matrix as three columns.</summary>
    public void Write(in Matrix4x4 matrix)
    {
        var columns = Matrix4x4.Transpose(matrix);
        Write(columns.X, columns.Y, columns.Z);
    }

    /// <summary>Adds a mesh whose instance data starts at <paramref name="data"/>.</summary>
    public void AddMesh(in Batch batch, int data, in Bounds bounds, bool isSeen, bool castsShadow) =>
        _instances.Add(new(bounds, NumberOf(batch), data, isSeen, castsShadow && !batch.IsTranslucent));

    public void AddSprites(in Batch batch, int data, int count, float depth) =>
        _layers.Add(new(depth, _layers.Count, new(NumberOf(batch), data, count)));

    public void AddText(TextRenderer text, float depth) => _layers.Add(new(depth, _layers.Count, new(-1, 0, 0, text)));

    public void PickShadowCasters(in Frustum frustum, List<DrawCall> calls)
    {
        _picked.Clear();
        var instances = CollectionsMarshal.AsSpan(_instances);
        for (var i = 0; i < instances.Length; i++)
            if (instances[i].CastsShadow && frustum.Touches(instances[i].Bounds)) _picked.Add(i);
        GroupPicked(calls);
    }

    /// <summary>Returns how many mesh instances are in view.</summary>
    public int PickSeen(in View view, List<DrawCall> solid, List<DrawCall> translucent)
    {
        _picked.Clear();
        var frustum = new Frustum(view.ToClip);
        var otherLayers = _layers.Count;
        var instances = CollectionsMarshal.AsSpan(_instances);
        for (var i = 0; i < instances.Length; i++)
        {
            ref readonly var instance = ref instances[i];
            if (!instance.IsSeen || !frustum.Touches(instance.Bounds)) continue;
            if (!_batches[instance.Batch].IsTranslucent) _picked.Add(i);
            else _layers.Add(new(view.DepthOf(instance.Bounds.Center), _layers.Count, new(instance.Batch, instance.Data, 1)));
        }
        GroupPicked(solid);
        SortLayers(solid, translucent);
        return _picked.Count + _layers.Count - otherLayers;
    }

    private int NumberOf(in Batch batch)
    {
        if (_lastBatch < _batches.Count && _batches[_lastBatch] == batch) return _lastBatch;
        if (_batchNumbers.TryGetValue(batch, out _lastBatch)) return _lastBatch;
        _lastBatch = _batches.Count;
        _batchNumbers.Add(batch, _lastBatch);
        _batches.Add(batch);
        return _lastBatch;
    }

    // A counting sort by batch. A call lists where its instances are, so passes share the instances themselves.
    private void GroupPicked(List<DrawCall> calls)
    {
        calls.Clear();
        CollectionsMarshal.SetCount(_cursors, _batches.Count);
        var cursors = CollectionsMarshal.AsSpan(_cursors);
        var instances = CollectionsMarshal.AsSpan(_instances);
        cursors.Clear();
        foreach (var picked in _picked) cursors[instances[picked].Batch]++;
        var next = End;
        for (var batch = 0; batch < cursors.Length; batch++)
        {
            if (cursors[batch] > 0) calls.Add(new(batch, next, cursors[batch]));
            (cursors[batch], next) = (next, next + cursors[batch]);
        }
        CollectionsMarshal.SetCount(_data, next);
        foreach (var picked in _picked) _data[cursors[instances[picked].Batch]++] = new(instances[picked].Data);
    }

    // From back to front.
    private void SortLayers(List<DrawCall> solid, List<DrawCall> translucent)
    {
        translucent.Clear();
        CollectionsMarshal.AsSpan(_layers).Sort();
        foreach (var (_, _, call) in _layers)
        {
            if (call.Text is not null) translucent.Add(call);
            else if (_batches[call.Batch].Mesh is not null) AppendInstance(call, translucent);
            else if (_batches[call.Batch].IsTranslucent) translucent.Add(call);
            else solid.Add(call);
        }
    }

    // Neighbours of one batch still share a call.
    private void AppendInstance(in DrawCall instance, List<DrawCall> calls)
    {
        if (calls.Count > 0 && calls[^1].Batch == instance.Batch) CollectionsMarshal.AsSpan(calls)[^1].Count++;
        else calls.Add(instance with { First = End });
        _data.Add(new(instance.First));
    }

    private readonly record struct Instance(Bounds Bounds, int Batch, int Data, bool IsSeen, bool CastsShadow);

    private readonly record struct Layer(float Depth, int Order, DrawCall Call) : IComparable<Layer>
    {
        public int CompareTo(Layer other) => other.Depth.CompareTo(Depth) is not 0 and var order ? order : Order - other.Order;
    }
}
