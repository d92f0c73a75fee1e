namespace Galley;

/// <summary>Where a joint took hold on each collider. It is in the colliders' spaces, which outlast their bodies' shapes.</summary>
/// <param name="Held">The collider that it holds.</param>
/// <param name="Other">What that is held to, or null for the world.</param>
/// <param name="OnHeld">The end on the first, in metres.</param>
/// <param name="OnOther">The end on the second.</param>
/// <param name="Offset">Where the joint component was under its parent.</param>
internal readonly record struct JointEnds(Collider Held, Collider? Other, Transform OnHeld, Transform OnOther, Transform Offset)
{
    public static JointEnds Take(Joint joint, Collider held)
    {
        var (place, other) = (PoseOf(joint), joint.ConnectedTo);
        return new(held, other, place.RelativeTo(PoseOf(held)), place.RelativeTo(PoseOf(other)), OffsetOf(joint));
    }

    /// <summary>Moves both ends as the joint component has been moved under its parent, so an edit keeps the rest pose.</summary>
    public JointEnds Follow(Joint joint)
    {
        var now = OffsetOf(joint);
        // It allows for the rounding of a parent's scale.
        if (Vector3.Distance(now.Position, Offset.Position) < 1e-4f && now.Rotation == Offset.Rotation) return this;
        var move = Rigid(now).RelativeTo(Rigid(Offset));
        return new(Held, Other, move.Under(OnHeld), move.Under(OnOther), now);
    }

    /// <summary>The two ends from their bodies' centres of mass. A spring's other end is its own, and gives it its length.</summary>
    public JointRows MakeRows(Joint joint, Body held, Body? other)
    {
        var far = OnOther;
        if (joint is SpringJoint spring)
        {
            if (spring.ConnectedAnchor is { } anchor && Body.IsUsable(far with { Position = anchor }))
                far = far with { Position = anchor * (Other?.Scale ?? Vector3.One) };
            else if (Other is not null) far = far with { Position = Vector3.Zero };
            spring.StartLength = Vector3.Distance(far.Position, OnOther.Position);
        }
        return new(joint, far.Under(PoseOf(Other)).RelativeTo(CentreOf(other)), OnHeld.Under(PoseOf(Held)).RelativeTo(CentreOf(held)));
    }

    // A body that game code moves is a step behind its collider, and its centre is the collider's position.
    private static Transform CentreOf(Body? body) =>
        body is { IsDynamic: true } ? new(body.Rigid.Position, body.Rigid.Orientation, Vector3.One) : PoseOf(body?.Owner.Collider);

    private static Transform PoseOf(SceneComponent? component) => component is null ? Transform.Identity : Rigid(component.WorldTransform);

    // The simulation itself moves a joint that is its actor's root.
    private static Transform OffsetOf(Joint joint) => joint != joint.Actor.Root && joint.Parent is { } parent
        ? new(joint.LocalPosition * parent.Scale, joint.LocalTransform.Rotation, Vector3.One)
        : Transform.Identity;

    private static Transform Rigid(in Transform place) => new(place.Position, Quaternion.Normalize(place.Rotation), Vector3.One);
}
