using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Documents;

/// <summary>A YAML file that is one object's properties, with <c>extends</c>.</summary>
internal abstract class DocumentImporter : YamlImporter
{
    /// <summary>Whether the file names its own class.</summary>
    public bool TakesClass => !AssetType.IsSealed;

    /// <summary>The class of a file that may name one and does not, or null where it must.</summary>
    public virtual Type? DefaultType => null;

    /// <summary>The class whose properties the file sets, if that is not the class that it cooks to.</summary>
    public virtual Type WrittenType => AssetType;

    /// <summary>Whether a mod's file is laid over the game's of the same path, with no <c>extends</c> to say so.</summary>
    protected virtual bool AddsToReplaced => false;

    public sealed override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        var below = AddsToReplaced && yaml[ActorRecord.Extends] is null ? context.ReadReplaced() : null;
        var parent = yaml[ActorRecord.Extends] is { } extends ? context.ReadBase(extends, Kind) : null;
        if (yaml[ActorRecord.Extends] is not null && (below = parent?.Record) is null) return null;
        if (ClassOf(yaml, below, context) is not { } info || context.DefaultsOf(info, yaml.At) is not { } defaults) return null;
        var record = below?.Copy() ?? new();
        (record.ClassName, record.Origin) = (info.FullName, yaml.At);
        var own = new ValueBinder(context).Properties.Bind(yaml, record, new(info, defaults)
        {
            OtherKeys = TakesClass ? [ActorRecord.Extends, ActorRecord.Class] : [ActorRecord.Extends],
        });
        if (!ClassCatalog.IsBuiltIn(info.Type)) Inheritance.NoteLayer(record, parent?.Id == context.Id ? null : parent?.Id, own);
        Complete(record, yaml, context);
        var asset = new Inspection(context, yaml.At).VisitRecord(record);
        if (asset is not null && !context.Findings.HasErrors) Check(asset, record, yaml, context);
        return new(record) { Asset = asset };
    }

    /// <summary>Turns the record of what was written into the record that ships.</summary>
    protected virtual void Complete(MapValue record, YamlMap yaml, BindingContext context)
    {
    }

    /// <summary>Adds the findings of its own kind, for a file that has no errors.</summary>
    protected virtual void Check(object asset, MapValue record, YamlMap yaml, BindingContext context)
    {
    }

    private ClassInfo? ClassOf(YamlMap yaml, MapValue? below, BindingContext context)
    {
        if (!TakesClass) return ClassInfo.Of(WrittenType);
        var inherited = below is null ? null : context.Use(context.Classes.Get(below.ClassName!, AssetType));
        if (yaml[ActorRecord.Class] is not { } named)
        {
            if (inherited is null && DefaultType is { } plain) return ClassInfo.Of(plain);
            if (inherited is null) context.Error(Code.WrongClass, yaml.At, $"A .{Kind}.yaml file needs a 'class', or 'extends'.");
            return inherited;
        }
        var info = context.FindClass(named, inherited?.Type ?? AssetType);
        if (info is null || !(info.Type.IsSubclassOf(typeof(Behaviour)) || ClassCatalog.IsBuiltIn(info.Type))) return info;
        context.Error(Code.WrongClass, named.At,
            $"A data asset's class must be one of a plugin's that is no actor, component or service, and {info.Name} is not.");
        return null;
    }
}
