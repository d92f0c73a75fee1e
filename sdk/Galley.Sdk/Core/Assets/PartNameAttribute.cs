using System.Reflection;

namespace Galley;

/// <summary>
/// The cook checks this text, or these texts or dictionary keys, against the parts of the asset that another member names.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class PartNameAttribute(string asset, Type part) : Attribute
{
    /// <summary>The C# name of the property or field, on the same object, that refers to the asset.</summary>
    public string Asset { get; } = asset;

    /// <summary>The class of the parts, for which the asset implements <see cref="IAssetWithParts{TPart}"/>.</summary>
    public Type Part { get; } = part;

    /// <summary>The reference that <see cref="Asset"/> names, or null where the class has none of that name.</summary>
    /// <param name="marked">The member or parameter that has this attribute. A subclass's member of the same name is not meant.</param>
    internal MemberInfo? FindAssetMember(ICustomAttributeProvider marked)
    {
        for (var type = ((marked as ParameterInfo)?.Member ?? marked as MemberInfo)?.DeclaringType; type is not null; type = type.BaseType)
        {
            if (type.GetProperty(Asset, ClassInfo.Declared) is { CanRead: true } property && IsReference(property.PropertyType))
                return property;
            if (type.GetField(Asset, ClassInfo.Declared) is { } field && IsReference(field.FieldType)) return field;
        }
        return null;
    }

    internal AssetReference? AssetOf(object? owner, ICustomAttributeProvider marked) => FindAssetMember(marked) switch
    {
        PropertyInfo property when owner is not null => (AssetReference?)property.GetValue(owner),
        FieldInfo field when owner is not null => (AssetReference?)field.GetValue(owner),
        _ => null,
    };

    private static bool IsReference(Type type) => type.IsAssignableTo(typeof(AssetReference));
}
