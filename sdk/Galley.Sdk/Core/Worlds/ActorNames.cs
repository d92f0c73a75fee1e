using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Galley;

/// <summary>
/// Keeps actors' names unique. A spawned actor is <c>Crate_12</c> by its serial number, and costs no string until its name is read.
/// </summary>
internal sealed class ActorNames(World world)
{
    private readonly Dictionary<string, Actor> _named = [];

    // Numbers that a chosen name ends in, which no serial may take.
    private HashSet<int>? _reserved;
    private Dictionary<long, Actor>? _byId;

    /// <summary>The number of the latest actor.</summary>
    public int Serial { get; set; }

    // Negative, so that it is no spawned actor's number.
    public static long IdOfEntry(string level, string entry) =>
        (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{level}#{entry}")) | long.MinValue;

    public void Add(Actor actor, string? name)
    {
        do Serial++;
        while (_reserved?.Remove(Serial) == true);
        actor.Serial = Serial;
        Readmit(actor, name);
    }

    /// <summary>Adds an actor that has its number already.</summary>
    public void Readmit(Actor actor, string? name)
    {
        _byId?.TryAdd(IdOf(actor), actor);
        if (name is null) return;
        // Content refers to an actor by its name, and code to a service by its class.
        if (world.FindChild(name) is WorldService service) service.Name = world.FreeName(name + "Service");
        actor.Name = world.FreeName(name);
        _named.Add(actor.Name, actor);
        if (SerialIn(actor.Name) is { } number && number > Serial) (_reserved ??= []).Add(number);
    }

    public void Remove(Actor actor)
    {
        _byId?.Remove(IdOf(actor));
        if (!HasChosenName(actor)) return;
        _named.Remove(actor.Name);
        world.ReleaseName(actor.Name);
    }

    /// <summary>Before a load, when no actor is left.</summary>
    public void Clear() => (_reserved, _byId) = (null, null);

    public bool HasChosenName(Actor actor) => actor.HasName && _named.GetValueOrDefault(actor.Name) == actor;

    public Actor? Find(string name)
    {
        if (_named.TryGetValue(name, out var actor)) return actor;
        return SerialIn(name) is { } serial && serial <= Serial && Find(serial) is { } numbered && numbered.Name == name ? numbered : null;
    }

    public Actor? Find(long id) =>
        (_byId ??= world.All<Actor>().Concat(world.Spawner.Unfinished).DistinctBy(IdOf).ToDictionary(IdOf)).GetValueOrDefault(id);

    private long IdOf(Actor actor) => actor.IsPlaced ? IdOfEntry(world.LevelId!, actor.Template!.Id) : actor.Serial;

    private static int? SerialIn(string name) =>
        name.LastIndexOf('_') is >= 0 and var mark
            && int.TryParse(name.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var serial)
            ? serial
            : null;
}
