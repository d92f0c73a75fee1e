using System.Globalization;
using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>A <c>[Property]</c> member. This one description drives YAML, packages, spawning, dumps, schemas and reloading.</summary>
public sealed class ClassProperty
{
    internal ClassProperty(MemberInfo member, PropertyAttribute options)
    {
        (Member, Options) = (member, options);
        Name = options.Name ?? Naming.CamelCase(member.Name);
        ValueType = member is FieldInfo field ? field.FieldType : ((PropertyInfo)member).PropertyType;
        Access = new(member, ValueType);
    }

    /// <summary>Its key in YAML.</summary>
    public string Name { get; }

    /// <summary>Its name in C#.</summary>
    public string MemberName => Member.Name;

    /// <summary>Its C# type.</summary>
    public Type ValueType { get; }

    /// <summary>Its limits and other options.</summary>
    public PropertyAttribute Options { get; }

    /// <summary>Whether it is shown but never set from outside.</summary>
    public bool IsReadOnly => Options.ReadOnly || !Access.CanWrite;

    internal MemberInfo Member { get; }

    internal MemberAccess Access { get; }

    internal PropertyType Type => field ??= PropertyType.Of(ValueType);

    internal bool IsCopied => Access.CanWrite && !Options.Transient;

    internal bool IsAuthored => !IsReadOnly && !Options.Transient;

    internal string FullName => $"{Member.DeclaringType!.Name}.{MemberName}";

    /// <summary>Reads it from an object of its class.</summary>
    public object? GetValue(object owner) => Access.Get(owner);

    /// <inheritdoc/>
    public override string ToString() => FullName;

    internal void Copy(object source, object target, CopyScope scope)
    {
        if (Type.IsShared) Access.Copy(source, target);
        else Access.Set(target, Type.Copy(Access.Get(source), scope));
    }

    /// <summary>Compares by content. References to actors and components are equal when their names are.</summary>
    internal bool IsEqualIn(object left, object right) => ValueWriter.AreEqual(Save(left), Save(right));

    /// <summary>Gives a copy what its original has become, unless the copy's value has been changed since it was made.</summary>
    internal void Rebase(object copy, object oldOriginal, object newOriginal)
    {
        if (IsCopied && IsEqualIn(copy, oldOriginal)) Copy(newOriginal, copy, new());
    }

    internal Value Save(object owner) => Type.Save(Access.Get(owner), new SaveScope { Actor = (owner as Behaviour)?.HoldingActor });

    internal NullabilityInfo FindNullability() =>
        Member is FieldInfo member
            ? new NullabilityInfoContext().Create(member)
            : new NullabilityInfoContext().Create((PropertyInfo)Member);

    /// <summary>Lets a caller pass 2 for a float.</summary>
    internal object? Coerce(object? value)
    {
        var plain = Nullable.GetUnderlyingType(ValueType) ?? ValueType;
        if (value is null ? !ValueType.IsValueType || plain != ValueType : plain.IsInstanceOfType(value)) return value;
        return value is not null && plain.IsPrimitive && value.GetType().IsPrimitive
            ? Convert.ChangeType(value, plain, CultureInfo.InvariantCulture)
            : throw new ArgumentException($"{FullName} is a {Naming.Of(ValueType)}, and cannot be set to {value ?? "null"}.");
    }
}
