namespace Galley;

/// <summary>
/// Lets a class find mistakes that span its properties. The cook asks each object that YAML describes, and reports at its line.
/// </summary>
public interface ICookCheck
{
    /// <summary>A sentence that says what is wrong, or null.</summary>
    string? FindMistake();
}
