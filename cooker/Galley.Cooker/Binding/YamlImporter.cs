using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>The result of binding a YAML file.</summary>
/// <param name="Shipped">What goes into the package.</param>
/// <param name="Authored">What a file that extends this one starts from, where that is more than what ships.</param>
internal sealed record BoundFile(MapValue Shipped, MapValue? Authored = null)
{
    /// <summary>The object that it describes, if other files may name its parts.</summary>
    public object? Asset { get; init; }
}

/// <summary>An importer of <c>*.kind.yaml</c>. Such files are all checked, whether they ship or not.</summary>
internal abstract class YamlImporter : AssetImporter
{
    public sealed override IReadOnlyList<string> Extensions => [$".{Kind}.yaml", $".{Kind}.yml"];

    /// <summary>
    /// Binds and checks the file. After errors it gives what it could make, or null, so that dependants can be checked too.
    /// </summary>
    public abstract BoundFile? Bind(YamlMap yaml, BindingContext context);

    internal sealed override object ImportObject(ImportContext context) => throw new NotSupportedException("YAML is bound, not imported.");
}
