using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>A piece of an actor's behaviour. Derive from <see cref="SceneComponent"/> for one that has a place of its own.</summary>
public abstract class Component : Behaviour
{
    private bool _disabled;

    /// <summary>The actor that it belongs to.</summary>
    public Actor Actor => Unsafe.As<Actor>(Outer) ?? throw NoActor();

    /// <summary>A disabled component does not tick, draw or collide.</summary>
    [Property]
    public bool Enabled
    {
        get => !_disabled;
        set
        {
            _disabled = !value;
            UpdateTicking();
            UpdateEnabled();
        }
    }

    /// <summary>The type that the actor's constructor holds it as, which any replacement must be. Null for one added otherwise.</summary>
    [NotSaved] internal Type? DeclaredAs { get; set; }

    /// <summary>Quicker than a type test, which each spawn would make for each component.</summary>
    internal virtual SceneComponent? AsScene => null;

    internal override bool WantsToRun => !_disabled;

    /// <summary>The actor's first component of a class or interface, or null.</summary>
    public T? GetComponent<T>() where T : class => Actor.GetComponent<T>();

    /// <summary>Takes it off its actor and ends it. What was attached to it stays where it is, attached to its parent.</summary>
    [Callable]
    public void Remove() => Actor.RemoveComponent(this);

    /// <summary>Sets <see cref="Enabled"/>, for reactions.</summary>
    [Callable]
    public void SetEnabled(bool enabled) => Enabled = enabled;

    /// <summary>Runs when one of its actor's events has got a handler, for a component that raises them only if they are heard.</summary>
    internal virtual void NoteActorsHandler()
    {
    }

    private InvalidOperationException NoActor() =>
        new($"{Class.Name} has no actor yet. A constructor only sets defaults; use the actor from PostInitProperties on.");
}
