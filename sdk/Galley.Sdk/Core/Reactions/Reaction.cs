using Galley.Packages;

namespace Galley;

/// <summary>
/// A list of steps that a designer can fill in from YAML: <c>[{call: Spin.SetRate, rate: 1500}, {wait: 0.5}, {call: Destroy}]</c>.
/// It is immutable; C# builds a default with <c>new Reaction().Call("Destroy")</c>.
/// </summary>
public sealed class Reaction : IHasSteps
{
    /// <summary>A reaction that does nothing.</summary>
    public Reaction() => Steps = [];

    internal Reaction(IReadOnlyList<MapValue> steps) => Steps = steps;

    Reaction IHasSteps.Plain => this;

    internal IReadOnlyList<MapValue> Steps { get; }

    /// <summary>This reaction, then a call of a <c>[Callable]</c> method.</summary>
    /// <param name="method">
    /// <c>Method</c> of the holder or else its actor, or <c>Name.Method</c> of a sibling component or level actor.
    /// </param>
    /// <param name="arguments">Values by parameter name.</param>
    public Reaction Call(string method, params ReadOnlySpan<(string Name, object Value)> arguments)
    {
        var step = new MapValue { [ReactionStep.Call] = method };
        foreach (var (name, value) in arguments) step[name] = PropertyType.Of(value.GetType()).Save(value, new SaveScope());
        return new([.. Steps, step]);
    }

    /// <summary>This reaction, then a pause in seconds of game time.</summary>
    public Reaction Wait(float seconds) => new([.. Steps, new MapValue { [ReactionStep.Wait] = new FloatValue(seconds) }]);

    /// <summary>Runs the steps up to the first wait now, and the rest later. They stop if <paramref name="holder"/> is destroyed.</summary>
    /// <param name="holder">The actor or component that has this reaction as a property.</param>
    public void Run(Behaviour holder) => Start(holder, happened: null);

    internal void Start(Behaviour holder, object? happened)
    {
        ArgumentNullException.ThrowIfNull(holder);
        if (Steps.Count > 0 && holder.StartCoroutine(new ReactionRun(this, holder, happened)) is { IsActive: true } task)
            holder.World.Reactions.NoteWaiting(this, task);
    }
}

/// <summary>
/// A <see cref="Reaction"/> to an event that has arguments. Its steps name the event's public properties as <c>$actor</c> or
/// <c>$amount</c>, and an event that is one number, text or actor as <c>$value</c>.
/// </summary>
/// <typeparam name="TEvent">What the event tells, such as an <c>Overlap</c>.</typeparam>
public sealed class Reaction<TEvent> : IHasSteps
{
    private readonly Reaction _plain;

    /// <summary>A reaction that does nothing.</summary>
    public Reaction() => _plain = new();

    /// <summary>A reaction with the steps of a plain one, for a default.</summary>
    public Reaction(Reaction steps) => _plain = steps ?? throw new ArgumentNullException(nameof(steps));

    Reaction IHasSteps.Plain => _plain;

    /// <summary>Runs the steps up to the first wait now, and the rest later. They stop if <paramref name="holder"/> is destroyed.</summary>
    /// <param name="holder">The actor or component that has this reaction as a property.</param>
    /// <param name="happened">The event's arguments.</param>
    public void Run(Behaviour holder, TEvent happened)
    {
        if (_plain.Steps.Count > 0) _plain.Start(holder, happened);
    }
}

/// <summary>A reaction with or without an event's arguments.</summary>
internal interface IHasSteps
{
    Reaction Plain { get; }
}
