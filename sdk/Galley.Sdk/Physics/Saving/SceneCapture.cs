namespace Galley;

/// <summary>Reads what physics holds that is no one collider's or joint's.</summary>
internal static class SceneCapture
{
    /// <summary>Null where a load would leave it just so.</summary>
    public static object? Of(PhysicsScene scene)
    {
        var (bodies, world) = (scene.Bodies, scene.Bodies.World);
        var listed = Enabled<Collider>(world, static collider => collider.Link is not null);
        var colliders = InLinkOrder(listed);
        var owners = colliders.FindAll(OwnsBody);
        var saved = new SavedScene
        {
            Gravity = scene.Gravity == scene.Settings.Gravity ? null : scene.Gravity,
            KillHeight = scene.KillHeight == scene.Settings.KillHeight ? null : scene.KillHeight,
            TickTime = colliders.Count == 0 || bodies.Stepper.TickTime == Stepper.UsualTime ? null : bodies.Stepper.TickTime,
            Unplaced = CountNewest(colliders, bodies.IsUnplaced),
            Newborn = CountNewest(colliders, static link => link.IsNewborn),
            ColliderOrder = SavedOrder.Between(listed, colliders),
            BodyOrder = SavedOrder.Between(owners, [.. bodies.Stepper.Bodies.Where(body => !body.IsRemoved).Select(OwnerOf)]),
            ReshapeOrder = ReshapeOrder(bodies),
            JointOrder = SavedOrder.Between(Enabled<Joint>(world, static joint => joint.Connection is not null), scene.Joints.Enabled()),
            Overlaps = scene.Overlaps.Capture(),
            Contacts = ContactState.Capture(owners),
            Loads = scene.Walkers.Capture(),
        };
        return saved == default ? null : saved;
    }

    public static bool OwnsBody(Collider collider) => collider.Link is { Body: SimulatedBody body } link && body.Owner == link;

    /// <summary>In the world's order.</summary>
    public static List<T> Enabled<T>(World world, Predicate<T> counts) where T : Behaviour
    {
        var found = new List<T>(world.All<T>().Count);
        foreach (var behaviour in world.All<T>())
            if (behaviour.Has(Stages.Enabled) && counts(behaviour)) found.Add(behaviour);
        return found;
    }

    private static Collider OwnerOf(SimulatedBody body) => body.Owner.Collider;

    private static List<Collider> InLinkOrder(List<Collider> colliders)
    {
        for (var index = 1; index < colliders.Count; index++)
            if (colliders[index - 1].Link!.Id > colliders[index].Link!.Id) return [.. colliders.OrderBy(collider => collider.Link!.Id)];
        return colliders;
    }

    private static int CountNewest(List<Collider> colliders, Predicate<ColliderLink> counts) =>
        colliders.Count - 1 - colliders.FindLastIndex(collider => !counts(collider.Link!));

    private static Collider?[]? ReshapeOrder(BodySet bodies)
    {
        var waiting = bodies.Changed.Where(link => link.IsLive && link.AwaitsShape).Select(link => link.Collider).ToList();
        return SavedOrder.Between(InLinkOrder(waiting), waiting);
    }
}
