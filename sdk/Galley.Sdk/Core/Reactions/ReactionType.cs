using Galley.Packages;

namespace Galley;

internal sealed class ReactionType(Type type) : PropertyType(type)
{
    /// <summary>The arguments of the event that it reacts to, if it has any.</summary>
    public Type? Event { get; } = type.IsGenericType ? type.GenericTypeArguments[0] : null;

    public override string Description => "a list of steps such as {call: Destroy} or {wait: 0.5}";

    protected override Value SaveValue(object value, SaveScope scope) => ListValue.Of(((IHasSteps)value).Plain.Steps, step => step);

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var plain = new Reaction(stored.AsList().ConvertAll(step => step.AsMap()));
        return Event is null ? plain : Activator.CreateInstance(ClrType, plain)!;
    }
}
