using System.Reflection;
using System.Runtime.CompilerServices;
using Galley.Baking;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Baking;

/// <summary>How a class implements <see cref="IBaked{T}"/>.</summary>
internal sealed class BakedClass
{
    // Weak, so that it never keeps a reloaded plugin's old classes alive.
    private static readonly ConditionalWeakTable<Type, BakedClass?> Known = [];

    private readonly Type _type;
    private readonly Type[] _contracts;

    private BakedClass(Type type, Type[] contracts) => (_type, _contracts) = (type, contracts);

    /// <summary>The class of what it bakes.</summary>
    public Type Result => _contracts[0].GenericTypeArguments[0];

    /// <summary>The property that takes the reference, or null where the class has not marked it.</summary>
    public ClassProperty? Property => ClassInfo.Of(_type).Properties.LastOrDefault(property =>
        property.MemberName.Split('.')[^1] == nameof(IBaked<>.Baked)
        && property is { Options.ReadOnly: true, IsCopied: true, Type: ReferenceType { Target: var target } } && target == Result);

    /// <summary>Null for a class that bakes nothing.</summary>
    public static BakedClass? Of(Type type) => Known.GetValue(type, static type =>
        Array.FindAll(type.GetInterfaces(), IsContract) is [_, ..] contracts ? new(type, contracts) : null);

    public static Diagnostic WarnOfChild(Location at) => Diagnostic.Warning(Code.Bake, at,
        "This child has a baked component, and only a level's own actors are baked. Place it in the level instead.");

    public static Diagnostic WarnOfBuilt(Location at) => Diagnostic.Warning(Code.Bake, at,
        "A construction script has added a baked component, which is not baked. Add it in YAML or in the constructor instead.");

    /// <summary>A sentence that says why it cannot be baked, or null.</summary>
    public string? FindMistake()
    {
        if (!_type.IsSubclassOf(typeof(Component))) return "Only a component can implement IBaked.";
        if (_contracts.Length > 1) return "A component can implement IBaked only once. Bake one class that holds all of the data.";
        if (Property is null) return "Mark its Baked with [Property(ReadOnly = true)], so that the cook can set it.";
        return Result.IsSubclassOf(typeof(Behaviour)) ? $"It cannot bake {Result.Name}, which is an actor, component or service." : null;
    }

    public object? Run(Component component, BakeContext level) =>
        _contracts[0].GetMethod(nameof(IBaked<>.Bake))!.Invoke(component, BindingFlags.DoNotWrapExceptions, null, [level], null);

    private static bool IsContract(Type contract) => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IBaked<>);
}
