using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Binds a reaction's steps: finds each method and property, and types arguments and tests by them.</summary>
internal sealed class ReactionBinder(ValueBinder values, Target target)
{
    private readonly OperandBinder _operands = new(values.Context, ((ReactionType)target.Type).Event);

    private BindingContext Context => values.Context;

    public ListValue Bind(YamlList steps)
    {
        if (steps.Items.SkipWhile(step => !DestroysActor(step)).Skip(1).FirstOrDefault() is { } late)
            Context.Warn(late.At, "A reaction stops when its actor is destroyed, so this step never runs. Put Destroy last.");
        return new([.. steps.Items.Select(BindStep).OfType<Value>()]);
    }

    private static bool DestroysActor(YamlNode step) => (step as YamlMap)?[ReactionStep.Call] is YamlScalar { Text: nameof(Actor.Destroy) };

    private MapValue? BindStep(YamlNode node)
    {
        if (node is YamlMap { Entries: [{ Key.Text: ReactionStep.Wait } wait] })
        {
            var seconds = values.Bind(wait.Value, new(ReactionStep.Wait, PropertyType.Of(typeof(float))) { Limits = new() { Min = 0 } });
            return seconds is null ? null : new() { [ReactionStep.Wait] = seconds };
        }
        var step = node as YamlMap;
        if (step?[ReactionStep.Call] is YamlScalar { IsNull: false } call) return BindCall(step, call);
        if (step?[ReactionStep.If] is YamlScalar { IsNull: false } subject) return BindTest(step, subject);
        Context.Error(Code.BadReaction, node.At,
            "A step is {call: Method} with its arguments, {wait: seconds} alone, or {if: property, is: value, then: [steps]}.");
        return null;
    }

    private MapValue? BindCall(YamlMap step, YamlScalar call)
    {
        var bound = new MapValue { [ReactionStep.Call] = call.Text, Origin = call.At };
        var method = _operands.IsOperand(call) ? FindOnEvent(call, bound) : FindMethod(call, ClassesOf(call, "calls a method"));
        if (method is null) return null;
        var errors = Context.ErrorCount;
        var names = method.Parameters.Select(parameter => parameter.Name!).ToList();
        foreach (var (key, node) in step.Entries.Where(entry => entry.Key.Text != ReactionStep.Call))
        {
            if (method.Parameters.FirstOrDefault(parameter => parameter.Name == key.Text) is not { } parameter)
                Context.Error(Code.BadReaction, key.At,
                    $"{method.Name} has no parameter '{key.Text}'.{Suggestion.OrList(key.Text, names)}");
            else if (BindValue(key.Text, node, PropertyType.Of(parameter.ParameterType)) is { } argument) bound[key.Text] = argument;
        }
        if (Context.ErrorCount > errors) return null;
        if (method.Parameters.FirstOrDefault(parameter => !parameter.IsOptional && step[parameter.Name!] is null) is not { } missing)
            return bound;
        Context.Error(Code.BadReaction, call.At, $"{method.Name} needs the argument '{missing.Name}'.");
        return null;
    }

    private MapValue? BindTest(YamlMap step, YamlScalar subject)
    {
        var errors = Context.ErrorCount;
        string[] branches = [ReactionStep.Then, ReactionStep.Else], keys = [ReactionStep.If, .. ReactionStep.Tests, .. branches];
        foreach (var (key, _) in step.Entries.Where(entry => !keys.Contains(entry.Key.Text)))
            Context.Error(Code.BadReaction, key.At, $"An 'if' step has no key '{key.Text}'.{Suggestion.OrList(key.Text, keys[1..])}");
        var tests = step.Entries.FindAll(entry => ReactionStep.Tests.Contains(entry.Key.Text));
        if (Context.ErrorCount == errors && (tests.Count != 1 || branches.All(branch => step[branch] is null)))
            Context.Error(Code.BadReaction, subject.At,
                $"An 'if' step needs one of {string.Join(", ", ReactionStep.Tests)}, and steps under 'then' or 'else'.");
        if (Context.ErrorCount > errors || FindSubject(subject) is not var (stored, type)) return null;

        var bound = new MapValue { [ReactionStep.If] = stored, Origin = subject.At };
        var (test, expected) = tests[0];
        if (ComparedType(test, subject, PropertyType.Of(type)) is { } compared && BindValue(test.Text, expected, compared) is { } value)
            bound[test.Text] = value;
        foreach (var branch in branches)
            if (step[branch] is { } node) bound[branch] = Bind(new(node.At, Context.ItemsOf(branch, node)));
        return Context.ErrorCount > errors ? null : bound;
    }

