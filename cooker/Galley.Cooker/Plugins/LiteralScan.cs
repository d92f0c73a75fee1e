using System.Reflection;
using System.Reflection.Emit;
using Galley.Cooker.Binding;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Finds the asset ids and project names that a plugin's methods spell out, such as <c>Input.IsHeld("Jump")</c> and
/// <c>Mesh = "/Game/Crate.glb"</c>: a string literal that goes, with any whole-number constants, to a call that takes it as one.
/// </summary>
internal static class LiteralScan
{
    public static void Run(Type owner, List<Instruction> code, Findings findings)
    {
        for (var at = 0; at < code.Count; at++)
        {
            if (code[at].Operation != OpCodes.Ldstr || FindUse(code, at) is not { } use) continue;
            var call = code.FindIndex(use, next => !IsWholeNumber(next.Operation));
            if (code[call].Operation.FlowControl != FlowControl.Call || !code[call].NamesMethod) continue;
            var parameter = code[call].FindMethod()?.GetParameters().SkipLast(call - use).LastOrDefault();
            Note(owner.Module.ResolveString(code[at].Token), parameter, owner, findings);
        }
    }

    // An arm of a conditional or a switch jumps to where its value is used, and may leave it in a local on the way. Only a path with no
    // choice in it is followed, as a literal that might never be used must not be an error.
    private static int? FindUse(List<Instruction> code, int literal)
    {
        int? heldIn = null;
        for (var at = literal + 1; ; at++)
        {
            var step = code[at];
            if (step.JumpsTo > step.Offset) at = code.FindIndex(at, target => target.Offset == step.JumpsTo) - 1;
            else if (heldIn is null && IsNamed(step, "stloc.")) heldIn = step.Local;
            else if (heldIn is null) return at;
            else if (step.Local == heldIn && IsNamed(step, "ldloc.")) heldIn = null;
            else if (step.Local == heldIn || step.Operation.FlowControl is not (FlowControl.Next or FlowControl.Call)) return null;
        }
    }

    private static bool IsNamed(Instruction step, string start) => step.Operation.Name!.StartsWith(start, StringComparison.Ordinal);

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
