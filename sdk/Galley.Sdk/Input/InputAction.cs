namespace Galley;

/// <summary>The name of an action under <c>input:</c> in cook.yaml. Write it as a string; the cook checks it.</summary>
[WholeValue]
public readonly record struct InputAction
{
    /// <summary>The action's name. With none, it is never pressed.</summary>
    [Property, ProjectName(InputSettings.ActionKind)] public string? Name { get; private init; }

    /// <summary>Lets a name stand for its action.</summary>
    public static implicit operator InputAction([ProjectName(InputSettings.ActionKind)] string name) => new() { Name = name };

    /// <inheritdoc/>
    public override string ToString() => Name ?? "";
}
