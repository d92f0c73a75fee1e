using System.Collections;
using System.Reflection;
using System.Reflection.Emit;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Plugins;

/// <summary>Warns of gameplay code that compiles and never runs: Unity's hooks, unstarted coroutines and hidden set-up.</summary>
internal sealed class IdleCodeCheck(SourceFinder finder)
{
    public IEnumerable<Diagnostic> Run(Type type, List<Instruction> code)
    {
        if (!type.IsSubclassOf(typeof(Behaviour))) yield break;
        foreach (var method in type.GetMethods(ClassInfo.Declared))
        {
            if (ForeignNames.OfMethod(method.Name) is { } advice && IsNeverCalled(method, code))
                yield return Warning(finder.Find(method), $"Nothing calls {type.Name}.{method.Name}. {advice} instead.");
            if (FindSkippedSetUp(method, code) is { } owner)
                yield return Warning(finder.Find(method), $"{owner.Name} does its own work in {method.Name}. Call base.{method.Name}.");
        }
        for (var at = 1; at < code.Count; at++)
        {
            if (code[at].Operation != OpCodes.Pop || !code[at - 1].NamesMethod) continue;
            if (code[at - 1].FindMethod() is MethodInfo dropped && dropped.ReturnType == typeof(IEnumerator))
                yield return Warning(finder.Find(type, dropped.Name),
                    $"{type.Name} calls {dropped.Name} and drops the result, so it never runs. Give it to StartCoroutine.");
        }
    }

    // Tick is left out, as replacing it is a way to change what a component does.
    private static Type? FindSkippedSetUp(MethodInfo method, List<Instruction> code)
    {
        if (method.Name is not ("OnEnable" or "OnDisable" or "BeginPlay" or "EndPlay") || method.GetBaseDefinition() == method) return null;
        var parameters = Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);
        var hidden = method.DeclaringType!.BaseType!.GetMethod(method.Name, BindingFlags.Instance | BindingFlags.NonPublic, parameters);
        if (hidden?.DeclaringType is not { } owner || !ClassCatalog.IsBuiltIn(owner) || hidden.GetBaseDefinition().DeclaringType == owner)
            return null;
        return code.Exists(step => step.Operation == OpCodes.Call && step.FindMethod()?.MethodHandle == hidden.MethodHandle) ? null : owner;
    }

    // Only a private method's callers can all be seen.
    private static bool IsNeverCalled(MethodInfo method, List<Instruction> code) =>
        method.IsPrivate && !method.IsDefined(typeof(CallableAttribute)) && method.DeclaringType!.GetNestedTypes(Instruction.Everything)
            .SelectMany(Instruction.AllIn).Concat(code).All(step => !step.NamesMethod || step.Token != method.MetadataToken);

    private static Diagnostic Warning(Location at, string message) => Diagnostic.Warning(Code.IdleCode, at, message);
}
