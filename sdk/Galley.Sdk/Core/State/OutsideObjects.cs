using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>
/// Objects that a save refers to and does not hold: the world and its parts, services, assets, default objects, types and what is in
/// read-only static fields.
/// </summary>
internal sealed class OutsideObjects(World world, StateCatalog catalog)
{
    private static readonly PropertyInfo[] WorldParts =
        Array.FindAll(typeof(World).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly),
        property => property.PropertyType is { IsClass: true, IsSealed: true } type && ClassCatalog.IsBuiltIn(type));

    /// <summary>
    /// Set for a level that is remembered, whose services live on: what they hold is theirs, and is named by their fields.
    /// </summary>
    public Dictionary<object, (WorldService Service, string Key)>? HeldByServices { get; set; }

    /// <summary>What stands for it in a save, or null for an object that the save must hold.</summary>
    public MapValue? Name(object value)
    {
        if (value is WorldService { IsValid: true } service) return Naming(StateKeys.AService, catalog.Names.Of(service.GetType()));
        if (value is Behaviour behaviour)
            return (behaviour.HoldingActor ?? behaviour).ObjectFlags.HasFlag(ObjectFlags.DefaultObject)
                ? Naming(StateKeys.ADefault, behaviour.ObjectPath)
                : null;
        if (value is Type type) return Naming(StateKeys.AType, catalog.Names.Of(type));
        if (value is ClassInfo info) return Naming(StateKeys.AType, catalog.Names.Of(info.Type), nameof(GalleyObject.Class));
        if (value == world) return Naming(StateKeys.AWorldPart, "");
        foreach (var part in WorldParts)
            if (part.PropertyType == value.GetType() && part.GetValue(world) == value) return Naming(StateKeys.AWorldPart, part.Name);
        if (world.Assets.Origins.Find(value) is { } origin) return NameAsset(origin);
        if (HeldByServices?.TryGetValue(value, out var held) == true)
            return Naming(StateKeys.AService, catalog.Names.Of(held.Service.GetType()), held.Key);
        return catalog.Statics.Find(value) is var (owner, name) ? Naming(StateKeys.AStatic, catalog.Names.Of(owner), name) : null;
    }

    /// <exception cref="LostException">It is no longer in the game.</exception>
    public object Find(MapValue name)
    {
        var (of, member) = (name[StateKeys.Of].AsText(), name.FindText(StateKeys.Member));
        var found = name.ClassName switch
        {
            StateKeys.AService => FindInService(of, member),
            StateKeys.ADefault => of.StartsWith(world.ObjectPath, StringComparison.Ordinal) ? null : Loading(() => world.Find(of)),
            StateKeys.AType => FindType(of) is { } type ? member is null ? type : ClassInfo.Of(type) : null,
            StateKeys.AWorldPart => of.Length == 0 ? world : Array.Find(WorldParts, part => part.Name == of)?.GetValue(world),
            StateKeys.AnAsset => Loading(() => FindInAsset(of, member ?? "", name.TextsAt(StateKeys.Path))),
            StateKeys.AStatic => catalog.Names.Find(of) is { } owner ? StaticValues.Read(owner, member ?? "") : null,
            _ => throw StateReader.Unfit(name),
        };
        return found ?? throw new LostException(
            $"{of}{(member is null || name.ClassName == StateKeys.AnAsset ? "" : $".{member}")}, which is no longer in the game");
    }

    private static MapValue Naming(string kind, string of, string? member = null) =>
        member is null ? new(kind) { [StateKeys.Of] = of } : new(kind) { [StateKeys.Of] = of, [StateKeys.Member] = member };

    private static object? Loading(Func<object?> load)
    {
        try
        {
            return load();
        }
        catch (GalleyException)
        {
            // The caller reports it as gone.
            return null;
        }
    }

    private MapValue NameAsset(AssetOrigins.Origin origin)
    {
        var name = Naming(StateKeys.AnAsset, origin.Id, catalog.Names.Of(origin.Type));
        if (origin.Path.Length > 0) name[StateKeys.Path] = ListValue.Of(origin.Path);
        return name;
    }

    // Game code may create what a type names, so a save cannot name one of .NET's.
    private Type? FindType(string name) => catalog.Names.Find(name) is { } type
        && (StateCatalog.IsGames(type) || (ClassCatalog.IsBuiltIn(type) && type.IsVisible) || catalog.SlotOf(type) is ScalarSlot
        || type == typeof(string))
            ? type
            : null;

    private object? FindInAsset(string id, string typeName, List<string> path) =>
        catalog.Names.Find(typeName) is { } type && !type.IsAssignableTo(typeof(Actor))
            ? path.Aggregate((object?)world.Assets.SlotOf(id, type).Asset, AssetOrigins.Follow)
            : null;

    private object? FindInService(string name, string? key)
    {
        var type = catalog.Names.Find(name);
        var service = world.Services.Running.FirstOrDefault(running => running.GetType() == type);
        return key is null || service is null ? service : catalog.FieldsOf(type!).Find(key)?.Info.GetValue(service);
    }
}
