using Jitter2.Dynamics;

namespace Galley;

/// <summary>
/// Says whether a body stays where it is. Jitter lets one sleep by its speed alone, and no one speed tells the tremor of a
/// resting pile from a slow drift. So a body is also kept awake for as long as it keeps getting somewhere.
/// </summary>
internal struct Stillness
{
    // Metres and radians that a body may stray in the second before it sleeps.
    private const float Tremor = 0.002f;
    private const float Wobble = 0.004f;

    private Vector3 _position;
    private Vector4 _rotation;

    /// <summary>The pose that it measures from.</summary>
    public RigidPose From
    {
        readonly get => new(_position, _rotation.AsQuaternion());
        set => (_position, _rotation) = (value.Position, value.Rotation.AsVector4());
    }

    public bool Holds(RigidBody body)
    {
        ref var data = ref body.Data;
        var rotation = ((Quaternion)data.Orientation).AsVector4();
        // What touches nothing has no tremor.
        var slack = body.Contacts.Count + body.Constraints.Count == 0 ? 0.01f : 1;
        if (Vector3.Distance(_position, data.Position) <= Tremor * slack && 2 * Vector4.Distance(_rotation, rotation) <= Wobble * slack)
            return true;
        (_position, _rotation) = (data.Position, rotation);
        return false;
    }
}
