using Galley.Packages;

namespace Galley;

/// <summary>The keys of a reaction's stored steps, and what their names lead to.</summary>
internal static class ReactionStep
{
    public const string Call = "call", Wait = "wait", If = "if", Then = "then", Else = "else";

    /// <summary>The <see cref="EventOperand"/> that a call is made on. <see cref="Call"/> is then the method's name alone.</summary>
    public const string On = "$on";

    public const string Is = "is", IsNot = "isNot", Above = "above", Below = "below", Has = "has";

    public static IReadOnlyList<string> Tests { get; } = [Is, IsNot, Above, Below, Has];

    /// <summary>Finds the method that a step's <c>call</c> names, or gives null.</summary>
    public static (Behaviour Target, ClassMethod Method)? FindMethod(string call, Behaviour holder, Func<string, Actor?>? findActor)
    {
        foreach (var target in TargetsOf(call, holder, findActor))
            if (target?.Class.FindMethod(MemberIn(call)) is { } method) return (target, method);
        return null;
    }

    /// <summary>Finds the property that a step's <c>if</c> names, or gives null.</summary>
    public static (Behaviour Target, ClassProperty Property)? FindProperty(string path, Behaviour holder, Func<string, Actor?>? findActor)
    {
        foreach (var target in TargetsOf(path, holder, findActor))
            if (target?.Class.FindProperty(MemberIn(path)) is { } property) return (target, property);
        return null;
    }

    /// <summary>A call's arguments. <paramref name="readEvent"/> gives those that come from the event.</summary>
    public static object?[] ArgumentsOf(MapValue step, ClassMethod method, LoadScope scope, Func<EventOperand, Type, object?> readEvent) =>
    [
        .. method.Parameters.Select(parameter => step.Find(parameter.Name!) switch
        {
            null => parameter.IsOptional ? Type.Missing : throw new InvalidDataException($"{method.Name} needs '{parameter.Name}'"),
            var stored when EventOperand.In(stored) is { } operand => readEvent(operand, parameter.ParameterType),
            var stored => PropertyType.Of(parameter.ParameterType).Load(stored, null, scope),
        }),
    ];

    public static List<MapValue> Branch(MapValue step, string key) => step.ListAt(key).ConvertAll(inner => inner.AsMap());

    private static string MemberIn(string path) => path[(path.LastIndexOf('.') + 1)..];

    private static Behaviour?[] TargetsOf(string path, Behaviour holder, Func<string, Actor?>? findActor)
    {
        var (actor, dot) = (holder.HoldingActor, path.LastIndexOf('.'));
        return dot < 0 ? [holder, actor] : [(Behaviour?)actor?.FindComponent(path[..dot]) ?? findActor?.Invoke(path[..dot])];
    }
}
