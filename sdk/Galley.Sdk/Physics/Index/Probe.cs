using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>What a search of a tree looks along: a box, which may be swept. A ray is a box of no size.</summary>
internal readonly struct Probe
{
    // Metres. It covers rounding, so that a ray along the very edge of a box still meets it.
    private const float Slack = 1e-3f;

    private readonly Aabb _whole;
    private readonly Aabb _start;
    private readonly Vector4 _inverseMove;
    private readonly Vector3 _move;
    private readonly bool _isLong;

    public Probe(in Aabb box) => _whole = _start = box;

    public Probe(in Aabb box, Vector3 move)
    {
        (_start, _move) = (box.Grown(Slack), move);
        _whole = _start.Swept(move);
        _isLong = move.LengthSquared() > 4 * box.HalfSize.LengthSquared();
        // Never infinite, which would give NaN on a box's own plane.
        _inverseMove = new(Vector3.One / Vector3.CopySign(Vector3.MaxNative(Vector3.Abs(move), new(1e-20f)), move), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in Aabb box) => _whole.Meets(box) && (!_isLong || Crosses(box));

    /// <summary>One that covers as much, in the space of a placed model.</summary>
    public Probe Within(Vector3 position, Quaternion rotation, Vector3 scale)
    {
        var back = Quaternion.Conjugate(rotation);
        var half = Aabb.Turned(_start.HalfSize + new Vector3(Slack), back) / Vector3.Abs(scale);
        var box = Aabb.Around(Vector3.Transform(_start.Centre - position, back) / scale, half);
        return _move == default ? new(box) : new(box, Vector3.Transform(_move, back) / scale);
    }

    private bool Crosses(in Aabb box)
    {
        var (low, high) = ((box.Min - _start.Max) * _inverseMove, (box.Max - _start.Min) * _inverseMove);
        var (enters, leaves) = (Vector4.MinNative(low, high), Vector4.MaxNative(low, high));
        return float.MaxNative(enters.X, float.MaxNative(enters.Y, enters.Z))
            <= float.MinNative(leaves.X, float.MinNative(leaves.Y, leaves.Z)) * 1.00001f;
    }
}
