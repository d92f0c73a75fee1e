namespace Galley;

/// <summary>
/// The renderers whose mesh a collider might take: those that it is attached to or that are attached to it, else those beside it, else
/// any of its actor's. The choice is clear where there is just one.
/// </summary>
/// <param name="First">The first of them, if there is any.</param>
/// <param name="Second">The next, if there is another.</param>
internal readonly record struct RendererChoice(MeshRenderer? First, MeshRenderer? Second)
{
    private enum Nearness { AddedLater, Elsewhere, Beside, Attached }

    public MeshRenderer? Only => Second is null ? First : null;

    public static RendererChoice For(Collider collider)
    {
        var (choice, best) = (default(RendererChoice), Nearness.Elsewhere);
        if (collider.HoldingActor is not { } actor) return choice;
        foreach (var component in actor.Components)
        {
            if (component is not MeshRenderer { IsDestroyed: false } renderer) continue;
            var nearness = NearnessOf(renderer, collider);
            if (choice.First is null || nearness > best) (choice, best) = (new(renderer, null), nearness);
            else if (nearness == best) choice = choice with { Second = choice.Second ?? renderer };
        }
        return choice;
    }

    /// <summary>A sentence that says why the choice is not clear, or null.</summary>
    public string? FindProblem(string collider) => (First, Second) switch
    {
        (null, _) => $"{collider} has no 'mesh', and its actor has no MeshRenderer to take one from.",
        ({ } first, { } second) => $"{collider} has no 'mesh', and could take that of '{first.Name}' or '{second.Name}'. "
            + "Give it a mesh, or attach it to one renderer and no other.",
        _ => null,
    };

    private static Nearness NearnessOf(MeshRenderer renderer, Collider collider)
    {
        // A hat that code puts on must not take the collider from the body that it was made with.
        if ((renderer.ObjectFlags & ~collider.ObjectFlags & ObjectFlags.Transient) != 0) return Nearness.AddedLater;
        if (renderer == collider.Parent || renderer.Parent == collider) return Nearness.Attached;
        return renderer.Parent == collider.Parent ? Nearness.Beside : Nearness.Elsewhere;
    }
}