    private Value? BindValue(string name, YamlNode node, PropertyType type)
    {
        var wanted = new Target(name, type) { Holder = target.Holder };
        return _operands.IsOperand(node) ? _operands.BindAs((YamlScalar)node, wanted) : values.Bind(node, wanted);
    }

    private PropertyType? ComparedType(YamlScalar test, YamlScalar subject, PropertyType type)
    {
        var plain = (type as NullableType)?.Inner ?? type;
        var (compared, need) = test.Text switch
        {
            ReactionStep.Above or ReactionStep.Below =>
                (plain is IntegerType or FloatType ? PropertyType.Of(typeof(double)) : null, "a number"),
            ReactionStep.Has => ((plain as ListType)?.Element, "a list"),
            _ => (plain is UnsupportedType ? null : type, "a value that YAML can give"),
        };
        if (compared is null)
            Context.Error(
                Code.BadReaction, test.At, $"'{test.Text}' tests {need}, and {subject.Text} is {Phrase.A(Naming.Of(type.ClrType))}.");
        return compared;
    }

    private (Value Stored, Type Type)? FindSubject(YamlScalar subject)
    {
        if (_operands.IsOperand(subject)) return _operands.Bind(subject) is var (operand, type) ? (operand.ToValue(), type) : null;
        var (classes, name) = (ClassesOf(subject, "tests a property"), subject.Text[(subject.Text.LastIndexOf('.') + 1)..]);
        if (classes.Select(info => info.FindProperty(name)).FirstOrDefault(found => found is not null) is { } property)
            return (subject.Text, property.ValueType);
        var guess = Suggestion.OrList(name, classes.SelectMany(info => info.Properties).Select(known => known.Name));
        if (classes.Length > 0) Context.Error(Code.BadReaction, subject.At, $"{classes[0].Name} has no property '{name}'.{guess}");
        return null;
    }

    private ClassMethod? FindOnEvent(YamlScalar call, MapValue bound)
    {
        var steps = call.Text[1..].Split('.');
        if (steps.Length == 1) Context.Error(Code.BadReaction, call.At, $"Name a method of {call.Text}, as in {call.Text}.Destroy.");
        if (steps.Length == 1 || _operands.BindObject(call, steps[..^1]) is not var (operand, type)) return null;
        (bound[ReactionStep.Call], bound[ReactionStep.On]) = (steps[^1], operand.ToValue());
        return FindMethod(call, [Context.Use(ClassInfo.Of(type))]);
    }

    private ClassMethod? FindMethod(YamlScalar call, ClassInfo[] classes)
    {
        var name = call.Text[(call.Text.LastIndexOf('.') + 1)..];
        if (classes.Select(info => info.FindMethod(name)).FirstOrDefault(found => found is not null) is { } method) return method;
        var guess = Suggestion.OrList(name, classes.SelectMany(info => info.Methods).Select(known => known.Name));
        if (classes.Length > 0) Context.Error(Code.BadReaction, call.At, $"{classes[0].Name} has no [Callable] method '{name}'.{guess}");
        return null;
    }

    /// <summary>The classes that the member at the end of a path may belong to. None after an error.</summary>
    private ClassInfo[] ClassesOf(YamlScalar path, string doing)
    {
        if (target.Holder is not var (actor, holder))
        {
            Context.Error(Code.BadReaction, path.At, $"Only an actor or a component can hold a reaction that {doing}.");
            return [];
        }
        if (path.Text.LastIndexOf('.') is not (>= 0 and var dot)) return [Context.Use(holder), Context.Use(actor.Class)];
        var who = path.Text[..dot];
        if (actor.ClassOfNeighbour(who) is { } other) return [Context.Use(other)];
        var guess = who.StartsWith('$')
            ? $" '{target.Name}' is given no event, so it has no {who}."
            : Suggestion.OrList(who, actor.Components.Keys);
        if (!actor.IsBroken(who)) Context.Error(Code.UnknownComponent, path.At, $"The actor has no component '{who}'.{guess}");
        return [];
    }
}
