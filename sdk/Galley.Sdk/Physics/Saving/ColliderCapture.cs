namespace Galley;

/// <summary>Reads what physics knows of one collider. It flushes nothing, as that could change how the next tick goes.</summary>
internal static class ColliderCapture
{
    /// <summary>Null for one that a load would leave just so.</summary>
    public static object? Of(ColliderLink link)
    {
        var tracked = link.Interest == 0 ? 0 : link.Interest & ~link.Collider.World.Physics.Listeners.WantedBy(link);
        if (link.Bodies.IsUnplaced(link)) return tracked == 0 ? null : new SavedCollider { Details = new() { Tracked = tracked } };
        var body = link.Body is SimulatedBody own && own.Owner == link ? own : null;
        var changes = link.Changes | (body is not null && IsLosingSupport(body) ? Change.Tuning : 0);
        var (place, pose) = (link.Collider.WorldTransform, new RigidPose(link.Position, link.Rotation));
        var hasPlace = link.Shape.Kind != ShapeKind.None || changes != 0;
        Vector3? scale = hasPlace && link.Scale != place.Scale && PortableMath.IsFinite(link.Scale) ? link.Scale : null;
        var model = link.Collider is IModelCollider { TakesRenderersMesh: true } taker ? taker.Drawn.Capture(link.Collider) : null;
        var isPlain = scale is null && changes == 0 && tracked == 0 && model is null;
        var saved = new SavedCollider
        {
            Place = hasPlace && !pose.HasBitsOf(RigidPose.Of(place)) ? pose : null,
            Rested = link.Rested,
            MovedFrom = link.Rested < ColliderLink.LongAgo ? new(link.Start.Position, link.Start.Rotation) : null,
            Body = body is null ? null : Of(body, pose),
            Details = isPlain ? null : new() { Scale = scale, Changes = changes, Tracked = tracked, Model = model },
        };
        var isAsMade = saved is { Rested: null, Place: null, Details: null };
        return isAsMade && (body is null || (!link.Collider.UseGravity && saved.Body == SceneRestore.Adrift)) ? null : saved;
    }

    private static SavedBody Of(SimulatedBody body, in RigidPose owner)
    {
        var (rigid, centre) = (body.Rigid, body.Centre);
        return new()
        {
            Centre = centre.HasBitsOf(owner) ? null : centre,
            Velocity = body.Velocity,
            Spin = body.Spin,
            IsAsleep = !body.IsAwake,
            IsRoused = SolverInternals.IsRoused(rigid.Island),
            SlowFor = body.IsAwake ? SolverInternals.SleepTime(rigid) : 0,
            StillAt = body.Stillness.From.HasBitsOf(centre) ? null : body.Stillness.From,
            Details = DetailsOf(body),
        };
    }

    private static SavedBodyDetails? DetailsOf(SimulatedBody body)
    {
        var bodies = body.Owner.Bodies;
        var (velocity, spin) = bodies.HardIslands.Forces.GainedBy(body.Rigid);
        var (floor, faces, isStale) = (body.Floor.Capture(bodies.Stepper.Ticks), body.Faces?.Capture(), body.AwaitsShapes);
        if (body.Parts.Count == 1 && !isStale && floor is null && faces is null && velocity == default && spin == default) return null;
        return new()
        {
            Parts = [.. body.Parts.Skip(1).Select(part => new SavedPart(part.Link.Collider, part.Offset))],
            IsStale = isStale,
            ForcedVelocity = velocity,
            ForcedSpin = spin,
            Floor = floor,
            Faces = faces,
        };
    }

    // A contact or a joint that is about to go is not saved, so the waking that its going causes must be.
    private static bool IsLosingSupport(SimulatedBody body)
    {
        foreach (var arbiter in body.Rigid.Contacts)
            if (ContactState.IsEnding(arbiter)) return true;
        foreach (var constraint in body.Rigid.Constraints)
            if (constraint.Tag is JointRows { Joint.Connection: not { IsCurrent: true } }) return true;
        return false;
    }
}
