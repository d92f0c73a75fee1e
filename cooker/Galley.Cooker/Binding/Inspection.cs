using System.Collections;
using System.Reflection;
using Galley.Cooker.Baking;
using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>
/// Walks a finished default object beside the record that it was made from. Only the object knows the values that C# gave, and
/// only the record knows their lines, so this is where references are gathered and whole-object rules are checked.
/// </summary>
/// <param name="context">Takes the findings.</param>
/// <param name="blame">Where to report what has no line of its own.</param>
internal sealed class Inspection(BindingContext context, Location blame)
{
    private readonly HashSet<object> _open = new(ReferenceEqualityComparer.Instance);

    /// <summary>Set when the object is used as it is, so a required value that is missing is an error here.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Set for a C# default object, whose values have no line but are still its own.</summary>
    public bool OwnsEverything { get; init; }

    /// <summary>Set for parts that are cooked out.</summary>
    public bool IsStripped { get; init; }

    /// <summary>Cleared inside an archetype that is not spawned along with the asset.</summary>
    public bool SpawnsWithAsset { get; init; } = true;

    public Func<string, Actor?>? FindActor { get; init; }

    /// <summary>How many archetypes written in place it is inside.</summary>
    private int Depth { get; init; }

    private SpawnCount Spawns => context.Findings.Spawns;

    private Behaviour? Holder { get; set; }

    /// <summary>The object whose property, or whose method's argument, is being visited.</summary>
    private object? Owner { get; set; }

    /// <summary>The records of the components of the actor that is being visited.</summary>
    private MapValue? Components { get; set; }

    /// <summary>Makes the object that a data record describes, and inspects it.</summary>
    public object? VisitRecord(MapValue record)
    {
        var asset = context.Try(blame, "Creating the asset", () => context.Assets.Create(record, typeof(object)));
        if (asset is not null) VisitObject(asset, record, Phrase.ShortName(record.ClassName!));
        return asset;
    }

    public void VisitActor(Actor actor, MapValue record)
    {
        record = ConstructionStep.Store(actor, record, blame);
        var components = Components = record.MapAt(ActorRecord.Components);
        if (SpawnsWithAsset)
        {
            Spawns.Objects += 1 + actor.Components.Length;
            Spawns.Depth = Math.Max(Spawns.Depth, Depth);
        }
        foreach (var component in actor.Components)
        {
            var stored = components.MapAt(component.Name);
            Holder = component;
            VisitObject(component, stored, $"'{component.Name}' ({component.Class.Name})");
            if (ComponentAssembly.FindMissingRequirement(actor, component) is { } missing && !context.BaseFailed && !OwnsEverything)
            {
                var message = $"{component.Class.Name} requires {Phrase.A(missing.Name)} component, and the actor has none.";
                Unset(stored.Origin, Code.MissingComponent, message);
            }
            if (component is SceneComponent { Socket: { } socket, Parent: { } parent } && !parent.HasSocket(socket))
                VisitSocket(parent, socket, stored);
            if (component is Collider collider and IModelCollider { TakesRenderersMesh: true, ShapeType: var shape })
                VisitRenderersMesh(collider, shape, stored);
            if (SpawnsWithAsset && BakedClass.Of(component.GetType()) is not null) NoteBaked(component);
        }
        Holder = actor;
        VisitObject(actor, record, actor.Class.Name);
    }

    public void VisitObject(object owner, MapValue? stored, string called)
    {
        if (!_open.Add(owner)) return;
        var info = context.Use(ClassInfo.Of(owner.GetType()));
        foreach (var property in info.Properties)
        {
            if (!property.IsCopied) continue;
            if (IsPlainData(property.Type) && !property.Options.Required) continue;
            var (value, written) = (property.GetValue(owner), stored?.Find(property.Name));
            if (property.Options.Required && written is null or NullValue && IsEmpty(value) && !context.BaseFailed && !OwnsEverything)
            {
                var message = $"{called} needs a value for '{property.Name}', which is required.";
                Unset(written?.Origin ?? stored?.Origin, Code.MissingRequired, message);
            }
            Owner = owner;
            if (!IsPlainData(property.Type)) Visit(property.Type, value, written, property.Member);
        }
        if (owner is TextRenderer shown) NoteText(shown, shown.Text, stored?.Find("text")?.Origin ?? stored?.Find("font")?.Origin);
        var isCheckable = stored is not null && !OwnsEverything && !context.Findings.HasErrors;
        if (isCheckable && owner is ICookCheck check && check.FindMistake() is { } mistake)
            Report(Code.FailedCheck, FirstOriginIn(stored!), mistake);
        _open.Remove(owner);
    }

