using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;

namespace Galley.Cooker.Binding;

/// <summary>Reads what a reaction takes from its event, such as <c>$actor.Wallet.keys</c>, and works out its type.</summary>
/// <param name="context">Takes the errors.</param>
/// <param name="happened">The event's arguments. Without any, a <c>$</c> is an ordinary letter.</param>
internal sealed class OperandBinder(BindingContext context, Type? happened)
{
    /// <summary>Quotes keep a text that starts with <c>$</c> a text.</summary>
    public bool IsOperand(YamlNode node) =>
        happened is not null && node is YamlScalar { IsPlain: true, Text: ['$', var first, ..] } && char.IsLetter(first);

    /// <summary>What a path gives, or null after an error.</summary>
    public (EventOperand Operand, Type Type)? Bind(YamlScalar path)
    {
        var steps = path.Text[1..].Split('.');
        if (BindObject(path, steps.Length == 1 ? steps : steps[..^1]) is not var (operand, type)) return null;
        if (steps.Length == 1) return (operand, type);
        var info = context.Use(ClassInfo.Of(type));
        if (info.FindProperty(steps[^1]) is { } property) return (operand with { Property = property.Name }, property.ValueType);
        var guess = Suggestion.OrList(steps[^1], info.Properties.Select(known => known.Name));
        context.Error(Code.BadReaction, path.At, $"{info.Name} has no property '{steps[^1]}'.{guess}");
        return null;
    }

    /// <summary>What the event's member gives, or the class that follows it, as in <c>$actor.Wallet</c>. Null after an error.</summary>
    public (EventOperand Operand, Type Type)? BindObject(YamlScalar path, string[] steps)
    {
        var members = EventOperand.MembersOf(happened!).ToList();
        if (members.Find(member => member.Name == steps[0]).Type is not { } type)
        {
            var guess = Suggestion.OrList("$" + steps[0], members.Select(member => "$" + member.Name));
            context.Error(Code.BadReaction, path.At, $"This event has no '${steps[0]}'.{guess}");
            return null;
        }
        if (steps.Length == 1) return (new(steps[0]), type);
        if (!type.IsSubclassOf(typeof(Behaviour)))
        {
            context.Error(Code.BadReaction, path.At, $"'${steps[0]}' is {Phrase.A(Naming.Of(type))}, so it has no component '{steps[1]}'.");
            return null;
        }
        var info =
            context.FindClass(new YamlScalar(path.At, string.Join('.', steps[1..]), isPlain: true), typeof(Behaviour), mayBeAbstract: true);
        return info is null ? null : (new(steps[0], info.FullName), info.Type);
    }

    /// <summary>The stored form of a path that is to be <paramref name="target"/>'s value, or null after an error.</summary>
    public Packages.Value? BindAs(YamlScalar path, Target target)
    {
        if (Bind(path) is not var (operand, type)) return null;
        if (MayFit(type, target.Type.ClrType)) return operand.ToValue();
        context.Error(
            Code.WrongType, path.At, $"'{target.Name}' takes {target.Type.Description}, and {path.Text} is {Phrase.A(Naming.Of(type))}.");
        return null;
    }

    // An actor may turn out to be the pawn that is wanted, and a whole number does for any number.
    private static bool MayFit(Type given, Type wanted)
    {
        (given, wanted) = (Nullable.GetUnderlyingType(given) ?? given, Nullable.GetUnderlyingType(wanted) ?? wanted);
        return wanted.IsAssignableFrom(given)
            || (given.IsSubclassOf(typeof(Behaviour)) && (given.IsAssignableFrom(wanted) || wanted.IsInterface))
            || (PropertyType.Of(given), PropertyType.Of(wanted)) is (IntegerType, IntegerType or FloatType) or (FloatType, FloatType);
    }
}
