using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Binding;

/// <summary>Warns of built-in components that are valid alone, and can do nothing on the actor that has them.</summary>
internal static class IdleComponents
{
    /// <param name="context">Takes the warnings.</param>
    /// <param name="template">The actor, with its values loaded.</param>
    /// <param name="blame">Set when the actor is used as it is, so that nothing more will be added to it.</param>
    public static void Check(BindingContext context, ActorTemplate template, Location? blame)
    {
        var (actor, records) = (template.DefaultObject, template.Record.MapAt(ActorRecord.Components));
        var walker = default(CharacterMovement);
        foreach (var component in actor.Components)
        {
            var at = records.MapAt(component.Name).Origin as Location;
            if (component is Joint { Enabled: true } joint && blame is not null && FindFault(joint) is { } fault)
                context.Warn(at ?? blame, $"The joint '{joint.Name}' holds nothing: {fault}");
            if (component is not CharacterMovement { Enabled: true } movement) continue;
            if (walker?.Updated == movement.Updated && at is not null)
                context.Warn(at, $"'{walker.Name}' already moves this actor, and takes all its input. Set the values on that.");
            walker ??= movement;
        }
        if (walker?.Updated is Collider { SimulatePhysics: true } body
            && records.MapAt(body.Name).Find("simulatePhysics")?.Origin is Location set)
            context.Warn(set, $"'{walker.Name}' moves '{body.Name}', and physics would fight it. Disable one of the two.");
    }

    // A plugin's actor may add its collider in code.
    private static string? FindFault(Joint joint) => joint.Held switch
    {
        null when ClassCatalog.IsBuiltIn(joint.Actor.GetType()) => "the actor has no collider.",
        { } held when held == joint.ConnectedTo => $"'{held.Name}' is both its body and what that is connected to.",
        _ => null,
    };
}
