using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// Brings one live object up to date with a changed default object. Whatever the game has not changed follows the new default;
/// whatever it has changed stays.
/// </summary>
/// <param name="scope">Maps the new default objects to live actors.</param>
internal sealed class ActorMerge(CopyScope scope)
{
    /// <summary>What each changed archetype property held before, by id, and what it holds now.</summary>
    public Dictionary<string, AssetReference> Replaced { get; } = [];

    public static bool ChangesShape(Actor before, Actor after) => ShapeOf(before) != ShapeOf(after);

    /// <summary>Finds what is to follow, before anything is destroyed: a link that the merge breaks would pass for the game's.</summary>
    public static Plan Prepare(Actor live, Actor before, Actor after, bool othersChangeShape = false)
    {
        var isReshaped = ChangesShape(before, after);
        return new(live, before, after, isReshaped, FindChanges(live, before, after, mayHaveLostLinks: othersChangeShape || isReshaped));
    }

    /// <summary>Every actor gets its new components before any gets its values, as those may link them.</summary>
    public void Merge(params List<Plan> plans)
    {
        plans = plans.FindAll(plan => plan.Live.IsValid);
        var added = new List<(Component Live, Component Model)>();
        foreach (var (live, before, after, isReshaped, _) in plans)
        {
            scope.Add(after, live);
            if (live.IsValid && isReshaped)
                added.AddRange(Restructure(live, before, after).Select(component => (component, after.FindComponent(component.Name)!)));
        }
        foreach (var (live, model) in added)
            live.Class.CopyProperties(model, live, scope, except: live == live.Actor.Root ? IsPlace : null);
        var changes = plans.SelectMany(plan => plan.Changes).ToList();
        foreach (var (target, source, property) in changes) Apply(target, source, property);
        foreach (var (live, _) in added.Where(component => !component.Live.IsDestroyed)) ComponentAssembly.Start(live);
        foreach (var (target, _, property) in changes.Where(change => change.Target.IsValid)) NotifyChanged(target, property);
    }

    /// <summary>For a component or service that no archetype describes, whose defaults are its class's.</summary>
    public void Merge(Behaviour live, Behaviour before, Behaviour after)
    {
        foreach (var (_, _, property) in ChangesOf(live, before, after, false).ToList())
        {
            Apply(live, after, property);
            NotifyChanged(live, property);
        }
    }

    private static bool IsPlace(ClassProperty property) => property.Member.DeclaringType == typeof(SceneComponent) && IsTransform(property);

    // Physics nudges nearly everything, so by the usual rule moving an actor in the level would seldom show.
    private static bool IsPlacement(Behaviour live, ClassProperty property) =>
        live is Actor { IsPlaced: true } && property.Member.DeclaringType == typeof(Actor) && IsTransform(property);

    private static bool IsTransform(ClassProperty property) => ActorRecord.TransformKeys.Contains(property.Name);

    private static bool MayLink(PropertyType type) => type switch
    {
        ListType list => MayLink(list.Element),
        DictionaryType dictionary => MayLink(dictionary.Element),
        _ => type is LinkType or ObjectType { Link: not null },
    };

    private static string ShapeOf(Actor actor) => string.Join('\n',
        actor.Components.ToArray().Select(component => $"{component.Name} {component.Class.FullName} {PlaceInTree(component)}"));

    private static (string? Parent, string? Socket) PlaceInTree(Component? component) =>
        component is SceneComponent { Parent: { } parent } scene && parent.Outer == scene.Outer ? (parent.Name, scene.Socket) : default;

    // A class that was only renamed has already been swapped in, so the live component tells whether it is still the same one.
    private static bool Continues(Component? live, Component? before, Component after) => before is not null && live?.Class == after.Class;

    private static List<Change> FindChanges(Actor live, Actor before, Actor after, bool mayHaveLostLinks)
    {
        var changes = new List<Change>();
        foreach (var component in after.Components)
        {
            var (target, old) = (live.FindComponent(component.Name), before.FindComponent(component.Name));
            if (Continues(target, old, component)) changes.AddRange(ChangesOf(target!, old!, component, mayHaveLostLinks));
        }
        changes.AddRange(ChangesOf(live, before, after, mayHaveLostLinks));
        return changes;
    }

