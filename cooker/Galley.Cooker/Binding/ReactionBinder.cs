using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Binds a reaction's steps: finds each method, and types its arguments by its parameters.</summary>
internal sealed class ReactionBinder(ValueBinder values, Target target)
{
    private BindingContext Context => values.Context;

    public ListValue Bind(YamlList steps)
    {
        if (steps.Items.SkipWhile(step => !DestroysActor(step)).Skip(1).FirstOrDefault() is { } late)
            Context.Warn(late.At, "A reaction stops when its actor is destroyed, so this step never runs. Put Destroy last.");
        return new([.. steps.Items.Select(BindStep).OfType<Value>()]);
    }

    private static bool DestroysActor(YamlNode step) => (step as YamlMap)?[Reaction.CallKey] is YamlScalar { Text: nameof(Actor.Destroy) };

    private MapValue? BindStep(YamlNode node)
    {
        if (node is YamlMap { Entries: [{ Key.Text: Reaction.WaitKey } wait] })
        {
            var seconds = values.Bind(wait.Value, new(Reaction.WaitKey, PropertyType.Of(typeof(float))) { Limits = new() { Min = 0 } });
            return seconds is null ? null : new() { [Reaction.WaitKey] = seconds };
        }
        if (node is not YamlMap step || step[Reaction.CallKey] is not YamlScalar { IsNull: false } call)
        {
            Context.Error(Code.BadReaction, node.At, "A step is either {call: Method} with its arguments, or {wait: seconds} alone.");
            return null;
        }
        return FindMethod(call) is { } method ? BindCall(step, call, method) : null;
    }

    private MapValue? BindCall(YamlMap step, YamlScalar call, ClassMethod method)
    {
        var errors = Context.ErrorCount;
        var bound = new MapValue { [Reaction.CallKey] = call.Text, Origin = call.At };
        var names = method.Parameters.Select(parameter => parameter.Name!).ToList();
        foreach (var (key, node) in step.Entries.Where(entry => entry.Key.Text != Reaction.CallKey))
        {
            if (method.Parameters.FirstOrDefault(parameter => parameter.Name == key.Text) is not { } parameter)
                Context.Error(Code.BadReaction, key.At,
                    $"{method.Name} has no parameter '{key.Text}'.{Suggestion.OrList(key.Text, names)}");
            else if (values.Bind(node, new(key.Text, PropertyType.Of(parameter.ParameterType)) { Holder = target.Holder })
                is { } argument)
                bound[key.Text] = argument;
        }
        if (Context.ErrorCount > errors) return null;
        if (method.Parameters.FirstOrDefault(parameter => !parameter.IsOptional && step[parameter.Name!] is null) is not { } missing)
            return bound;
        Context.Error(Code.BadReaction, call.At, $"{method.Name} needs the argument '{missing.Name}'.");
        return null;
    }

    private ClassMethod? FindMethod(YamlScalar call)
    {
        if (target.Holder is not var (actor, holder))
        {
            Context.Error(Code.BadReaction, call.At, "Only an actor or a component can hold a reaction that calls a method.");
            return null;
        }
        var dot = call.Text.LastIndexOf('.');
        var (who, name) = (call.Text[..Math.Max(dot, 0)], call.Text[(dot + 1)..]);
        ClassInfo[] classes = dot < 0 ? [holder, actor.Class] : actor.ClassOfNeighbour(who) is { } other ? [other] : [];
        if (classes.Select(info => Context.Use(info).FindMethod(name)).FirstOrDefault(found => found is not null) is { } method)
            return method;
        if (classes.Length > 0)
        {
            var callable = classes.SelectMany(info => info.Methods).Select(known => known.Name);
            var guess = Suggestion.OrList(name, callable);
            Context.Error(Code.BadReaction, call.At, $"{classes[0].Name} has no [Callable] method '{name}'.{guess}");
        }
        else if (!actor.IsBroken(who))
        {
            var guess = Suggestion.OrList(who, actor.Components.Keys);
            Context.Error(Code.UnknownComponent, call.At, $"The actor has no component '{who}'.{guess}");
        }
        return null;
    }
}
