namespace Galley;

/// <summary>Warns of calls on colliders that can have no effect, once for each call and collider.</summary>
internal sealed class NeedlessCalls(WorldLog log)
{
    // An explosion that pushes whatever it finds would otherwise name every wall in the game.
    private const int MostWarnings = 20;

    private readonly HashSet<(long Link, string Call)> _warned = [];
    private readonly List<(Collider Collider, string Property)> _launches = [];

    public void NotSimulated(Collider collider, string call) => Warn(
        collider, call,
        collider.Link is null ? "it is not enabled" : "it is not simulated. Set simulatePhysics, or test IsSimulated first");

    /// <summary>A velocity may be set just before simulatePhysics is, so it is judged at the next step.</summary>
    public void NoteLaunch(Collider collider, string property)
    {
        if (_launches.Count + _warned.Count < MostWarnings) _launches.Add((collider, property));
    }

    public void CheckLaunches()
    {
        foreach (var (collider, property) in _launches)
            if (collider.Link is { IsSimulated: false }) NotSimulated(collider, $"Setting {property}");
        _launches.Clear();
    }

    public void Warn(Collider collider, string call, string reason)
    {
        if (_warned.Count < MostWarnings && _warned.Add((collider.Link?.Id ?? 0, call)))
            log.Warn($"{call} has no effect on {collider}: {reason}.");
    }
}