    private static IEnumerable<Change> ChangesOf(Behaviour live, Behaviour before, Behaviour after, bool mayHaveLostLinks)
    {
        foreach (var property in after.Class.Properties.Where(property => property.IsAuthored))
        {
            var oldProperty = before.Class.FindProperty(property.Name)
                ?? Naming.FormerNames(property.Member).Select(name => before.Class.FindProperty(Naming.CamelCase(name))).FirstOrDefault();
            var old = oldProperty?.Save(before);
            // A member with another type, or with a name that nothing ties to its old one, holds its C# default and not the game's value.
            var names = Naming.FormerNames(property.Member).Append(property.MemberName).Select(Naming.CamelCase);
            var wasCarried = before.Class.Properties.Any(other =>
                names.Contains(Naming.CamelCase(other.MemberName)) && other.ValueType.ToString() == property.ValueType.ToString());
            if (!wasCarried || old is null || Follows(property, old)) yield return new(live, after, property);
        }

        bool Follows(ClassProperty property, Value old)
        {
            var mayDiffer = !ValueWriter.AreEqual(old, property.Save(after)) || (mayHaveLostLinks && MayLink(property.Type));
            return mayDiffer && (IsPlacement(live, property) || ValueWriter.AreEqual(old, property.Save(live)));
        }
    }

    private void Apply(Behaviour target, Behaviour source, ClassProperty property)
    {
        if (target.IsDestroyed) return;
        if (property.GetValue(target) is AssetReference old && property.GetValue(source) is AssetReference replacement)
            Replaced[old.Id] = replacement;
        target.World.Log.Guard(target, $"Setting '{property.Name}'", (source, property, scope),
            static (live, copy) => copy.property.Copy(copy.source, live, copy.scope));
    }

    private static List<Component> Restructure(Actor live, Actor before, Actor after)
    {
        var untouched = live.Components.ToArray()
            .Where(component => PlaceInTree(component) == PlaceInTree(before.FindComponent(component.Name)))
            .OfType<SceneComponent>().ToDictionary(component => component, component => component.LocalTransform);
        var (oldRoot, place) = (live.Root, live.Root.LocalTransform);
        foreach (var old in before.Components)
            if (live.FindComponent(old.Name) is { } gone && gone.Class != after.FindComponent(old.Name)?.Class) gone.Remove();

        var added = new List<Component>();
        foreach (var component in after.Components)
        {
            // One that the game itself has removed stays removed.
            var wasThere = before.FindComponent(component.Name)?.Class.FullName == component.Class.FullName;
            if (wasThere || live.FindComponent(component.Name) is not null) continue;
            added.Add((Component)component.Class.Construct());
            added[^1].DeclaredAs = component.DeclaredAs;
            added[^1].ObjectFlags = component.ObjectFlags & (ObjectFlags.DefaultSubobject | ObjectFlags.Constructed);
            live.Insert(added[^1], component.Name);
        }
        if (live.FindComponent(after.Root.Name) is SceneComponent root) live.ChangeRoot(root);
        live.Root.LocalTransform = place;

        var moving = untouched.Keys.Concat(added.OfType<SceneComponent>())
            .Where(scene => !scene.IsDestroyed && scene != live.Root && after.FindComponent(scene.Name) is not null)
            .ToList();
        moving.ForEach(scene => scene.Detach(keepWorldTransform: false));
        foreach (var scene in moving)
        {
            var model = (SceneComponent)after.FindComponent(scene.Name)!;
            var parent = live.FindComponent(model.Parent?.Name ?? "") as SceneComponent ?? live.Root;
            scene.Reparent(parent, model.Socket, keepWorldTransform: false);
            scene.LocalTransform = scene == oldRoot ? model.LocalTransform : untouched.GetValueOrDefault(scene, model.LocalTransform);
        }
        return added;
    }

    private static void NotifyChanged(Behaviour target, ClassProperty property) =>
        target.World.Log.Guard(target, "OnPropertyChanged", property.MemberName,
            static (changed, name) => changed.RunPropertyChanged(name));

    public sealed record Change(Behaviour Target, Behaviour Source, ClassProperty Property);

    public sealed record Plan(Actor Live, Actor Before, Actor After, bool IsReshaped, List<Change> Changes);
}
