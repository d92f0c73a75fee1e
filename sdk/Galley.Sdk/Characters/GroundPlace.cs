namespace Galley;

/// <summary>Where a character's ground was when the character last kept up with it.</summary>
internal struct GroundPlace
{
    private Transform _place;
    private (SceneComponent? Parent, Transform Place) _carrier;

    public readonly bool HasMoved(Collider ground) => ground.WorldTransform != _place;

    public void Note(Collider ground, SceneComponent rider)
    {
        _place = ground.WorldTransform;
        _carrier = (rider.Parent, rider.Parent?.WorldTransform ?? default);
    }

    /// <summary>The metres and the degrees of yaw by which the ground has carried a point on it since it was last noted.</summary>
    public (Vector3 Move, float Yaw) CatchUp(Collider ground, SceneComponent rider, Vector3 point)
    {
        var before = _place;
        // What it is attached to has already taken it as far as that has moved. A new parent is taken to have moved with the ground.
        if (rider.Parent is { } parent)
            before = parent == _carrier.Parent ? before.RelativeTo(_carrier.Place).Under(parent.WorldTransform) : ground.WorldTransform;
        Note(ground, rider);
        if (!Body.IsUsable(_place) || !Body.IsUsable(before)) return default;
        var yaw = _place.Rotation == before.Rotation ? 0 : Angles.From(_place.Rotation * Quaternion.Conjugate(before.Rotation)).Yaw;
        var move = _place.TransformPoint(before.InverseTransformPoint(point)) - point;
        return float.IsFinite(move.LengthSquared() + yaw) ? (move, yaw) : default;
    }
}