    /// <summary>Inspects values that stand alone, with no object behind them.</summary>
    public void VisitValues(ClassInfo info, MapValue stored)
    {
        foreach (var (key, value) in stored.Entries)
        {
            var property = info.FindProperty(key)!;
            var loaded = context.Try(blame, $"Reading '{key}'", () => new[] { property.Type.Load(value, null, new(context.Assets)) });
            Visit(property.Type, loaded?[0], value, property.Member);
        }
    }

    private void Report(Code code, object? origin, string message)
    {
        if (origin is not null || !context.BaseFailed) context.Error(code, origin as Location ?? blame, message);
    }

    private void NoteBaked(Component component)
    {
        if (component.ObjectFlags.HasFlag(ObjectFlags.Constructed)) context.Findings.Diagnostics.Add(BakedClass.WarnOfBuilt(blame));
        else if (Depth == 0) context.Findings.HasBakedComponent = true;
        else context.Findings.Diagnostics.Add(BakedClass.WarnOfChild(blame));
    }

    private void NoteText(TextRenderer renderer, LocalizedText? text, object? origin)
    {
        if (text is not null && origin is Location at) context.Findings.Texts.AddRange(TextUse.Of(text, renderer.Font, at, []));
    }

    private void Visit(PropertyType type, object? value, Value? stored, ICustomAttributeProvider member)
    {
        switch (type, value)
        {
            case (NullableType nullable, not null):
                Visit(nullable.Inner, value, stored, member);
                break;
            case (StringType, string text):
                VisitName(text, stored, member);
                break;
            case (ListType { Element: not (BoolType or IntegerType or FloatType or VectorType) } list, IEnumerable items):
                foreach (var (index, item) in items.Cast<object?>().Index())
                    Visit(list.Element, item, (stored as ListValue)?.Items.ElementAtOrDefault(index), member);
                break;
            case (DictionaryType dictionary, IDictionary entries):
                foreach (DictionaryEntry entry in entries)
                {
                    var written = (stored as MapValue)?.Find(DictionaryType.KeyText(dictionary.Key.Save(entry.Key, new())));
                    if (entry.Key is string key) VisitName(key, written, member);
                    Visit(dictionary.Element, entry.Value, written, typeof(object));
                }
                break;
            case (ObjectType, not (null or Behaviour)):
                VisitObject(value, stored as MapValue, value.GetType().Name);
                break;
            case (ReferenceType reference, AssetReference asset):
                var isChild = member is MemberInfo { DeclaringType: var owner } && owner == typeof(ChildActor);
                VisitReference(reference, asset, stored, isChild);
                break;
            case (ReactionType { Event: var happened }, IHasSteps reaction) when Holder is not null:
                VisitReaction(reaction.Plain, happened, Holder);
                break;
        }
    }

    private void VisitName(string name, Value? stored, ICustomAttributeProvider member)
    {
        if (name.Length == 0) return;
        var (part, named) = context.NameAttributesOf(member);
        if (part?.AssetOf(Owner, member) is { } asset) VisitPart(asset, part.Part, name, Need.Part, stored);
        if (named is not null && PlaceOf(stored) is { } at) context.Findings.Names.Add(new(named.Kind, name, at));
    }

