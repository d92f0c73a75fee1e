using System.Reflection;
using System.Reflection.Emit;
using Galley.Cooker.Binding;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Finds the asset ids and project names that a plugin's methods spell out, such as <c>Input.IsHeld("Jump")</c> and
/// <c>Mesh = "/Game/Crate.glb"</c>: a string literal followed, after any whole-number constants, by a call that takes it as one.
/// </summary>
internal static class LiteralScan
{
    public static void Run(Type owner, List<Instruction> code, Findings findings)
    {
        for (var at = 0; at < code.Count; at++)
        {
            if (code[at].Operation != OpCodes.Ldstr) continue;
            var call = code.FindIndex(at + 1, next => !IsWholeNumber(next.Operation));
            if (code[call].Operation.FlowControl != FlowControl.Call || !code[call].NamesMethod) continue;
            var parameter = code[call].FindMethod()?.GetParameters().SkipLast(call - at - 1).LastOrDefault();
            Note(owner.Module.ResolveString(code[at].Token), parameter, owner, findings);
        }
    }

    private static bool IsWholeNumber(OpCode operation) =>
        operation.Value >= OpCodes.Ldc_I4_M1.Value && operation.Value <= OpCodes.Ldc_I4.Value;

    private static void Note(string text, ParameterInfo? parameter, Type owner, Findings findings)
    {
        if (parameter?.Member is not { DeclaringType: { } type } called || !ClassCatalog.IsBuiltIn(type) || text.Length == 0) return;
        var isSetter = called.Name.StartsWith("set_", StringComparison.Ordinal);
        var property = isSetter ? type.GetProperty(called.Name[4..], Instruction.Everything) : null;
        if ((parameter.GetCustomAttribute<ProjectNameAttribute>() ?? property?.GetCustomAttribute<ProjectNameAttribute>()) is { } named)
            findings.Names.Add(new(named.Kind, text, ClassCheck.StandIn(owner)));
        else if (type.IsSubclassOf(typeof(AssetReference)) && !type.ContainsGenericParameters
            && !text.StartsWith(AssetId.ClassMount, StringComparison.Ordinal))
            findings.References.Add(Reference.To(text, type.GenericTypeArguments[0], Need.Soft, ClassCheck.StandIn(owner)));
    }
}
