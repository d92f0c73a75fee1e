using System.Collections;
using System.Reflection;

namespace Galley.Hosting;

/// <summary>Finds the static fields of plugins' classes, those of generic classes too.</summary>
internal static class StaticFields
{
    // A generic method that calls itself with a larger type has no last instantiation.
    private const int MostInstantiations = 2000;

    /// <summary>
    /// The classes that have static fields. .NET does not list a generic one's instantiations, so they are found in the code.
    /// </summary>
    public static IEnumerable<Type> OwnersAmong(IEnumerable<Type> types)
    {
        var written = types.Where(type => !type.FullName!.Contains('<')).ToList();
        var plain = written.FindAll(type => !type.ContainsGenericParameters);
        var owners = written.Exists(type => type.ContainsGenericParameters && HasAny(type)) ? plain.Concat(InstantiationsIn(plain)) : plain;
        return owners.Where(HasAny);
    }

    /// <summary>Whether a read-only field's new value lacks what the game has put in the old one.</summary>
    public static bool HasBeenEmptied(object? old, object? fresh) =>
        old is IEnumerable items and not (string or Array) && CollectionShapes.DefinitionOf(old.GetType()) is not null
        && items.Cast<object?>().Any() && fresh is IEnumerable others && !others.Cast<object?>().Any();

    private static bool HasAny(Type type) => Array.Exists(type.GetFields(StaticValues.Declared), field => !field.IsLiteral);

    private static IEnumerable<Type> InstantiationsIn(List<Type> plain)
    {
        HashSet<MemberInfo> found = [];
        var pending = new Queue<MemberInfo>(plain);
        while (found.Count < MostInstantiations && pending.TryDequeue(out var next))
        {
            var code = next is Type type ? Instruction.AllIn(type) : Instruction.In((MethodBase)next);
            var used = code.Where(step => step.Token != 0 && step.Operation.OperandType != System.Reflection.Emit.OperandType.InlineString)
                .Select(step => step.FindMember()).SelectMany(member => (MemberInfo?[])[member, member?.DeclaringType]);
            foreach (var member in used.Append((next as Type)?.BaseType))
                if (IsInstantiation(member) && found.Add(member!)) pending.Enqueue(member!);
        }
        return found.OfType<Type>().Where(type => !type.Name.StartsWith('<'));
    }

    private static bool IsInstantiation(MemberInfo? member) => member?.Module.Assembly.IsCollectible == true && member
        is Type { IsConstructedGenericType: true, ContainsGenericParameters: false }
        or MethodInfo { IsConstructedGenericMethod: true, ContainsGenericParameters: false };
}
