using Galley.Packages;

namespace Galley;

internal sealed class ReactionType() : PropertyType(typeof(Reaction))
{
    public override string Description => "a list of steps such as {call: Destroy} or {wait: 0.5}";

    protected override Value SaveValue(object value, SaveScope scope) => ListValue.Of(((Reaction)value).Steps, step => step);

    protected override object LoadValue(Value stored, object? current, LoadScope scope) =>
        new Reaction(stored.AsList().ConvertAll(step => step.AsMap()));
}
