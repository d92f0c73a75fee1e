namespace Galley.Cooker.Documents;

internal sealed class MaterialImporter : DocumentImporter
{
    public override string Kind => "material";

    internal override Type AssetType => typeof(Material);
}
