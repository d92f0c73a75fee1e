using System.Reflection;

namespace Galley.Cooker.Documents;

/// <summary>Reads the files of a class that is marked <see cref="YamlAssetAttribute"/>, whether a plugin's or the SDK's.</summary>
internal sealed class YamlAssetImporter(Type marked) : DocumentImporter
{
    public override string Kind { get; } = marked.GetCustomAttribute<YamlAssetAttribute>()?.Kind ?? "";

    public override Type? DefaultType => marked.IsAbstract ? null : marked;

    internal override Type AssetType => marked;
}
