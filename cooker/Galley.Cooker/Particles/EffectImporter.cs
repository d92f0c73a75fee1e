using Galley.Cooker.Binding;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Particles;

/// <summary>Cooks an effect. Disabled parts are checked like the rest, then stripped with whatever only they refer to.</summary>
internal sealed class EffectImporter : YamlImporter
{
    public override string Kind => "particles";

    internal override Type AssetType => typeof(ParticleEffect);

    public override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        MapValue? below = null;
        if (yaml[ActorRecord.Extends] is { } extends && (below = context.ReadBase(extends, Kind)?.Record) is null) return null;
        var authored = new EffectBinder(new(context)).Bind(yaml, below);
        var shipped = authored.Copy();
        var emitters = authored.ListAt(EffectBinder.Emitters);
        shipped[EffectBinder.Emitters] = ListValue.Of(emitters, emitter => Strip(emitter.AsMap(), context.Findings));
        new Inspection(context, yaml.At).VisitRecord(shipped);
        var whole = new Inspection(context, yaml.At) { IsStripped = true }.VisitRecord(authored);
        return new(shipped, authored) { Asset = whole };
    }

    private static bool IsEnabled(Value part) => part.AsMap().Find(EffectBinder.Enabled)?.AsBool() ?? true;

    private static MapValue Strip(MapValue emitter, Findings findings)
    {
        if (!IsEnabled(emitter))
        {
            findings.StrippedEmitters++;
            return new() { [EffectBinder.Name] = emitter[EffectBinder.Name], [EffectBinder.Enabled] = false };
        }
        var modules = emitter.ListAt(EffectBinder.Modules);
        findings.StrippedModules += modules.Count(module => !IsEnabled(module));
        var stripped = Without(emitter, EffectBinder.Enabled);
        stripped[EffectBinder.Modules] = ListValue.Of(modules.Where(IsEnabled), module => Without(module.AsMap(), EffectBinder.Enabled));
        return stripped;
    }

    private static MapValue Without(MapValue part, string key)
    {
        var copy = part.Copy();
        copy.Entries.Remove(key);
        return copy;
    }
}
