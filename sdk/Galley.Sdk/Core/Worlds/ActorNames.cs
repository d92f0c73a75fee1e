using System.Globalization;

namespace Galley;

/// <summary>
/// Keeps actors' names unique. A spawned actor is <c>Crate_12</c> by its serial number, and costs no string until its name is read.
/// </summary>
internal sealed class ActorNames(World world)
{
    private readonly Dictionary<string, Actor> _named = [];

    // Numbers that a chosen name ends in, which no serial may take.
    private HashSet<int>? _reserved;
    private Dictionary<int, Actor>? _bySerial;
    private int _serial;

    public void Add(Actor actor, string? name)
    {
        do _serial++;
        while (_reserved?.Remove(_serial) == true);
        actor.Serial = _serial;
        _bySerial?.Add(_serial, actor);
        if (name is null) return;
        // Content refers to an actor by its name, and code to a service by its class.
        if (world.FindChild(name) is WorldService service) service.Name = world.FreeName(name + "Service");
        actor.Name = world.FreeName(name);
        _named.Add(actor.Name, actor);
        if (SerialIn(actor.Name) is { } number && number > _serial) (_reserved ??= []).Add(number);
    }

    public void Remove(Actor actor)
    {
        _bySerial?.Remove(actor.Serial);
        if (!actor.HasName || _named.GetValueOrDefault(actor.Name) != actor) return;
        _named.Remove(actor.Name);
        world.ReleaseName(actor.Name);
    }

    public Actor? Find(string name)
    {
        if (_named.TryGetValue(name, out var actor)) return actor;
        if (SerialIn(name) is not { } serial || serial > _serial) return null;
        _bySerial ??= world.All<Actor>().Concat(world.Spawner.Unfinished).ToDictionary(other => other.Serial);
        return _bySerial.TryGetValue(serial, out actor) && actor.Name == name ? actor : null;
    }

    private static int? SerialIn(string name) =>
        name.LastIndexOf('_') is >= 0 and var mark
            && int.TryParse(name.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var serial)
            ? serial
            : null;
}
