using System.Collections;
using System.IO.Hashing;
using System.Reflection;
using System.Reflection.Emit;
using System.Text;
using System.Text.RegularExpressions;

namespace Galley;

/// <summary>
/// Recognises lambdas, closures and coroutines in another build of the same code. The compiler numbers them by their place in the file,
/// which any edit can shift, so they are known by what they hold and do.
/// </summary>
internal static partial class CodeIdentity
{
    /// <summary>A nested type's name. That of a coroutine changes with its code, since its state is a place in that code.</summary>
    public static string NameOf(Type nested)
    {
        if (IsCoroutine(nested)) return $"{Plain(Naming.AsWritten(nested).Split('.')[^1])}()@{FingerprintOf(MoveNextOf(nested))}";
        if (!IsClosure(nested)) return nested.Name;
        var alike = nested.DeclaringType!.GetNestedTypes(Instruction.Everything)
            .Where(other => IsClosure(other) && ShapeOf(other) == ShapeOf(nested));
        return $"<>{ShapeOf(nested)}.{alike.OrderBy(other => other.MetadataToken).ToList().IndexOf(nested)}";
    }

    public static bool IsCoroutine(Type type) =>
        type.IsNested && type.Name.StartsWith('<') && typeof(IEnumerator).IsAssignableFrom(type)
            && type.Name.Contains(">d", StringComparison.Ordinal);

    public static bool IsClosure(Type type) => type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal);

    /// <summary>Whether it is the class whose one object holds a class's lambdas that capture nothing.</summary>
    public static bool HoldsPlainLambdas(Type type) => type.Name.StartsWith("<>c", StringComparison.Ordinal) && !IsClosure(type);

    public static string Describe(Type type) =>
        IsCoroutine(type) ? $"the coroutine {Naming.AsWritten(type)}" : $"a callback of {Naming.AsWritten(type)}";

    /// <summary>A type's saved name as its author would know it.</summary>
    public static string Describe(string name)
    {
        var parts = name.Split('{')[0].Split('+');
        var owner = parts.Length > 1 ? parts[^2].Split('.')[^1] : "";
        return parts[^1].Split("()@") is [var coroutine, _] ? $"the coroutine {owner}.{coroutine}, whose code has changed"
            : parts[^1].StartsWith("<>", StringComparison.Ordinal) ? $"a callback of {owner}, whose code has changed"
            : $"the class {name.Replace('+', '.')}, which is no longer in the game";
    }

    /// <summary>What finds a method again among those of its class. A lambda's also has the fingerprints of its method's others.</summary>
    public static string KeyOf(MethodInfo method)
    {
        if (!IsLambda(method)) return $"{StableName(method)}({ParametersOf(method)})";
        var family = FamilyOf(method.DeclaringType!, StableName(method));
        var place = family.FindIndex(method.HasSameMetadataDefinitionAs);
        return $"{StableName(method)} {place} {string.Join(' ', family.Select(FingerprintOf))}";
    }

    /// <summary>
    /// A lambda is found by its code. One whose code has changed is found by its place, if its method has as many lambdas as before and the
    /// one in that place is not another that has moved there.
    /// </summary>
    public static MethodInfo? Find(Type owner, string key)
    {
        if (key.EndsWith(')') || key.Split(' ') is not [var name, var number, .. var prints] || !int.TryParse(number, out var place))
            return Array.Find(owner.GetMethods(Instruction.Everything), method => !IsLambda(method) && WasCalled(method, key));
        if (place < 0 || place >= prints.Length) return null;
        var family = FamilyOf(owner, name);
        var inPlace = family.Count == prints.Length ? family[place] : null;
        if (inPlace is not null && FingerprintOf(inPlace) == prints[place]) return inPlace;
        return family.Find(lambda => FingerprintOf(lambda) == prints[place])
            ?? (inPlace is not null && !prints.Contains(FingerprintOf(inPlace)) ? inPlace : null);
    }

    /// <summary>The closure of a class that holds what an old one did, or else the only one of its method's that needs no more.</summary>
    public static Type? FindClosure(Type owner, Type old)
    {
        var closures = Array.FindAll(owner.GetNestedTypes(Instruction.Everything), IsClosure);
        return Array.Find(closures, closure => NameOf(closure) == NameOf(old))
            ?? (Array.FindAll(closures, closure => MembersOf(closure).All(MembersOf(old).Contains)) is [var only] ? only : null);
    }

    public static MethodInfo? Close(MethodInfo method, Type[] arguments)
    {
        try
        {
            return method.IsGenericMethodDefinition ? method.MakeGenericMethod(arguments) : method;
        }
        catch (ArgumentException)
        {
            // Its type parameters have changed, which the caller reports.
            return null;
        }
    }

    public static bool IsLambda(MethodInfo method) => method.Name.Contains(">b__", StringComparison.Ordinal);

    private static bool WasCalled(MethodInfo method, string key) =>
        Naming.FormerNames(method).Append(StableName(method))
            .Any(name => key.StartsWith(name + "(", StringComparison.Ordinal) && key == $"{name}({ParametersOf(method)})");

    private static string ParametersOf(MethodInfo method) =>
        string.Join(',', (method.IsGenericMethod ? method.GetGenericMethodDefinition() : method).GetParameters()
            .Select(parameter => parameter.ParameterType.Name));

    private static List<MethodInfo> FamilyOf(Type owner, string name) =>
        [.. owner.GetMethods(Instruction.Everything).Where(other => IsLambda(other) && StableName(other) == name)
            .OrderBy(other => other.MetadataToken)];

    private static string StableName(MemberInfo member) => Numbers().Replace(member.Name, "");

    private static MethodInfo MoveNextOf(Type coroutine) => coroutine.GetMethod(nameof(IEnumerator.MoveNext), Instruction.Everything)!;

    private static string Plain(string name) => string.Concat(name.Where(letter => char.IsLetterOrDigit(letter) || letter == '_'));

    private static string ShapeOf(Type closure) => Digest(string.Join(' ', MembersOf(closure).Order(StringComparer.Ordinal)));

    private static IEnumerable<string> MembersOf(Type closure) =>
        closure.GetMembers(Instruction.Everything).Where(member => member is MethodInfo or FieldInfo).Select(StableName).Distinct();

    private static string FingerprintOf(MethodInfo method)
    {
        var text = new StringBuilder(ParametersOf(method));
        foreach (var step in Instruction.In(method)) text.Append(' ').Append(step.Operation.Name).Append(OperandOf(step));
        return Digest(text.ToString());
    }

    private static string OperandOf(Instruction step)
    {
        if (step.Operation.OperandType == OperandType.InlineString) return step.Method.Module.ResolveString(step.Token);
        if (step.Operation.OperandType == OperandType.InlineSig) return "";
        if (step.Token == 0) return Convert.ToHexString(step.Operand.Span);
        return step.FindMember() is { } member ? StableName(member.DeclaringType ?? member) + StableName(member) : "";
    }

    private static string Digest(string text) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(text)).ToString("x8", null);

    // As in "<Start>b__3_0", "<Start>g__Local|3_0", "<>c__DisplayClass3_0", "<Walk>d__4" and "<>9__3_0".
    [GeneratedRegex(@"(?<=>b__|\||DisplayClass|>d__|<>9__|<>c__|8__locals)[\d_]+")]
    private static partial Regex Numbers();
}
