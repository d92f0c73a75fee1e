namespace Galley;

/// <summary>Puts simulated bodies back as they were saved.</summary>
internal static class BodyRestore
{
    private static readonly SavedBodyDetails NoDetails = new();

    /// <summary>Makes the shapes of a body whose parts have been placed, and puts it where it was.</summary>
    /// <param name="body">A new one.</param>
    /// <param name="saved">Its state.</param>
    /// <param name="isDisplaced">Whether game code had changed its owner, so that the two need not agree.</param>
    public static void Build(SimulatedBody body, in SavedBody saved, bool isDisplaced)
    {
        var (owner, details) = (body.Owner, saved.Details ?? NoDetails);
        body.Parts[0] = (owner, Transform.Identity with { Scale = owner.Scale });
        body.Rebuild(Grouping.DrivenBy(owner.Collider));
        var centre = saved.Centre ?? new(owner.Position, owner.Rotation);
        if (centre.IsUsable && (isDisplaced || details.IsStale || centre.IsNear(body.Centre))) body.Centre = centre;
        else owner.Mark(Change.Tuning);
        body.Stillness.From = saved.StillAt ?? body.Centre;
        if (details.IsStale) owner.Bodies.MarkStale(body);
        if (details.Floor is { } floor) body.Floor.Restore(floor, owner.Bodies.Stepper.Ticks);
        if (details.Faces is { } faces) (body.Faces = new()).Restore(faces);
        if (IsSpeed(details.ForcedVelocity) && IsSpeed(details.ForcedSpin) && (details.ForcedVelocity, details.ForcedSpin) != default)
            owner.Bodies.HardIslands.Forces.Recall(body.Rigid, details.ForcedVelocity, details.ForcedSpin);
    }

    /// <summary>Gives bodies their speeds and their sleep. It comes last, as each new contact and joint wakes its bodies.</summary>
    public static void Settle(BodySet set, List<(SimulatedBody Body, SavedBody State)> bodies)
    {
        // Scenery that is awake would look for contacts with sleeping bodies again.
        foreach (var standIn in set.StandIns.All) set.Solver.ForceSleepIsland(standIn.Rigid.Island);
        var awake = bodies.Where(saved => !saved.State.IsAsleep).Select(saved => saved.Body.Rigid.Island).ToHashSet();
        foreach (var (body, _) in bodies)
        {
            if (body.IsAwake && !awake.Contains(body.Rigid.Island)) set.Solver.ForceSleepIsland(body.Rigid.Island);
            SolverInternals.IsRoused(body.Rigid.Island) = false;
        }
        foreach (var (body, saved) in bodies)
        {
            body.TuneToStep();
            body.Rigid.Data.Velocity = IsSpeed(saved.Velocity) ? saved.Velocity : default;
            body.Rigid.Data.AngularVelocity = IsSpeed(saved.Spin) ? saved.Spin : default;
            if (saved.IsRoused) body.SetAwake(true);
            SolverInternals.IsRoused(body.Rigid.Island) |= saved.IsRoused;
            SolverInternals.SleepTime(body.Rigid) = saved.SlowFor >= 0 ? saved.SlowFor : 0;
        }
    }

    // A long fall can pass the limit that game code is held to.
    private static bool IsSpeed(Vector3 speed) => speed.LengthSquared() < 1e12f;
}