    private void VisitReference(ReferenceType type, AssetReference asset, Value? stored, bool isChild)
    {
        if (asset.Slot?.Inline is { } inline)
        {
            var at = PlaceOf(stored) ?? blame;
            if (inline.FindText(ActorRecord.Extends) is { } parent)
                context.Findings.References.Add(new(parent, typeof(object).FullName!, Need.Base, null));
            var nested = new Inspection(context, at)
            {
                IsFinal = IsFinal,
                IsStripped = IsStripped,
                SpawnsWithAsset = SpawnsWithAsset && isChild,
                Depth = Depth + 1,
            };
            // Archetypes that are alike share a slot, whose record has the lines of the first.
            if (context.Try(at, "Creating the actor", () => context.Assets.TemplateOf(asset)) is { } template)
                nested.VisitActor(template.DefaultObject, stored as MapValue ?? inline);
        }
        else if (!asset.Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal))
        {
            var need = IsStripped ? Need.Stripped
                : isChild && SpawnsWithAsset ? Need.Child
                : type.ClrType.GetGenericTypeDefinition() == typeof(SoftAsset<>) ? Need.Soft
                : Need.Hard;
            context.Findings.References.Add(Reference.To(asset.Id, type.Target, need, PlaceOf(stored)));
            if (need == Need.Child) Spawns.Children.Add(new(asset.Id, Depth + 1, Holder?.Name.Length ?? 0, PlaceOf(stored) ?? blame));
        }
        else if (PlaceOf(stored) is { } at)
        {
            var className = asset.Id[AssetId.ClassMount.Length..];
            context.UsedNames.Add(className);
            if (!type.Target.IsAssignableFrom(context.Classes.Find(className)))
                context.Error(Code.WrongArchetypeClass, at, $"{className} is not {Phrase.A(type.Target.Name)} of this game.");
        }
    }

    private void VisitReaction(Reaction reaction, Type? happened, Behaviour holder)
    {
        var scope = new LoadScope(context.Assets, holder.HoldingActor, FindActor);
        var steps = new ReactionInspection(context, holder, happened, scope, blame) { MayLackTargets = OwnsEverything };
        foreach (var (owner, type, value, stored, member) in steps.ValuesIn(reaction.Steps))
        {
            Owner = owner;
            if (owner is TextRenderer shown) NoteText(shown, value as LocalizedText, stored?.Origin);
            Visit(type, value, stored, member);
        }
    }

    private void VisitSocket(SceneComponent parent, string socket, MapValue stored)
    {
        var written = stored.Find(ActorRecord.Socket);
        if (parent.SocketModel is { } model) VisitPart(model, typeof(Model), socket, Need.Socket, written);
        else if (!OwnsEverything)
            Report(Code.UnknownSocket, written?.Origin,
                $"'{parent.Name}' has no socket '{socket}'.{Suggestion.OrList(socket, parent.SocketNames)}");
    }

    private void VisitRenderersMesh(Collider collider, Type shape, MapValue stored)
    {
        var (choice, called) = (RendererChoice.For(collider), $"'{collider.Name}' ({collider.Class.Name})");
        if (choice.Only?.Mesh is { } model)
        {
            // It has no line, as the renderer's own reference answers for the model.
            context.Findings.References.Add(Reference.To(model.Id, shape, IsStripped ? Need.Stripped : Need.Hard, null));
            return;
        }
        // Another error may be why a mesh or a renderer is missing.
        var mayEcho = context.Findings.Diagnostics.Exists(other => other.IsError && other.Code != $"GAL{(int)Code.MissingRequired}");
        if (OwnsEverything || context.BaseFailed || mayEcho) return;
        var problem = choice.FindProblem(called)
            ?? $"{called} has no 'mesh', and nor has '{choice.First?.Name}', whose mesh it would take.";
        Unset(stored.Origin, Code.MissingRequired, problem);
    }

    private void VisitPart(AssetReference asset, Type part, string name, Need need, Value? written)
    {
        // Either the name or the asset may be what this layer changed.
        var origin = written?.Origin ?? Components?.Entries.Values.OfType<MapValue>().SelectMany(component => component.Entries.Values)
            .FirstOrDefault(value => value is TextValue { Origin: not null } text && text.Text == asset.Id)?.Origin;
        var id = $"{AssetId.SplitPart(asset.Id).Asset}#{name}";
        context.Findings.References.Add(new(id, part.FullName!, need, origin as Location) { Whole = asset.AssetType.FullName });
    }

    private void Unset(object? origin, Code code, string message)
    {
        if (IsStripped) return;
        if (IsFinal || code == Code.MissingComponent) context.Error(code, origin as Location ?? blame, message);
        else context.Findings.Unset.Add(message);
    }

    private Location? PlaceOf(Value? stored) => stored?.Origin as Location ?? (OwnsEverything ? blame : null);

    private static bool IsEmpty(object? value) =>
        value is null or "" or ICollection { Count: 0 }
        || (value.GetType().IsValueType && value.Equals(Activator.CreateInstance(value.GetType())));

    private static bool IsPlainData(PropertyType type) =>
        type is BoolType or IntegerType or FloatType or EnumType or VectorType or RotationType or ColorType or BlobType;

    private static object? FirstOriginIn(MapValue stored) =>
        stored.Origin ?? stored.Entries.Values.FirstOrDefault(value => value.Origin is not null)?.Origin;
}
