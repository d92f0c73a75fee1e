using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>An <see cref="AssetReference"/>, stored as its id, or as a flat record for an archetype written in place.</summary>
internal sealed class ReferenceType(Type type) : PropertyType(type)
{
    public Type Target { get; } = type.GenericTypeArguments[0];

    public bool IsArchetype { get; } = type.GetGenericTypeDefinition() == typeof(Archetype<>);

    public override string Description =>
        IsArchetype ? "the path of an archetype, or an actor written in place" : $"the path of a {Target.Name}";

    public override bool IsShared => false;

    protected override Value SaveValue(object value, SaveScope scope) =>
        ((AssetReference)value).Slot?.Inline is { } inline && !scope.ForPeople ? inline : (Value)((AssetReference)value).Id;

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var slot = IsArchetype && stored is MapValue inline
            ? scope.Assets.SlotOf(inline, Target)
            : scope.Assets.SlotOf(stored.AsText(), Target);
        return Bind(slot);
    }

    protected override object CopyValue(object value, CopyScope scope) =>
        scope.Assets is { } assets && ((AssetReference)value).Slot?.Library != assets ? Bind(assets.SlotOf((AssetReference)value)) : value;

    private AssetReference Bind(AssetSlot slot)
    {
        var reference = (AssetReference)RuntimeHelpers.GetUninitializedObject(ClrType);
        reference.Bind(slot);
        return reference;
    }
}
