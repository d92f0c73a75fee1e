using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>Makes the actors that a save has, from this build's level and archetypes, with their default values and in no world.</summary>
internal sealed class SavedLevel(World world, MapValue top)
{
    public const int MostObjects = 5_000_000;

    private readonly Dictionary<string, SavedActor> _placed = [];
    private readonly Dictionary<long, SavedActor> _spawned = [];
    private readonly CopyScope _scope = new();
    private HashSet<uint> _begun = [];
    private Level? _level;
    private long _objects;

    public string? Id { get; } = top.FindText(StateKeys.Level);

    public OrderedDictionary<string, ActorTemplate> Templates { get; private set; } = [];

    /// <summary>The placed ones in the level's order, and then the others oldest first.</summary>
    public List<SavedActor> Actors { get; } = [];

    public void Make(StateReader reader)
    {
        _begun = [.. MemoryMarshal.Cast<byte, uint>(top[StateKeys.Begun].AsBlob().Span)];
        if (Id is not null) LoadLevel(Id);
        MakePlaced(reader);
        var archetypes =
            top.ListAt(StateKeys.Archetypes).ConvertAll(recipe => new Lazy<ActorTemplate?>(() => FindTemplate(recipe, reader)));
        foreach (var record in top.ListAt(StateKeys.Spawned)) MakeSpawned(record.AsMap(), archetypes, reader);
    }

    public Behaviour? Find(List<Value> link)
    {
        var saved = link is [TextValue entry, ..] ? _placed.GetValueOrDefault(entry.Text)
            : link is [IntegerValue serial, ..] ? _spawned.GetValueOrDefault(serial.Number)
            : throw new InvalidDataException("it is of another type");
        return link is [_, var component] ? saved?.FindPart(component.AsText()) : saved?.Actor;
    }

    /// <summary>Whether a part that its template gives has come with a patch, and has something to do when it begins play.</summary>
    public bool IsNew(SavedActor saved, Behaviour part) =>
        BegunMarks.Begins(part) && (part is Actor ? saved.Record.Entries.Count == 0 : saved.Components.Find(part.Name) is null)
        && !_begun.Contains(BegunMarks.Of(saved.Actor.Template!, part));

    private void LoadLevel(string id)
    {
        if (world.Assets.Content.Mounts.Find(id) is not { Entry.Kind: "level" })
            throw new GalleyException($"Its level, {id}, is no longer in the game.");
        if (id != world.LevelId) world.Assets.Prefetch(id);
        _level = world.Assets.Load<Level>(id);
        Templates = id == world.LevelId ? world.Levels.Templates : _level.LoadTemplates(world.Assets);
    }

    private void MakePlaced(StateReader reader)
    {
        var (records, destroyed, none) = (top.MapAt(StateKeys.Placed), top.TextsAt(StateKeys.Destroyed).ToHashSet(), new MapValue());
        foreach (var name in records.Entries.Keys.Where(name => !Templates.ContainsKey(name)))
            reader.Drop($"the actor '{name}', which is no longer in the level");
        foreach (var (name, template) in Templates)
        {
            var (actor, record) = (template.CreateShell(), records.Find(name)?.AsMap());
            _scope.Add(template.DefaultObject, actor);
            actor.Name = name;
            // An entry that a patch has added may link one that the game has destroyed.
            if (destroyed.Contains(name)) actor.MarkEnded(world);
            if (destroyed.Contains(name)) continue;
            var isReplaced = record is not null && reader.Catalog.Names.Find(record.ClassName ?? "") != template.Class.Type;
            if (isReplaced) reader.Drop($"the state of the actor '{name}', whose class has changed");
            Actors.Add(_placed[name] = new(actor, isReplaced ? none : record ?? none) { IsNew = isReplaced });
        }
        foreach (var saved in Actors) saved.Actor.Template!.Fill(saved.Actor, _scope);
        foreach (var saved in Actors)
        {
            saved.IsNew |= IsNew(saved, saved.Actor);
            saved.Assemble(reader);
        }
    }

    private void MakeSpawned(MapValue record, List<Lazy<ActorTemplate?>> archetypes, StateReader reader)
    {
        var (serial, number) = (record[StateKeys.Id].AsInteger(), record[StateKeys.Archetype].AsInteger());
        if (serial is <= 0 or > int.MaxValue || _spawned.ContainsKey(serial) || number < 0 || number >= archetypes.Count)
            throw new InvalidDataException("an actor's id or archetype is not valid");
        var type = reader.Catalog.Names.Find(record.ClassName ?? "");
        var template = HeldTemplate(record) is { } held && held.Class.Type == type ? held : archetypes[(int)number].Value;
        if (template is not null && template.Class.Type != type)
            reader.Drop($"the actors of {template.InstanceName}, whose class has changed");
        if (template is null || template.Class.Type != type) return;
        if ((_objects += 1 + template.DefaultObject.Components.Length) > MostObjects)
            throw new GalleyException(
                FormattableString.Invariant($"It spawns more than the limit of {MostObjects:N0} actors and components."));

        var actor = template.CreateShell();
        (actor.Serial, actor.ObjectFlags) = ((int)serial, ObjectFlags.Transient);
        Fill(actor, template);
        Actors.Add(_spawned[serial] = new(actor, record));
        Actors[^1].Assemble(reader);
    }

    // A copy of a placed actor links the level's other actors, and its own components.
    private void Fill(Actor actor, ActorTemplate template)
    {
        if (_scope.FindCopy(template.DefaultObject) is not { } placed)
        {
            template.Fill(actor);
            return;
        }
        _scope.Add(template.DefaultObject, actor);
        template.Fill(actor, _scope);
        _scope.Add(template.DefaultObject, placed);
    }

    // An archetype that is written in place has no id, so a patch reaches it only through what holds it.
    private ActorTemplate? HeldTemplate(MapValue record)
    {
        var isRules = top.Find(StateKeys.Rules) is ListValue { Items: [IntegerValue rules] }
            && rules.Number == record[StateKeys.Id].AsInteger();
        var archetype = isRules ? _level?.Rules : record.Find(StateKeys.Holder) is { } holder
            ? (Find(holder.AsList()) as ChildActor)?.Archetype
            : null;
        var isInPlace = top.ListAt(StateKeys.Archetypes)[(int)record[StateKeys.Archetype].AsInteger()] is MapValue;
        return isInPlace && archetype?.Slot?.Inline is not null ? world.Assets.TemplateOf(archetype) : null;
    }

    private ActorTemplate? FindTemplate(Value recipe, StateReader reader)
    {
        try
        {
            if (recipe is not ListValue { Items: [var entry] })
                return (ActorTemplate)(recipe is MapValue inline
                    ? world.Assets.SlotOf(inline, typeof(Actor))
                    : world.Assets.SlotOf(recipe.AsText(), typeof(Actor))).Asset;
            return Templates.GetValueOrDefault(entry.AsText()) ?? throw new GalleyException("Its entry is gone.");
        }
        catch (Exception exception) when (exception is GalleyException or InvalidDataException)
        {
            var name =
                recipe switch { MapValue inline => inline.ClassName, ListValue entry => entry.Items[0].AsText(), _ => recipe.AsText() };
            reader.Drop($"the actors of {name?.Replace(AssetId.ClassMount, "")}, which is no longer in the game");
            return null;
        }
    }
}
