namespace Galley;

/// <summary>What <c>AddComponent</c> does: declares a component in a constructor, or adds and starts one later.</summary>
internal static class ComponentAssembly
{
    public static Component Add(Actor actor, Component component, Type heldAs, string? name, SceneComponent? parent, string? socket)
    {
        ArgumentNullException.ThrowIfNull(component);
        if (component.Outer is not null) throw new InvalidOperationException($"{component} already belongs to an actor.");
        if (actor.IsDestroyed) throw new InvalidOperationException($"{actor} is destroyed, so it cannot take a component.");
        if (name is not null && actor.FindChild(name) is not null)
            throw new ArgumentException($"{actor.Class.Name} already has a component '{name}'.");
        name = actor.FreeName(name ?? component.Class.Name);
        if (actor.IsConstructed) return AddLater(actor, component, name, parent, socket);

        if (ReplacementFor(actor, name) is { } replacement && replacement != component.Class)
            component = Replace(component, replacement, heldAs, name);
        (component.DeclaredAs, component.ObjectFlags) = (heldAs, ObjectFlags.DefaultSubobject);
        actor.Insert(component, name, parent, socket);
        return component;
    }

    /// <summary>Lets a component that has joined a running actor catch up with it.</summary>
    public static void Start(Component component)
    {
        var actor = component.Actor;
        component.Run(Hook.PostInitProperties);
        if (actor.Has(Stages.Entered)) component.Enter();
        if (actor.Has(Stages.Beginning)) component.Begin();
    }

    /// <summary>A class or interface that the component requires and its actor lacks, or null.</summary>
    public static Type? FindMissingRequirement(Actor actor, Component component) =>
        Array.Find(component.Class.RequiredComponents, required => !HasOther(actor, component, required));

    private static bool HasOther(Actor actor, Component component, Type type)
    {
        foreach (var other in actor.Components)
            if (other != component && type.IsInstanceOfType(other)) return true;
        return false;
    }

    private static Component AddLater(Actor actor, Component component, string name, SceneComponent? parent, string? socket)
    {
        actor.World.Thread.Require();
        if (component.Class.RequiredComponents.Length > 0 && FindMissingRequirement(actor, component) is { } missing)
            throw new InvalidOperationException(
                $"{component.Class.Name} requires a {missing.Name}, which {actor} does not have. Add that first.");
        if (socket is not null && !(parent ?? actor.Root).HasSocket(socket))
            throw new InvalidOperationException($"{parent ?? actor.Root} has no socket '{socket}'.");
        actor.World.Assets.Defaults.ApplyWhereUnchanged(component, component.Class);
        component.ObjectFlags = ObjectFlags.Transient;
        actor.Insert(component, name, parent, socket);
        if (actor.Has(Stages.Initialized)) Start(component);
        return component;
    }

    private static ClassInfo? ReplacementFor(Actor actor, string name)
    {
        if (actor.Template?.ReplacementFor(name) is { } fromContent) return fromContent;
        foreach (var replacement in actor.Class.Replacements)
            if (replacement.Name == name) return ClassInfo.Of(replacement.Component);
        return null;
    }

    // What the constructor's initialiser changed carries over, as what it sets on the result afterwards would.
    private static Component Replace(Component original, ClassInfo replacement, Type heldAs, string name)
    {
        if (!heldAs.IsAssignableFrom(replacement.Type))
            throw new InvalidDataException($"'{name}' is held as a {heldAs.Name}, so it cannot be a {replacement.Name}");
        var component = (Component)replacement.Construct();
        foreach (var property in original.Class.Properties)
        {
            if (property.IsCopied && property.Member.DeclaringType!.IsInstanceOfType(component)
                && !Equals(property.Access.Get(original), property.Access.Get(original.Class.DefaultObject)))
                property.Access.Copy(original, component);
        }
        return component;
    }
}
