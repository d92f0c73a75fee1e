using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Particles;

/// <summary>Lays an effect over its base. Emitters and modules are matched by name, and new ones go last.</summary>
internal sealed class EffectBinder(ValueBinder values)
{
    public const string Emitters = "emitters";
    public const string Modules = "modules";
    public const string Name = "name";
    public const string Enabled = "enabled";

    private BindingContext Context => values.Context;

    public MapValue Bind(YamlMap yaml, MapValue? below)
    {
        var info = ClassInfo.Of(typeof(ParticleEffect));
        var effect = below?.Copy() ?? new(info.FullName);
        effect.Origin = yaml.At;
        values.Properties.Bind(yaml, effect, new(info, info.DefaultObject) { OtherKeys = [ActorRecord.Extends, Emitters, Emitters + "+"] });
        var emitters = new OrderedDictionary<string, Value>();
        foreach (var inherited in effect.ListAt(Emitters)) emitters[NameOf(inherited)] = inherited;
        var seen = new HashSet<string>();
        foreach (var emitter in PartsOf(yaml, Emitters))
        {
            var name = Context.TextOf(Name, emitter[Name])?.Text ?? $"Emitter{emitters.Count}";
            if (seen.Add(name)) BindEmitter(emitter, name, emitters, hasBase: below is not null);
            else Context.Error(Code.DuplicateKey, (emitter[Name] ?? emitter).At, $"Two emitters are named '{name}'.");
        }
        effect[Emitters] = new ListValue([.. emitters.Values]);
        return effect;
    }

    private static string NameOf(Value part) => part.AsMap().FindText(Name) ?? Phrase.ShortName(part.AsMap().ClassName!);

    private IEnumerable<YamlMap> PartsOf(YamlMap yaml, string key) =>
        Context.ItemsOf(key, yaml[key]).Concat(Context.ItemsOf(key, yaml[key + "+"]))
            .Select(node => Context.MapOf(key, node, "a list of mappings"))
            .OfType<YamlMap>();

    private void BindEmitter(YamlMap yaml, string name, OrderedDictionary<string, Value> emitters, bool hasBase)
    {
        var inherited = emitters.GetValueOrDefault(name);
        if (inherited is null && hasBase && (yaml[Modules] ?? yaml[Modules + "+"]) is null)
        {
            if (!Context.BaseFailed)
            {
                var guess = Suggestion.For(name, emitters.Keys);
                Context.Error(Code.UnknownComponent, (yaml[Name] ?? yaml).At,
                    $"The base has no emitter '{name}'.{guess} To add one, give it 'modules'.");
            }
            return;
        }
        var info = ClassInfo.Of(typeof(Emitter));
        var emitter = inherited?.AsMap().Copy() ?? new() { [Name] = name };
        emitter.Origin = yaml.At;
        values.Properties.Bind(yaml, emitter, new(info, info.DefaultObject) { OtherKeys = [Name, Modules, Modules + "+"] });
        var modules = new List<Value>(emitter.ListAt(Modules));
        var unmatched = Enumerable.Range(0, modules.Count).GroupBy(index => NameOf(modules[index]))
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        foreach (var module in PartsOf(yaml, Modules)) BindModule(module, modules, unmatched);
        emitter[Modules] = new ListValue(modules);
        emitters[name] = emitter;
    }

    // Modules of one class may repeat, so each inherited one is matched at most once, in order.
    private void BindModule(YamlMap yaml, List<Value> modules, Dictionary<string, Queue<int>> unmatched)
    {
        ClassInfo? info = null;
        if (yaml[ActorRecord.Class] is { } named && (info = Context.FindClass(named, typeof(ParticleModule))) is null) return;
        var written = Context.TextOf(Name, yaml[Name])?.Text;
        var name = written ?? info?.Name;
        var index = name is not null && unmatched.GetValueOrDefault(name) is { Count: > 0 } alike ? alike.Dequeue() : -1;
        var below = index < 0 ? null : modules[index].AsMap();
        if (below is not null) info ??= Context.Classes.Get(below.ClassName!, typeof(ParticleModule));
        if (info is null)
        {
            if (name is null) Context.Error(Code.WrongClass, yaml.At, "A module needs a 'class'.");
            else if (!Context.BaseFailed)
            {
                var guess = Suggestion.For(name, modules.Select(NameOf));
                Context.Error(Code.UnknownComponent, yaml[Name]!.At,
                    $"There is no inherited module '{name}'.{guess} To add one, give it a 'class'.");
            }
            return;
        }
        if (Context.DefaultsOf(info, yaml.At) is not { } defaults) return;
        var module = below?.ClassName == info.FullName ? below.Copy() : new(info.FullName);
        module.Origin = yaml.At;
        if (written is not null) module[Name] = written;
        if (yaml[Enabled] is { } node && values.Bind(node, new(Enabled, PropertyType.Of(typeof(bool)))) is { } enabled)
            module[Enabled] = enabled;
        values.Properties.Bind(yaml, module, new(info, defaults) { OtherKeys = [ActorRecord.Class, Name, Enabled] });
        if (index < 0) modules.Add(module);
        else modules[index] = module;
    }
}
