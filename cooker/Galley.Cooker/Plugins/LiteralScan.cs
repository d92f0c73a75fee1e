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
    private const BindingFlags Everything = ClassInfo.Declared | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands =
        typeof(OpCodes).GetFields()
            .Select(field => (OpCode)field.GetValue(null)!)
            .ToDictionary(code => code.Value, code => code.OperandType);

    public static void Run(Type type, Findings findings, Type? owner = null)
    {
        foreach (var method in type.GetMethods(Everything).Concat<MethodBase>(type.GetConstructors(Everything)))
            if (method.GetMethodBody()?.GetILAsByteArray() is { } code) Scan(method, code, owner ?? type, findings);
        // Lambdas and coroutines are compiled into nested classes.
        foreach (var nested in type.GetNestedTypes(Everything).Where(nested => nested.Name.Contains('<')))
            Run(nested, findings, owner ?? type);
    }

    private static void Scan(MethodBase method, byte[] code, Type owner, Findings findings)
    {
        for (int at = 0, literal = 0, laterArguments = 0; at < code.Length;)
        {
            var operation = code[at] == 0xfe ? (short)(0xfe00 | code[++at]) : code[at];
            at++;
            var isCall = operation == OpCodes.Call.Value || operation == OpCodes.Callvirt.Value || operation == OpCodes.Newobj.Value;
            if (isCall && literal != 0)
            {
                var parameter = Resolve(method, BitConverter.ToInt32(code, at))?.GetParameters().SkipLast(laterArguments).LastOrDefault();
                Note(method.Module.ResolveString(literal), parameter, owner, findings);
            }

            if (operation >= OpCodes.Ldc_I4_M1.Value && operation <= OpCodes.Ldc_I4.Value) laterArguments++;
            else (literal, laterArguments) = (operation == OpCodes.Ldstr.Value ? BitConverter.ToInt32(code, at) : 0, 0);
            at += Operands[operation] switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }

    private static MethodBase? Resolve(MethodBase caller, int token)
    {
        try
        {
            var methodArguments = caller.IsGenericMethod ? caller.GetGenericArguments() : null;
            return caller.Module.ResolveMethod(token, caller.DeclaringType!.GetGenericArguments(), methodArguments);
        }
        catch (Exception exception) when (exception is ArgumentException or IOException or TypeLoadException or MissingMemberException)
        {
            // A method that cannot be found is not one of the SDK's that take a name.
            return null;
        }
    }

    private static void Note(string text, ParameterInfo? parameter, Type owner, Findings findings)
    {
        if (parameter?.Member is not { DeclaringType: { } type } called || !ClassCatalog.IsBuiltIn(type) || text.Length == 0) return;
        var property = called.Name.StartsWith("set_", StringComparison.Ordinal) ? type.GetProperty(called.Name[4..], Everything) : null;
        if ((parameter.GetCustomAttribute<ProjectNameAttribute>() ?? property?.GetCustomAttribute<ProjectNameAttribute>()) is { } named)
            findings.Names.Add(new(named.Kind, text, ClassCheck.StandIn(owner)));
        else if (type.IsSubclassOf(typeof(AssetReference)) && !type.ContainsGenericParameters
            && !text.StartsWith(AssetId.ClassMount, StringComparison.Ordinal))
            findings.References.Add(Reference.To(text, type.GenericTypeArguments[0], Need.Soft, ClassCheck.StandIn(owner)));
    }
}
