using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>The first pass over an actor's layer: its base, its class, and which components it ends up with.</summary>
internal sealed class ActorStructure(BindingContext context)
{
    public const string Kind = "actor";

    /// <summary>The draft, or null after an error that leaves nothing to check.</summary>
    /// <param name="yaml">The layer.</param>
    /// <param name="at">Where it starts.</param>
    /// <param name="below">What it is laid over when it has no <c>extends</c>.</param>
    /// <param name="fallback">Its class when nothing names one.</param>
    public ActorDraft? Read(YamlMap yaml, Location at, MapValue? below = null, Type? fallback = null)
    {
        if (yaml[ActorRecord.Extends] is { } extends)
        {
            if (context.ReadBase(extends, Kind, Need.Base) is not { } parent) return null;
            below = Extend(parent.Id, parent.Record);
        }
        var inherited = below is null ? null : context.Use(ActorRecord.ClassOf(below, context.Classes));
        var info = yaml[ActorRecord.Class] is { } named
            ? context.FindClass(named, typeof(Actor))
            : inherited ?? ClassInfo.Of(fallback ?? typeof(Actor));
        if (info is null || !Narrows(info, inherited, yaml) || context.DefaultsOf(info, at) is not Actor defaults) return null;

        var record = below?.Copy() ?? new();
        record.Entries.Remove(ActorRecord.Built);
        (record.ClassName, record.Origin) = (info.FullName, at);
        record.ClassOrigin = yaml[ActorRecord.Class]?.At ?? record.ClassOrigin;
        var draft = new ActorDraft(info, record, yaml, at);
        Inherit(draft, defaults);
        foreach (var name in context.ItemsOf(ActorRecord.Remove, yaml[ActorRecord.Remove])) Remove(draft, name);
        var components = context.MapOf(ActorRecord.Components, yaml[ActorRecord.Components], "a mapping of names to components")?.Entries;
        foreach (var entry in components ?? [])
            if (!AddOrOverride(draft, entry)) draft.Broken.Add(entry.Key.Text);
        if (draft.Broken.Count > 0) context.BaseFailed = true;
        return draft;
    }

    /// <summary>A base's record as the start of one that extends it.</summary>
    public static MapValue Extend(string baseId, MapValue baseRecord)
    {
        var record = baseRecord.Copy();
        record[ActorRecord.Extends] = baseId;
        record[ActorRecord.Layers] = new ListValue([.. record.ListAt(ActorRecord.Layers), new ListValue([baseId])]);
        return record;
    }

    public static bool IsGoodName(BindingContext context, YamlScalar name)
    {
        var isGood = name.Text.Trim().Length > 0 && !name.Text.Any(letter => letter == '/' || char.IsControl(letter));
        if (!isGood) context.Error(Code.BadName, name.At, $"'{name.Text}' cannot be a name: it is empty, or has a / or control character.");
        return isGood;
    }

    private bool Narrows(ClassInfo info, ClassInfo? inherited, YamlMap yaml)
    {
        if (inherited is null || inherited.Type.IsAssignableFrom(info.Type)) return true;
        context.Error(Code.WrongClass, yaml[ActorRecord.Class]!.At,
            $"The base is {Phrase.A(inherited.Name)}, so 'class' must be a subclass of that, and {info.Name} is not.");
        return false;
    }

    private void Inherit(ActorDraft draft, Actor defaults)
    {
        foreach (var declared in defaults.Components) draft.Components[declared.Name] = new(context.Use(declared.Class), new(), declared);
        foreach (var (name, stored) in draft.Record.MapAt(ActorRecord.Components).Entries)
        {
            var (record, declared) = (stored.AsMap().Copy(), defaults.FindComponent(name));
            var info = record.ClassName is { } className ? context.Use(context.Classes.Get(className, typeof(Component))) : declared?.Class;
            if (info is not null && MayReplace(name, declared, info, draft.At)) draft.Components[name] = new(info, record, declared);
        }
    }

    private void Remove(ActorDraft draft, YamlNode node)
    {
        if (context.TextOf(ActorRecord.Remove, node) is not { Text: var name }) return;
        if (!draft.Components.TryGetValue(name, out var component))
        {
            if (!context.BaseFailed)
            {
                var guess = Suggestion.OrList(name, draft.Components.Keys);
                context.Error(Code.UnknownComponent, node.At, $"There is no inherited component '{name}' to remove.{guess}");
            }
        }
        else if (component.Declared is not null)
        {
            context.Error(Code.HeldComponent, node.At,
                $"'{name}' is added by {draft.Class.Name}'s constructor, whose code holds it. Give it 'enabled: false' instead.");
        }
        else
        {
            draft.Components.Remove(name);
            draft.Own.Add(name + "/");
            draft.Blame = node.At;
        }
    }

    private bool AddOrOverride(ActorDraft draft, YamlEntry entry)
    {
        var name = entry.Key.Text;
        if (!IsGoodName(context, entry.Key)) return false;
        if (entry.Value is YamlScalar { IsNull: true, Text.Length: > 0 })
        {
            context.Error(Code.WrongType, entry.Value.At, $"A component cannot be null. To leave it out, write 'remove: [{name}]'.");
            return false;
        }
        if (context.MapOf(name, entry.Value, "a mapping such as {class: MeshRenderer}") is not { } yaml) return false;
        var existing = draft.Components.GetValueOrDefault(name);
        var named = yaml[ActorRecord.Class];
        if (named is null && existing is null)
        {
            if (!context.BaseFailed)
            {
                var guess = Suggestion.For(name, draft.Components.Keys);
                context.Error(Code.UnknownComponent, entry.Key.At,
                    $"There is no inherited component '{name}'.{guess} To add one, give it a 'class'.");
            }
            return false;
        }
        if ((named is null ? existing!.Class : context.FindClass(named, typeof(Component))) is not { } info) return false;
        if (existing?.Class == info)
        {
            draft.Components[name] = existing with { Yaml = yaml };
            return true;
        }
        if (!MayReplace(name, existing?.Declared, info, named!.At)) return false;

        // A replacement starts from its own class's defaults, in the same place in the tree.
        var record = new MapValue(info.FullName) { Origin = entry.Key.At, ClassOrigin = named.At };
        var component = new ComponentDraft(info, record, existing?.Declared) { Yaml = yaml };
        foreach (var key in (string[])[ActorRecord.Attach, ActorRecord.Socket])
            if (component.HasTransform && existing?.Record.Find(key) is { } kept) component.Record[key] = kept;
        draft.Components[name] = component;
        draft.Own.Add(name + "/");
        if (existing is not null) draft.Blame = named.At;
        return true;
    }

    private bool MayReplace(string name, Component? declared, ClassInfo info, Location at)
    {
        if (declared?.DeclaredAs is not { } held || held.IsAssignableFrom(info.Type)) return true;
        var owner = declared.Actor.Class.Name;
        context.Error(Code.HeldComponent, at, $"{owner} holds '{name}' as {Phrase.A(held.Name)}, and {info.Name} is not one.");
        return false;
    }
}
