using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>The second pass over an actor's layer: lays its values and attachments over the flattened base.</summary>
internal sealed class ActorBinder(ValueBinder values)
{
    private static readonly string[] ActorKeys = [ActorRecord.Class, ActorRecord.Extends, ActorRecord.Components, ActorRecord.Remove];
    private static readonly string[] ComponentKeys = [ActorRecord.Class, ActorRecord.Attach, ActorRecord.Socket];

    private BindingContext Context => values.Context;

    /// <summary>Completes the draft's record.</summary>
    public MapValue Bind(ActorDraft draft)
    {
        var record = draft.Record;
        var components = new MapValue();
        var root = draft.RootName;
        foreach (var (name, component) in draft.Components)
        {
            var set = BindComponent(draft, name, component);
            // The actor's transform is its root's, so whichever was set in the later layer wins.
            foreach (var key in name == root ? set.Intersect(ActorRecord.TransformKeys) : [])
            {
                record.Entries.Remove(key);
                draft.Own.Add(key);
                if (draft.Yaml[key] is not null)
                    Context.Warn(component.Yaml![key]!.At, $"'{name}' is the root, so the actor's '{key}' replaces this one. "
                        + "To keep both, put a SceneComponent before it.");
            }
            if (component.Record.ClassName is not null || component.Record.Entries.Count > 0) components[name] = component.Record;
        }
        var chains = new AttachmentChains(draft);
        foreach (var (name, component) in draft.Components) CheckAttachment(draft, name, component, root, chains);

        var subject = new Subject(draft.Class, draft.Class.DefaultObject)
        {
            OtherKeys = ActorKeys,
            Holder = new(draft, draft.Class),
            InLevel = draft.Level is not null,
        };
        draft.Own.AddRange(values.Properties.Bind(draft.Yaml, record, subject));
        record.Entries.Remove(ActorRecord.Components);
        if (components.Entries.Count > 0) record[ActorRecord.Components] = components;
        if (record.ListAt(ActorRecord.Layers) is [.. var earlier, var last])
            record[ActorRecord.Layers] = new ListValue([.. earlier, new ListValue([.. last.AsList(), .. ListValue.Of(draft.Own).Items])]);
        return record;
    }

    /// <summary>An archetype written in place. With no <c>extends</c> of its own, it is laid over whatever the property held.</summary>
    public MapValue? BindInline(YamlMap yaml, ReferenceType type, Target target)
    {
        MapValue? below = null;
        var held = target.Inherited is null ? (target.Default as AssetReference)?.Id : (target.Inherited as TextValue)?.Text;
        if (yaml[ActorRecord.Extends] is null && yaml[ActorRecord.Class] is null)
        {
            if (held is null) below = target.Inherited as MapValue;
            else if (held.StartsWith(AssetId.ClassMount, StringComparison.Ordinal)) below = new(held[AssetId.ClassMount.Length..]);
            else if (Context.ReadBase(held, ActorStructure.Kind, Need.Base, yaml.At) is { } parent)
                below = ActorStructure.Extend(parent.Id, parent.Record);
            else return null;
        }
        if (new ActorStructure(Context).Read(yaml, yaml.At, below, type.Target) is not { } draft) return null;
        if (type.Target.IsAssignableFrom(draft.Class.Type)) return Bind(draft);
        Context.Error(Code.WrongArchetypeClass, yaml.At,
            $"'{target.Name}' needs {Phrase.A(type.Target.Name)}, and this is {Phrase.A(draft.Class.Name)}.");
        return null;
    }

    private List<string> BindComponent(ActorDraft draft, string name, ComponentDraft component)
    {
        if (component.Yaml is not { } yaml) return [];
        var defaults = component.Declared?.Class == component.Class ? component.Declared : Context.DefaultsOf(component.Class, yaml.At);
        if (defaults is null) return [];
        var subject = new Subject(component.Class, defaults)
        {
            OtherKeys = ComponentKeys,
            Holder = new(draft, component.Class),
            InLevel = draft.Level is not null,
        };
        var set = values.Properties.Bind(yaml, component.Record, subject);
        foreach (var key in (string[])[ActorRecord.Attach, ActorRecord.Socket])
        {
            if (yaml[key] is not { } node) continue;
            // A socket belongs to the parent that it was chosen on.
            if (key == ActorRecord.Attach) component.Record.Entries.Remove(ActorRecord.Socket);
            if (node.IsNull) component.Record.Entries.Remove(key);
            else if (Context.TextOf(key, node) is { } text) component.Record[key] = new TextValue(text.Text) { Origin = node.At };
            set.Add(key);
        }
        draft.Own.AddRange(set.Select(key => $"{name}/{key}"));
        return set;
    }

    private void CheckAttachment(ActorDraft draft, string name, ComponentDraft component, string? root, AttachmentChains chains)
    {
        var record = component.Record;
        if ((record.Find(ActorRecord.Attach) ?? record.Find(ActorRecord.Socket)) is not { } written) return;
        var parent = record.FindText(ActorRecord.Attach);
        var (code, problem) = (parent is null ? null : draft.Components.GetValueOrDefault(parent)) switch
        {
            _ when !component.HasTransform =>
                (Code.BadAttachment, $"{component.Class.Name} has no transform, so '{name}' cannot be attached to anything."),
            null when parent is not null => (Code.UnknownComponent,
                $"There is no component '{parent}' to attach '{name}' to."
                + Suggestion.OrList(parent, draft.Components.Keys.Except([name]))),
            { HasTransform: false } => (Code.BadAttachment, $"'{parent}' has no transform, so '{name}' cannot be attached to it."),
            _ when name == root => (Code.BadAttachment,
                $"'{name}' is the first component with a transform, so it is the root, and attaching it would make a cycle. "
                + "Move it further down."),
            _ when chains.CycleThrough(name) is { } cycle => (Code.Cycle, $"Components are attached in a cycle: {cycle}."),
            _ => (default, null),
        };
        if (problem is null)
        {
            chains.CheckDepth(name, written.Origin as Location ?? draft.Blame);
            return;
        }
        var echoes = (written.Origin is null && Context.BaseFailed)
            || (parent is not null && draft.Broken.Contains(parent))
            || (name == root && draft.Broken.Count > 0);
        if (!echoes) Context.Error(code, written.Origin as Location ?? draft.Blame, problem);
        record.Entries.Remove(ActorRecord.Attach);
        record.Entries.Remove(ActorRecord.Socket);
    }
}
