using System.IO.Hashing;
using System.Text;

namespace Galley;

/// <summary>An actor or component that builds components or children from its properties, such as a fence along a spline.</summary>
public interface IConstructionScript
{
    /// <summary>
    /// Runs in the cook and on a live edit, on a default object that has all its values and no world. It may also set the properties of
    /// its actor and of that actor's components. Only properties are kept, of those and of what it adds.
    /// </summary>
    void Construct(Construction build);
}

/// <summary>Takes what an <see cref="IConstructionScript"/> builds.</summary>
public sealed class Construction
{
    internal const int MostComponents = 10_000;

    private readonly Actor _actor;
    private readonly HashSet<string> _names = [];
    private readonly Dictionary<string, int> _nextNumbers = [];
    private Behaviour _script;

    internal Construction(Actor actor) => (_actor, _script, Random) = (actor, actor, new(0));

    /// <summary>Random numbers that are the same in every run for one archetype or entry of a level, and differ between them.</summary>
    public SeededRandom Random { get; private set; }

    internal List<BuiltComponent> Built { get; } = [];

    /// <summary>Adds a component that you have made and set up.</summary>
    /// <param name="component">A new component.</param>
    /// <param name="name">By default its class's name. A number is added if it is taken.</param>
    /// <param name="parent">What to attach it to. By default the script itself if that has a transform, and otherwise the root.</param>
    /// <param name="socket">A socket or bone of the parent.</param>
    public T Add<T>(T component, string? name = null, SceneComponent? parent = null, string? socket = null) where T : Component
    {
        ArgumentNullException.ThrowIfNull(component);
        if (component.Outer is not null) throw new InvalidOperationException($"{component} already belongs to an actor.");
        if (component is IConstructionScript) throw new ArgumentException("A construction script cannot add another. Add a child actor.");
        if (parent is not null && parent.Outer != _actor) throw new ArgumentException($"{parent} is not a component of {_actor}.");
        if (Built.Count == MostComponents)
            throw new InvalidOperationException(FormattableString.Invariant($"An actor can build at most {MostComponents:N0} components."));
        if (component is SceneComponent) parent = parent is { IsHiddenRoot: false } ? parent : _script as SceneComponent ?? FindRoot();
        Built.Add(new(Adopt(component, name), parent, socket));
        return component;
    }

    /// <summary>Adds a <see cref="ChildActor"/>, which spawns an actor with this one.</summary>
    /// <param name="archetype">What to spawn.</param>
    /// <param name="place">Where, from what <see cref="Add"/> attaches to by default.</param>
    /// <param name="name">The component's name. A number is added if it is taken.</param>
    public ChildActor AddChild(Archetype<Actor> archetype, Transform place, string? name = null) =>
        Add(new ChildActor { Archetype = archetype, LocalTransform = place }, name ?? "Child");

    /// <summary>The actor itself, then its components, of those that are scripts.</summary>
    internal static List<Behaviour> ScriptsOf(Actor actor) =>
        [.. ((Behaviour[])[actor, .. actor.Components]).Where(part => part is IConstructionScript)];

    internal static Construction Run(Actor actor)
    {
        var build = new Construction(actor);
        foreach (var script in ScriptsOf(actor).Where(IsComplete))
        {
            var identity = $"{actor.Template?.InstanceName}/{(script as Component)?.Name}";
            (build._script, build.Random) = (script, new((long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(identity))));
            ((IConstructionScript)script).Construct(build);
        }
        return build;
    }

    // A base archetype may leave a required value to those that extend it.
    private static bool IsComplete(Behaviour script) =>
        script.Class.Properties.All(property => !property.Options.Required || property.GetValue(script) is not null);

    // Otherwise the first thing built would become the root, and its place the actor's.
    private SceneComponent FindRoot()
    {
        if (_actor.Root is { IsHiddenRoot: false } root && !root.ObjectFlags.HasFlag(ObjectFlags.Constructed)) return root;
        if (Built.Find(built => built is { Component: SceneComponent, Parent: null }) is { } added) return (SceneComponent)added.Component;
        Built.Add(new(Adopt(new SceneComponent(), "Root"), null, null));
        return (SceneComponent)Built[^1].Component;
    }

    // It joins the actor only when every script has ended, but has its name now so that links to it can be stored.
    private Component Adopt(Component component, string? wanted)
    {
        var name = wanted ??= component.Class.Name;
        GalleyObject.CheckName(name);
        while (_actor.FindComponent(name) is { } other && !other.ObjectFlags.HasFlag(ObjectFlags.Constructed) || !_names.Add(name))
            name = NameNumbers.Join(wanted, _nextNumbers[wanted] = _nextNumbers.GetValueOrDefault(wanted, 1) + 1);
        (component.Name, component.Outer) = (name, _actor);
        return component;
    }
}

/// <summary>A component that a script has built, and where it is to go. A scene component with no parent is to be the root.</summary>
internal sealed record BuiltComponent(Component Component, SceneComponent? Parent, string? Socket);
