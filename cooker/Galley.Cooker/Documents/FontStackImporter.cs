using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Documents;

/// <summary>Cooks a font that only names other fonts, so that their outlines ship once however many name them.</summary>
internal sealed class FontStackImporter : DocumentImporter
{
    public const string KindName = "font";

    public override string Kind => KindName;

    public override Type WrittenType => typeof(FontStack);

    internal override Type AssetType => typeof(Font);

    protected override void Complete(MapValue record, YamlMap yaml, BindingContext context)
    {
        if (record.Entries.Values.Any(value => value is BlobValue) && yaml[ActorRecord.Extends] is { } extends)
            context.Error(Code.WrongAssetKind, extends.At, "Only a .font.yaml file can be extended. Name this one under 'font'.");
        record.ClassName = typeof(Font).FullName;
        if (record.Find(FontStack.FontKey) is null or NullValue) record[FontStack.FontKey] = BuiltInFont.Id;
    }
}
