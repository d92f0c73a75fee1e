using System.Collections;
using System.Reflection;
using System.Reflection.Emit;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Plugins;

/// <summary>Warns of gameplay code that compiles and never runs: Unity's hooks, and coroutines that nothing starts.</summary>
internal sealed class IdleCodeCheck(SourceFinder finder)
{
    public IEnumerable<Diagnostic> Run(Type type, List<Instruction> code)
    {
        if (!type.IsSubclassOf(typeof(Behaviour))) yield break;
        foreach (var method in type.GetMethods(ClassInfo.Declared))
        {
            if (ForeignNames.OfMethod(method.Name) is { } advice && IsNeverCalled(method, code))
                yield return Warning(finder.Find(method), $"Nothing calls {type.Name}.{method.Name}. {advice} instead.");
        }
        for (var at = 1; at < code.Count; at++)
        {
            if (code[at].Operation != OpCodes.Pop || !code[at - 1].NamesMethod) continue;
            if (code[at - 1].FindMethod() is MethodInfo dropped && dropped.ReturnType == typeof(IEnumerator))
                yield return Warning(finder.Find(type, dropped.Name),
                    $"{type.Name} calls {dropped.Name} and drops the result, so it never runs. Give it to StartCoroutine.");
        }
    }

    // Only a private method's callers can all be seen.
    private static bool IsNeverCalled(MethodInfo method, List<Instruction> code) =>
        method.IsPrivate && !method.IsDefined(typeof(CallableAttribute)) && method.DeclaringType!.GetNestedTypes(Instruction.Everything)
            .SelectMany(Instruction.AllIn).Concat(code).All(step => !step.NamesMethod || step.Token != method.MetadataToken);

    private static Diagnostic Warning(Location at, string message) => Diagnostic.Warning(Code.IdleCode, at, message);
}
