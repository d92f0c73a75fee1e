namespace Galley;

/// <summary>
/// The world's objects by class or interface, in the order that they entered. A list is kept only for types that were asked for.
/// </summary>
internal sealed class Rosters
{
    private readonly Roster _everything = new(typeof(Behaviour));
    private readonly Dictionary<Type, Roster> _byType = [];

    // By type handle, which is searched for with no virtual calls.
    private readonly Dictionary<nint, Roster[]> _byClass = [];
    private bool _anyRemoved;

    public Rosters() => _byType.Add(typeof(Behaviour), _everything);

    public Roster Of(Type type)
    {
        if (_byType.TryGetValue(type, out var roster)) return roster;
        _byType.Add(type, roster = new(type));
        _byClass.Clear();
        roster.Fill(_everything);
        return roster;
    }

    public Roster OfInParallel(Type type)
    {
        lock (_byType) return Of(type);
    }

    public void Add(Behaviour behaviour)
    {
        foreach (var roster in Matching(behaviour)) roster.Add(behaviour);
    }

    public void Remove(Behaviour behaviour)
    {
        foreach (var roster in Matching(behaviour)) roster.NoteRemoval();
        _anyRemoved = true;
    }

    public void Tidy(bool fully = false)
    {
        if (!_anyRemoved && !fully) return;
        _anyRemoved = false;
        foreach (var roster in _byType.Values) roster.Tidy(fully);
    }

    /// <summary>Before code is swapped: drops what is keyed by classes, and the lists of types that are going for good.</summary>
    public void ForgetClasses(Func<Type, bool> isGone)
    {
        _byClass.Clear();
        foreach (var type in _byType.Keys.Where(isGone).ToList()) _byType.Remove(type);
    }

    /// <summary>After code is swapped, when a class may have other bases and interfaces.</summary>
    public void Refill()
    {
        foreach (var roster in _byType.Values.Where(roster => roster != _everything)) roster.Fill(_everything);
    }

    private Roster[] Matching(Behaviour behaviour)
    {
        var handle = behaviour.GetType().TypeHandle.Value;
        if (!_byClass.TryGetValue(handle, out var rosters)) _byClass.Add(handle, rosters = FindMatching(behaviour.Class));
        return rosters;
    }

    private Roster[] FindMatching(ClassInfo info) => [.. _byType.Values.Where(roster => roster.Type.IsAssignableFrom(info.Type))];
}

/// <summary>
/// Entries never move within an array, and tidying makes a new one, so a loop in progress stays right for as long as it takes.
/// </summary>
internal sealed class Roster(Type type)
{
    private int _removed;

    public Type Type { get; } = type;

    public Behaviour[] Items { get; private set; } = [];

    public int Length { get; private set; }

    public int Count => Length - _removed;

    public void Add(Behaviour behaviour)
    {
        if (Length == Items.Length) Items = [.. Items, .. new Behaviour[Math.Max(16, Length)]];
        // Through a span, which spares the check of its class that a store into an array makes.
        Items.AsSpan()[Length++] = behaviour;
    }

    public void NoteRemoval() => _removed++;

    public void Tidy(bool fully)
    {
        if (_removed > 0 && (fully || _removed * 2 > Length)) Fill(this);
    }

    /// <summary>Starts afresh with the live objects of <paramref name="source"/> that are of its type.</summary>
    public void Fill(Roster source)
    {
        var candidates = source.Items.AsSpan(0, source.Length);
        (Items, Length, _removed) = (new Behaviour[Math.Max(16, Count * 5 / 2)], 0, 0);
        foreach (var behaviour in candidates)
            if (!behaviour.Has(Stages.Ended) && (source == this || Type.IsInstanceOfType(behaviour))) Add(behaviour);
    }
}
