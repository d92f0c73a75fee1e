using System.Collections;
using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>
/// A list of steps that a designer can fill in from YAML: <c>[{call: Spin.SetRate, rate: 1500}, {wait: 0.5}, {call: Destroy}]</c>.
/// It is immutable; C# builds a default with <c>new Reaction().Call("Destroy")</c>.
/// </summary>
public sealed class Reaction
{
    internal const string CallKey = "call";
    internal const string WaitKey = "wait";

    /// <summary>A reaction that does nothing.</summary>
    public Reaction() => Steps = [];

    internal Reaction(IReadOnlyList<MapValue> steps) => Steps = steps;

    internal IReadOnlyList<MapValue> Steps { get; }

    /// <summary>This reaction, then a call of a <c>[Callable]</c> method.</summary>
    /// <param name="method">
    /// <c>Method</c> of the holder or else its actor, or <c>Name.Method</c> of a sibling component or level actor.
    /// </param>
    /// <param name="arguments">Values by parameter name.</param>
    public Reaction Call(string method, params ReadOnlySpan<(string Name, object Value)> arguments)
    {
        var step = new MapValue { [CallKey] = method };
        foreach (var (name, value) in arguments) step[name] = PropertyType.Of(value.GetType()).Save(value, new SaveScope());
        return new([.. Steps, step]);
    }

    /// <summary>This reaction, then a pause in seconds of game time.</summary>
    public Reaction Wait(float seconds) => new([.. Steps, new MapValue { [WaitKey] = new FloatValue(seconds) }]);

    /// <summary>Runs the steps up to the first wait now, and the rest later. They stop if <paramref name="holder"/> is destroyed.</summary>
    /// <param name="holder">The actor or component that has this reaction as a property.</param>
    public void Run(Behaviour holder)
    {
        ArgumentNullException.ThrowIfNull(holder);
        if (Steps.Count > 0 && holder.StartCoroutine(Perform(holder)) is { IsActive: true } task)
            holder.World.Reactions.NoteWaiting(this, task);
    }

    /// <summary>Finds what a step's <c>call</c> names, or gives null.</summary>
    internal static (Behaviour Target, ClassMethod Method)? Resolve(string call, Behaviour holder, Func<string, Actor?>? findActor)
    {
        var actor = holder.HoldingActor;
        var dot = call.LastIndexOf('.');
        Behaviour?[] targets = dot < 0
            ? [holder, actor]
            : [(Behaviour?)actor?.FindComponent(call[..dot]) ?? findActor?.Invoke(call[..dot])];
        foreach (var target in targets)
            if (target?.Class.FindMethod(call[(dot + 1)..]) is { } method) return (target, method);
        return null;
    }

    internal static object?[] ArgumentsOf(MapValue step, ClassMethod method, LoadScope scope) =>
    [
        .. method.Parameters.Select(parameter => step.Find(parameter.Name!) is { } argument
            ? PropertyType.Of(parameter.ParameterType).Load(argument, null, scope)
            : parameter.IsOptional ? Type.Missing : throw new InvalidDataException($"{method.Name} needs '{parameter.Name}'")),
    ];

    private IEnumerator Perform(Behaviour holder)
    {
        foreach (var step in Steps)
        {
            if (holder.IsDestroyed) yield break;
            if (step.Find(CallKey) is null) yield return Galley.Wait.Seconds((float)step[WaitKey].AsNumber());
            else Invoke(step, holder);
        }
    }

    private static void Invoke(MapValue step, Behaviour holder)
    {
        var world = holder.World;
        // The cook has checked the names, so a missing target or argument is one that the game has destroyed since.
        if (Resolve(step[CallKey].AsText(), holder, world.FindActor) is not var (target, method)) return;
        var isComplete = true;
        var scope = new LoadScope(world.Assets, holder.HoldingActor, world.FindActor) { OnBrokenLink = (_, _, _) => isComplete = false };
        var arguments = ArgumentsOf(step, method, scope);
        if (!isComplete) return;
        world.Reactions.BeginCall();
        try
        {
            method.Method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        finally
        {
            world.Reactions.EndCall();
        }
    }
}
