namespace Galley;

/// <summary>Makes each <c>*.kind.yaml</c> file an asset of this class, whose keys are the class's <c>[Property]</c> members.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class YamlAssetAttribute(string kind) : Attribute
{
    /// <summary>The word in the files' names, in lower case, which <see cref="AssetLibrary.List"/> also takes.</summary>
    public string Kind { get; } = kind;
}
