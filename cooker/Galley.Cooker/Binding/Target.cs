using System.Reflection;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>What a piece of YAML is to become.</summary>
/// <param name="Name">What errors call it.</param>
/// <param name="Type">Its type.</param>
internal sealed record Target(string Name, PropertyType Type)
{
    /// <summary>Holds the least and greatest numbers allowed.</summary>
    public PropertyAttribute? Limits { get; init; }

    /// <summary>What the layers below have set.</summary>
    public Value? Inherited { get; init; }

    /// <summary>What C# has set.</summary>
    public object? Default { get; init; }

    /// <summary>Looked up only when YAML says null, as it is slow.</summary>
    public Func<NullabilityInfo?>? Nullability { get; init; }

    /// <summary>Whether a dictionary's entries go over the inherited ones.</summary>
    public bool IsLayered { get; init; }

    /// <summary>The actor or component being bound, whose neighbours a reaction may call.</summary>
    public Holder? Holder { get; init; }

    public bool AllowsNull =>
        Type is NullableType || (!Type.ClrType.IsValueType && Nullability?.Invoke()?.ReadState is not NullabilityState.NotNull);

    /// <summary>The target for an item of this list or dictionary.</summary>
    public Target Item(PropertyType element) => new(Name, element)
    {
        Limits = Limits,
        Holder = Holder,
        Nullability = () => Nullability?.Invoke() is { } whole ? whole.ElementType ?? whole.GenericTypeArguments.LastOrDefault() : null,
    };
}

/// <summary>An actor, or one of its components, while it is being bound.</summary>
internal sealed record Holder(ActorDraft Actor, ClassInfo Class);
