using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace Galley;

/// <summary>
/// Tells what a patch has added from what the save left out as unchanged, since only the first must begin play. A save has a four-byte
/// mark for each part of its templates that does anything when it begins, and none for the rest.
/// </summary>
internal static class BegunMarks
{
    private static readonly string[] Hooks = ["PostInitProperties", "OnEnable", "BeginPlay", nameof(Actor.BeforeBeginPlay)];
    private static readonly ConditionalWeakTable<ClassInfo, StrongBox<bool>> Known = [];

    public static uint[] Of(ActorTemplate template)
    {
        var marks = new List<uint>();
        if (Begins(template.DefaultObject)) marks.Add(Of(template, template.DefaultObject));
        foreach (var component in template.DefaultObject.Components)
            if (Begins(component)) marks.Add(Of(template, component));
        return marks.ToArray();
    }

    public static uint Of(ActorTemplate template, Behaviour part) =>
        XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{template.MarkName}/{(part as Component)?.Name}"));

    public static bool Begins(Behaviour part) => Known.GetValue(part.Class, static info => new(HasHooks(info.Type))).Value;

    private static bool HasHooks(Type type) => type != typeof(Actor) && type != typeof(Behaviour)
        && ((!type.IsDefined(typeof(BeginsQuietlyAttribute), inherit: false)
            && Array.Exists(Hooks, hook => type.GetMethod(hook, ClassInfo.Declared, []) is { IsVirtual: true }))
            || HasHooks(type.BaseType!));
}
