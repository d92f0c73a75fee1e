namespace Galley.Cooker.Documents;

/// <summary>Makes an asset of any class of a plugin.</summary>
internal sealed class DataImporter : DocumentImporter
{
    public override string Kind => "data";

    internal override Type AssetType => typeof(object);
}
