using System.Reflection;
using System.Reflection.Emit;

namespace Galley;

/// <summary>One step of a method's compiled code.</summary>
/// <param name="Method">The method that holds it.</param>
/// <param name="Offset">Where it starts in that method, in bytes.</param>
/// <param name="Operation">What it does.</param>
/// <param name="Token">Names its operand, where that is a string, a type or a member, and is otherwise 0.</param>
internal sealed record Instruction(MethodBase Method, int Offset, OpCode Operation, int Token)
{
    public const BindingFlags Everything = ClassInfo.Declared | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Operations =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public bool NamesMethod => Operation.OperandType == OperandType.InlineMethod;

    /// <summary>The offset that it always goes on at, if it is a jump with no condition.</summary>
    public int? JumpsTo { get; private init; }

    /// <summary>The number of the local variable that it reads, writes or takes the address of.</summary>
    public int? Local { get; private init; }

    /// <summary>The bytes that follow its operation.</summary>
    public ReadOnlyMemory<byte> Operand { get; private init; }

    public static List<Instruction> In(MethodBase method)
    {
        var all = new List<Instruction>();
        if (method.GetMethodBody()?.GetILAsByteArray() is { } code) Decode(method, code, all);
        return all;
    }

    /// <summary>All the code that was written in a class, with its lambdas and coroutines, which are compiled into nested ones.</summary>
    public static List<Instruction> AllIn(Type type)
    {
        var all = new List<Instruction>();
        foreach (var method in type.GetMethods(Everything).Concat<MethodBase>(type.GetConstructors(Everything))) all.AddRange(In(method));
        foreach (var nested in type.GetNestedTypes(Everything).Where(nested => nested.Name.Contains('<'))) all.AddRange(AllIn(nested));
        return all;
    }

    /// <summary>The method that it names, or null where that cannot be found.</summary>
    public MethodBase? FindMethod() => FindMember() as MethodBase;

    /// <summary>The type or member that it names, or null where that cannot be found.</summary>
    public MemberInfo? FindMember()
    {
        try
        {
            var methodArguments = Method.IsGenericMethod ? Method.GetGenericArguments() : null;
            return Method.Module.ResolveMember(Token, Method.DeclaringType!.GetGenericArguments(), methodArguments);
        }
        catch (Exception exception) when (exception is ArgumentException or IOException or TypeLoadException or MissingMemberException)
        {
            // Neither the SDK's methods nor the class's own can be missing, and no others matter here.
            return null;
        }
    }

    private static void Decode(MethodBase method, byte[] code, List<Instruction> all)
    {
        for (var at = 0; at < code.Length;)
        {
            var offset = at;
            var operation = Operations[code[at] == 0xfe ? (short)(0xfe00 | code[++at]) : code[at]];
            at++;
            var hasToken = operation.OperandType is OperandType.InlineString or OperandType.InlineMethod or OperandType.InlineField
                or OperandType.InlineType or OperandType.InlineTok;
            var length = OperandLength(operation, code, at);
            all.Add(new(method, offset, operation, hasToken ? BitConverter.ToInt32(code, at) : 0)
            {
                Operand = code.AsMemory(at, length),
                JumpsTo = operation.Name switch
                {
                    "br.s" => at + 1 + (sbyte)code[at],
                    "br" => at + 4 + BitConverter.ToInt32(code, at),
                    _ => null,
                },
                Local = operation.Name switch
                {
                    "ldloc.s" or "ldloca.s" or "stloc.s" => code[at],
                    [_, _, 'l', 'o', 'c', '.', var digit] => digit - '0',
                    _ => null,
                },
            });
            at += length;
        }
    }

    private static int OperandLength(OpCode operation, byte[] code, int at) => operation.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
        _ => 4,
    };
}
