namespace Galley;

/// <summary>The name of an axis under <c>input:</c> in cook.yaml. Write it as a string; the cook checks it.</summary>
[WholeValue]
public readonly record struct InputAxis
{
    /// <summary>The axis's name. With none, it is always zero.</summary>
    [Property, ProjectName(InputSettings.AxisKind)] public string? Name { get; private init; }

    /// <summary>Lets a name stand for its axis.</summary>
    public static implicit operator InputAxis([ProjectName(InputSettings.AxisKind)] string name) => new() { Name = name };

    /// <inheritdoc/>
    public override string ToString() => Name ?? "";
}
