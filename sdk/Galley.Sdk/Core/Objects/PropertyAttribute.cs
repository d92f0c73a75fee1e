namespace Galley;

/// <summary>Lets YAML set a field or property, public or private, and has it cooked, copied and dumped.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class PropertyAttribute : Attribute
{
    /// <summary>The YAML key. By default it is the member's name in camelCase, without a leading underscore.</summary>
    public string? Name { get; set; }

    /// <summary>The least number that content may give. It also bounds the numbers inside a vector, range or list.</summary>
    public double Min { get; set; } = double.NegativeInfinity;

    /// <summary>The greatest number that content may give. It also bounds the numbers inside a vector, range or list.</summary>
    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>Content must give a value before the object is placed, spawned or used.</summary>
    public bool Required { get; set; }

    /// <summary>An archetype may set it; a level entry may not.</summary>
    public bool DefaultsOnly { get; set; }

    /// <summary>Shown in dumps, but never set from YAML. A computed property with no setter is always read-only.</summary>
    public bool ReadOnly { get; set; }

    /// <summary>Shown in dumps, but never cooked or duplicated.</summary>
    public bool Transient { get; set; }

    /// <summary>Its default can be set under <c>config:</c> in cook.yaml, and at launch with <c>--set</c>.</summary>
    public bool Config { get; set; }

    /// <summary>A heading for tools that list properties.</summary>
    public string? Category { get; set; }
}
