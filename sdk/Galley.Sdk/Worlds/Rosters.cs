namespace Galley;

/// <summary>The world's objects by class or interface, in the order that they entered. A list is kept only for types that were asked for.</summary>
internal sealed class Rosters
{
    private readonly Roster _everything = new(typeof(Behaviour));
    private readonly Dictionary<Type, Roster> _byType = [];
    private readonly Dictionary<ClassInfo, Roster[]> _byClass = [];
    private bool _anyRemoved;

    public Rosters() => _byType.Add(typeof(Behaviour), _everything);

    public Roster Of(Type type)
    {
        if (_byType.TryGetValue(type, out var roster)) return roster;
        _byType.Add(type, roster = new(type));
        _byClass.Clear();
        foreach (var behaviour in _everything.Items.AsSpan(0, _everything.Length))
            if (!behaviour.Has(Stages.Ended) && type.IsInstanceOfType(behaviour)) roster.Add(behaviour);
        return roster;
    }

    public void Add(Behaviour behaviour)
    {
        foreach (var roster in Matching(behaviour.Class)) roster.Add(behaviour);
    }

    public void Remove(Behaviour behaviour)
    {
        foreach (var roster in Matching(behaviour.Class)) roster.NoteRemoval();
        _anyRemoved = true;
    }

    public void Tidy(bool fully = false)
    {
        if (!_anyRemoved && !fully) return;
        _anyRemoved = false;
        foreach (var roster in _byType.Values) roster.Tidy(fully);
    }

    /// <summary>Forgets every list but the whole one, as they are keyed by classes that are being unloaded.</summary>
    public void ForgetTypes()
    {
        _byClass.Clear();
        _byType.Clear();
        _byType.Add(typeof(Behaviour), _everything);
        _everything.Tidy(fully: true);
    }

    private Roster[] Matching(ClassInfo info)
    {
        if (!_byClass.TryGetValue(info, out var rosters)) _byClass.Add(info, rosters = FindMatching(info));
        return rosters;
    }

    private Roster[] FindMatching(ClassInfo info) => [.. _byType.Values.Where(roster => roster.Type.IsAssignableFrom(info.Type))];
}

/// <summary>Entries never move within an array, and tidying makes a new one, so a loop in progress stays right for as long as it takes.</summary>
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
        Items[Length++] = behaviour;
    }

    public void NoteRemoval() => _removed++;

    public void Tidy(bool fully)
    {
        if (_removed == 0 || (!fully && _removed * 4 <= Length)) return;
        var old = Items.AsSpan(0, Length);
        (Items, Length, _removed) = (new Behaviour[Math.Max(16, Count * 2)], 0, 0);
        foreach (var behaviour in old)
            if (!behaviour.Has(Stages.Ended)) Add(behaviour);
    }
}
