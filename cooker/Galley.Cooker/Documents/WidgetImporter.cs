namespace Galley.Cooker.Documents;

internal sealed class WidgetImporter : DocumentImporter
{
    public override string Kind => "widget";

    internal override Type AssetType => typeof(WidgetLayout);
}
