namespace Galley;

/// <summary>Keeps YAML and packages working after a class, property, enum member or callable method is renamed.</summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Method,
    AllowMultiple = true,
    Inherited = false)]
public sealed class FormerNameAttribute(string name) : Attribute
{
    /// <summary>The name that it had before.</summary>
    public string Name { get; } = name;
}

/// <summary>Lets a <see cref="Reaction"/> call this method of an actor or component.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class CallableAttribute : Attribute;

/// <summary>
/// The component works only beside one of the given class or interface. The cook checks it, and so does <c>AddComponent</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class RequireComponentAttribute(Type component) : Attribute
{
    /// <summary>What the actor must also have.</summary>
    public Type Component { get; } = component;
}

/// <summary>Gives another class to a component that a base class adds in its constructor.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class ReplaceComponentAttribute(string name, Type component) : Attribute
{
    /// <summary>The component's name.</summary>
    public string Name { get; } = name;

    /// <summary>The class to use in its place.</summary>
    public Type Component { get; } = component;
}

/// <summary>The type never changes once made, so instances share it, and YAML replaces it as a whole instead of key by key.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal sealed class WholeValueAttribute : Attribute;

/// <summary>The cook checks this text, or these texts or dictionary keys, against the names that cook.yaml declares.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
internal sealed class ProjectNameAttribute(string kind) : Attribute
{
    /// <summary>What the name stands for, as an error would say it: "input action".</summary>
    public string Kind { get; } = kind;
}

/// <summary>
/// YAML lays its entries over the inherited ones of the same key, in place of replacing the dictionary. A null removes one.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LayeredAttribute : Attribute;

/// <summary>Dumps show what the type's <c>ToString</c> gives, in place of its properties.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShownAsTextAttribute : Attribute;
