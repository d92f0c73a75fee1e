using System.Reflection;
using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>A value that a reaction's step gives to a method, or compares a property with.</summary>
/// <param name="Owner">Whose method or property it is for, unless that comes from the event.</param>
/// <param name="Type">The value's type.</param>
/// <param name="Value">The value.</param>
/// <param name="Stored">What it was loaded from.</param>
/// <param name="Member">The parameter or property.</param>
internal sealed record StepValue(Behaviour? Owner, PropertyType Type, object? Value, Value? Stored, ICustomAttributeProvider Member);

/// <summary>Follows a finished reaction's names on the actor that ends up with it, and loads the values in its steps.</summary>
/// <param name="context">Takes the errors.</param>
/// <param name="holder">The default object that has the reaction.</param>
/// <param name="happened">The arguments of the reaction's event.</param>
/// <param name="scope">What links are resolved against.</param>
/// <param name="blame">Where to report what has no line of its own.</param>
internal sealed class ReactionInspection(BindingContext context, Behaviour holder, Type? happened, LoadScope scope, Location blame)
{
    /// <summary>Set for a class's default, which may count on a sibling that every archetype adds.</summary>
    public bool MayLackTargets { get; init; }

    public IEnumerable<StepValue> ValuesIn(IEnumerable<MapValue> steps) => steps.SelectMany(step =>
        step.Find(ReactionStep.Call) is not null ? ValuesOfCall(step)
        : step.Find(ReactionStep.If) is not null ? ValuesOfTest(step)
        : []);

    private IEnumerable<StepValue> ValuesOfCall(MapValue step)
    {
        var call = step[ReactionStep.Call].AsText();
        var (target, method) = step.Find(ReactionStep.On) is { } on
            ? (null, TypeOf(on) is { } type ? ClassInfo.Of(type).FindMethod(call) : null)
            : ReactionStep.FindMethod(call, holder, scope.FindActor) ?? default;
        if (method is null) return Missing(step, $"calls '{call}'");
        if (target is not null) context.Use(target.Class);
        var arguments = context.Try(step.Origin as Location ?? blame, $"The call of '{call}'",
            () => ReactionStep.ArgumentsOf(step, method, scope, (_, _) => Type.Missing));
        return method.Parameters.Zip(arguments ?? []).Where(pair => pair.Second != Type.Missing).Select(pair =>
            new StepValue(target, PropertyType.Of(pair.First.ParameterType), pair.Second, step.Find(pair.First.Name!), pair.First));
    }

    private IEnumerable<StepValue> ValuesOfTest(MapValue step)
    {
        var subject = step[ReactionStep.If];
        var found = subject is TextValue path ? ReactionStep.FindProperty(path.Text, holder, scope.FindActor) : null;
        if ((found?.Property.ValueType ?? TypeOf(subject)) is not { } type) return Missing(step, $"tests '{(subject as TextValue)?.Text}'");
        if (found is not null) context.Use(found.Value.Target.Class);
        var inner = ValuesIn([.. ReactionStep.Branch(step, ReactionStep.Then), .. ReactionStep.Branch(step, ReactionStep.Else)]);
        var stored = step.Find(ReactionStep.Is) ?? step.Find(ReactionStep.IsNot) ?? step.Find(ReactionStep.Has);
        if (stored is null || EventOperand.In(stored) is not null) return inner;
        var compared = step.Find(ReactionStep.Has) is not null && PropertyType.Of(type) is ListType list
            ? list.Element
            : PropertyType.Of(type);
        var loaded = context.Try(step.Origin as Location ?? blame, "The test", () => new[] { compared.Load(stored, null, scope) });
        return inner.Prepend(new(found?.Target, compared, loaded?[0], stored, found?.Property.Member ?? typeof(object)));
    }

    private Type? TypeOf(Value stored)
    {
        if (happened is null || EventOperand.In(stored) is not { } operand) return null;
        var type = operand.ClassName is null
            ? EventOperand.MembersOf(happened).FirstOrDefault(member => member.Name == operand.Member).Type
            : context.Classes.Find(operand.ClassName);
        if (type is null) return null;
        var info = context.Use(ClassInfo.Of(type));
        return operand.Property is null ? type : info.FindProperty(operand.Property)?.ValueType;
    }

    // A step with a line was checked when it was bound.
    private StepValue[] Missing(MapValue step, string doing)
    {
        if (!MayLackTargets && step.Origin is null && !context.BaseFailed)
            context.Error(Code.BadReaction, blame, $"A reaction of {holder.Class.Name} {doing}, which this actor does not have.");
        return [];
    }
}
