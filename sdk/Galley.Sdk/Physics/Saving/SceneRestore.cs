namespace Galley;

/// <summary>
/// Fills an empty solver and index from a save, in an order that depends on nothing else. What does not fit, because the game has been
/// patched or the file is damaged, starts afresh from the colliders' own fields.
/// </summary>
internal sealed class SceneRestore(PhysicsScene scene, SavedScene saved, Dictionary<Behaviour, object> states)
{
    private readonly BodySet _bodies = scene.Bodies;
    private readonly World _world = scene.Bodies.World;
    private readonly Dictionary<ColliderLink, Change> _misfits = [];

    /// <summary>A body with no gravity that has fallen asleep where it was placed. It is saved as nothing.</summary>
    public static SavedBody Adrift => new() { IsAsleep = true };

    public void Run()
    {
        if (saved.Gravity is { } gravity && PortableMath.IsFinite(gravity)) scene.Gravity = gravity;
        if (saved.KillHeight is { } height) scene.KillHeight = height;
        _bodies.Stepper.Resume(saved.TickTime is > 0 and <= 1e6f and var time ? time : Stepper.UsualTime);
        var colliders = Connect();
        var placed = colliders[..^Math.Clamp(saved.Unplaced, 0, colliders.Count)];
        _bodies.TakeAsPlaced(placed.Count == 0 ? 0 : placed[^1].Link!.Id);
        var bodies = MakeBodies(placed);
        foreach (var collider in placed) Place(collider.Link!);
        foreach (var (body, state) in bodies) BodyRestore.Build(body, state, isDisplaced: ChangesOf(body.Owner.Collider) != 0);
        ConnectJoints();
        ContactState.Restore(_bodies, saved.Contacts ?? []);
        BodyRestore.Settle(_bodies, bodies);
        scene.Walkers.Restore(saved.Loads ?? []);
        scene.Overlaps.Restore(saved.Overlaps ?? []);
        QueueChanges(colliders);
    }

    private SavedCollider StateOf(Collider collider) => states.GetValueOrDefault(collider) is SavedCollider state ? state : default;

    private Change ChangesOf(Collider collider) => StateOf(collider).Details?.Changes ?? 0;

    private bool AwaitsShape(Collider collider) => (ChangesOf(collider) & Change.Shape) != 0;

    private List<Collider> Connect()
    {
        var colliders = SavedOrder.Apply(SceneCapture.Enabled<Collider>(_world, static _ => true), saved.ColliderOrder);
        foreach (var collider in colliders) _world.Log.Guard(collider, "Loading", _bodies, static (own, bodies) => own.Relink(bodies));
        colliders.RemoveAll(static collider => collider.Link is null);
        foreach (var (index, collider) in colliders.Index())
        {
            collider.Link!.IsNewborn = colliders.Count - index <= saved.Newborn;
            scene.Listeners.Add(collider.Link, (StateOf(collider).Details?.Tracked ?? 0) & (Interest.Overlaps | Interest.Hits));
        }
        return colliders;
    }

    private List<(SimulatedBody Body, SavedBody State)> MakeBodies(List<Collider> placed)
    {
        var bodies = new List<(SimulatedBody Body, SavedBody State)>();
        foreach (var owner in SavedOrder.Apply(placed.FindAll(collider => BodyOf(collider) is not null), saved.BodyOrder))
            bodies.Add((_bodies.BodyOwnedBy(owner.Link!), BodyOf(owner)!.Value));
        foreach (var (body, state) in bodies)
            foreach (var part in state.Details?.Parts ?? []) AddPart(body, part);
        return bodies;
    }

    private SavedBody? BodyOf(Collider collider)
    {
        if (AwaitsShape(collider)) return collider is MeshCollider ? null : StateOf(collider).Body;
        if (!Grouping.Simulates(collider)) return null;
        return states.ContainsKey(collider) || collider.UseGravity ? StateOf(collider).Body : Adrift;
    }

    private void AddPart(SimulatedBody body, in SavedPart part)
    {
        if (part.Collider is not { Link: { Body: null } link } collider || _bodies.IsUnplaced(link) || !Body.IsUsable(part.Offset)) return;
        if (!AwaitsShape(collider) && Grouping.OwnerOf(collider) != body.Owner.Collider) return;
        body.Parts.Add((link, part.Offset));
        link.Body = body;
    }

    private void Place(ColliderLink link)
    {
        var (state, place) = (StateOf(link.Collider), link.Collider.WorldTransform);
        var pose = state.Place is { IsUsable: true } known ? known : RigidPose.Of(place);
        var scale = state.Details?.Scale ?? place.Scale;
        var isElsewhere = Body.IsUsable(place) && !(pose.IsNear(RigidPose.Of(place)) && BodySet.IsSameScale(place.Scale, scale));
        if (isElsewhere && ChangesOf(link.Collider) == 0) _misfits[link] = Change.Place | Change.Teleport;
        if (!link.IsSimulated && !AwaitsShape(link.Collider) && Grouping.Simulates(Grouping.OwnerOf(link.Collider)))
            _misfits[link] = Change.Shape;
        if (state.Details?.Model is { } model) (link.Collider as IModelCollider)?.Drawn.Restore(link.Collider, model);
        _bodies.Put(link, new(pose.Position, pose.Rotation, scale));
        if (state.Rested is not { } rested) return;
        var start = state.MovedFrom is { IsUsable: true } from ? from : new(link.Position, link.Rotation);
        link.RecallMove(start, Math.Clamp(rested, 0, ColliderLink.LongAgo));
        if (link.IsMoving) _bodies.Index.Follow(link, link.Bounds.Swept(-link.Move), link.Move);
    }

    private void ConnectJoints()
    {
        foreach (var joint in SavedOrder.Apply(SceneCapture.Enabled<Joint>(_world, static _ => true), saved.JointOrder))
        {
            var connection = scene.Joints.Enlist(joint);
            if (states.GetValueOrDefault(joint) is SavedJoint state) connection.Restore(state);
        }
    }

    private void QueueChanges(List<Collider> colliders)
    {
        foreach (var collider in SavedOrder.Apply(colliders.FindAll(IsToBeShaped), saved.ReshapeOrder)) collider.Link!.Mark(Change.Shape);
        foreach (var collider in colliders)
        {
            var changes = ChangesOf(collider) | _misfits.GetValueOrDefault(collider.Link!);
            if (changes != 0) collider.Link!.Mark(changes);
        }

        bool IsToBeShaped(Collider collider) => _bodies.IsUnplaced(collider.Link!) || AwaitsShape(collider);
    }
}
