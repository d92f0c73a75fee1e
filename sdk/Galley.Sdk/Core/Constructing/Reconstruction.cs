namespace Galley;

/// <summary>Runs a live actor's construction scripts again, and puts what they build in place of what they built before.</summary>
internal static class Reconstruction
{
    public static void Run(Actor actor)
    {
        actor.World.Thread.Require();
        if (actor.IsDestroyed) return;
        var built = Construction.Run(actor).Built;
        // From the last, so that each goes before what it is attached to.
        var old = actor.Components;
        for (var index = old.Length - 1; index >= 0; index--)
            if (old[index].ObjectFlags.HasFlag(ObjectFlags.Constructed)) old[index].Remove();
        // An EndPlay may have destroyed the actor.
        if (actor.IsDestroyed) return;
        foreach (var (component, parent, socket) in built)
        {
            actor.World.Assets.Defaults.ApplyWhereUnchanged(component, component.Class);
            component.ObjectFlags = ObjectFlags.Transient | ObjectFlags.Constructed;
            actor.Insert(component, component.Name, parent, socket);
        }
        foreach (var (component, _, _) in built)
            if (actor.Has(Stages.Initialized) && !component.IsDestroyed) ComponentAssembly.Start(component);
    }
}
