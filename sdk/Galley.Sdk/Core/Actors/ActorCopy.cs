namespace Galley;

/// <summary>Copies a live actor, whose components may no longer be its template's. The copy is in no world yet.</summary>
internal static class ActorCopy
{
    public static Actor Of(Actor original)
    {
        var copy = original.Template!.CreateShell();
        MatchComponents(original, copy);
        CopyValues(original, copy);
        (copy.Owner, copy.Instigator, copy.ObjectFlags) = (original.Owner, original.Instigator, ObjectFlags.Transient);
        return copy;
    }

    private static void MatchComponents(Actor original, Actor copy)
    {
        foreach (var component in copy.Components)
            if (original.FindComponent(component.Name)?.Class != component.Class) copy.RemoveComponent(component);
        foreach (var component in original.Components)
            if (copy.FindComponent(component.Name) is null) copy.Insert((Component)component.Class.Construct(), component.Name);
        copy.Dismantle(root: original.Root.IsHiddenRoot ? null : (SceneComponent?)copy.FindComponent(original.Root.Name));
    }

    private static void CopyValues(Actor original, Actor copy)
    {
        var scope = new CopyScope();
        scope.Add(original, copy);
        scope.Add(original.Root, copy.Root);
        foreach (var component in original.Components)
        {
            var twin = copy.FindComponent(component.Name)!;
            twin.ObjectFlags |= component.ObjectFlags & ObjectFlags.Constructed;
            component.Class.CopyProperties(component, twin, scope);
            if (component is SceneComponent { Parent: { } parent } scene && twin != copy.Root)
                ((SceneComponent)twin).Reparent((SceneComponent?)scope.Map(parent), scene.Socket, keepWorldTransform: false);
        }
        original.Class.CopyProperties(original, copy, scope);
    }
}
