using System.Runtime.InteropServices;

namespace Galley;

/// <summary>
/// Finds the overlaps that anyone listens for. It keeps the pairs whose rooms meet, so most ticks search for few new ones.
/// </summary>
internal sealed class OverlapTracker
{
    /// <summary>The most metres that two colliders travel before their pair is looked at again.</summary>
    public const float MostSlack = 100;

    private readonly ColliderIndex _index;
    private readonly Odometers _odometers;
    private readonly SceneQueries _queries;
    private readonly OverlapEvents _events;
    private readonly List<Pair> _pairs = [];
    private readonly Dictionary<PairKey, int> _numbers = [];
    private readonly List<ColliderLink> _waiting = [];
    private readonly List<ColliderLink> _near = [];
    private readonly List<(float Fraction, ColliderLink First, ColliderLink Second)> _new = [];
    private readonly List<Touch> _ended = [];
    private int _listeners;

    public OverlapTracker(BodySet bodies, SceneQueries queries, WorldLog log)
    {
        (_index, _odometers, _queries, _events) = (bodies.Index, bodies.Odometers, queries, new(log));
        _index.Rehoused += Note;
    }

    public bool HasListeners => _listeners > 0;

    /// <summary>Takes in a collider that has just begun to listen.</summary>
    public void AddListener(ColliderLink link)
    {
        _listeners++;
        Note(link);
    }

    public void Update()
    {
        foreach (var link in _waiting) FindPairs(link);
        _waiting.Clear();
        var pairs = CollectionsMarshal.AsSpan(_pairs);
        var metres = _odometers.Metres;
        for (var number = pairs.Length - 1; number >= 0; number--)
            if (metres[pairs[number].FirstOdometer] + metres[pairs[number].SecondOdometer] > pairs[number].SettledUntil) Review(number);
        // The order of the pairs depends on where their rooms have been, which a save does not hold.
        _ended.Sort(static (a, b) => a.Serial.CompareTo(b.Serial));
        foreach (var touch in _ended) _events.End(touch);
        _ended.Clear();
        _events.Tell();
        _new.Sort(static (a, b) => (a.Fraction, a.First.Id, a.Second.Id).CompareTo((b.Fraction, b.First.Id, b.Second.Id)));
        foreach (var (_, first, second) in _new) Begin(first, second);
        _new.Clear();
    }

    /// <summary>Does nothing if it has begun already, or a handler has since destroyed either side.</summary>
    public void Begin(ColliderLink first, ColliderLink second)
    {
        if (!first.IsLive || !second.IsLive) return;
        var number = NumberOf(first, second);
        ref var pair = ref CollectionsMarshal.AsSpan(_pairs)[number];
        if (pair.Touch is not null) return;
        // A sweep or a fast body may have left already, so the next review must not be skipped.
        (pair.Touch, pair.SettledUntil) = (_events.Begin(first, second), -1);
        _events.Tell();
    }

    /// <summary>Ends the overlaps of a collider that is no longer live.</summary>
    public void Remove(ColliderLink link)
    {
        if (Listens(link)) _listeners--;
        if (link.Touches is null) return;
        while (link.Touches is { } side)
        {
            CollectionsMarshal.AsSpan(_pairs)[_numbers[new(link, side.Opposite.Link!)]].Touch = null;
            _events.End(side.Touch);
        }
        _events.Tell();
    }

    /// <summary>The overlaps in progress, oldest first.</summary>
    public SavedOverlap[]? Capture()
    {
        var touches = _pairs.Select(pair => pair.Touch).OfType<Touch>().OrderBy(touch => touch.Serial);
        SavedOverlap[] saved = [.. touches.Select(touch => new SavedOverlap(touch.First.Link!.Collider, touch.Second.Link!.Collider))];
        return saved.Length == 0 ? null : saved;
    }

    public void Restore(SavedOverlap[] saved)
    {
        foreach (var overlap in saved)
        {
            if (overlap is not { First.Link: { } first, Second.Link: { } second } || first.Actor == second.Actor) continue;
            var number = NumberOf(first, second);
            CollectionsMarshal.AsSpan(_pairs)[number].Touch ??= _events.Begin(first, second);
        }
        _events.TakeAsTold();
    }

    private static bool Listens(ColliderLink link) => (link.Interest & Interest.Overlaps) != 0;

    // The listener, or the older of two, is told first.
    private static bool Leads(ColliderLink link, ColliderLink other) =>
        Listens(link) == Listens(other) ? link.Id < other.Id : Listens(link);

    private void Note(ColliderLink link)
    {
        if (link.IsUnpaired || _listeners == 0) return;
        link.IsUnpaired = true;
        _waiting.Add(link);
    }

    private void FindPairs(ColliderLink link)
    {
        link.IsUnpaired = false;
        if (link.Layer == Layer.None) return;
        foreach (var other in _index.Find(new(link.Room), Layer.All, _near))
            if ((Listens(link) || Listens(other)) && link.CanOverlap(other)) NumberOf(link, other);
    }

    private int NumberOf(ColliderLink link, ColliderLink other)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, new(link, other), out var isKnown);
        if (isKnown) return number;
        _pairs.Add(new(link, other));
        return number = _pairs.Count - 1;
    }

    private void Review(int number)
    {
        ref var pair = ref CollectionsMarshal.AsSpan(_pairs)[number];
        var (first, second) = Leads(pair.First, pair.Second) ? (pair.First, pair.Second) : (pair.Second, pair.First);
        var stays = first.Room.Meets(second.Room) && first.Layer != Layer.None && second.Layer != Layer.None;
        var (touches, slack) = stays && MayTouch(first, second) ? Measure(first, second) : default;
        pair.SettledUntil = first.Travelled + second.Travelled + Math.Clamp(slack - 1e-4f, 0, MostSlack / 2);
        if (pair.Touch is { } touch)
        {
            if (touches) return;
            pair.Touch = null;
            _ended.Add(touch);
        }
        else if (touches || (stays && (first.IsSimulated || second.IsSimulated) && MayTouch(first, second)))
        {
            if ((FindCrossing(first, second) ?? (touches ? 1 : null)) is { } fraction) _new.Add((fraction, first, second));
        }
        if (stays) return;
        _numbers.Remove(new(first, second));
        pair = _pairs[^1];
        if (number < _pairs.Count - 1) _numbers[new(pair.First, pair.Second)] = number;
        _pairs.RemoveAt(_pairs.Count - 1);
    }

    private static bool MayTouch(ColliderLink first, ColliderLink second) => first.CanOverlap(second) && !first.StandsWith(second);

    /// <summary>Whether they touch, and the metres that they must travel at least for that to change.</summary>
    private (bool Touches, float Slack) Measure(ColliderLink first, ColliderLink second)
    {
        if (first.Shape.Kind == ShapeKind.Sphere && second.Shape.Kind == ShapeKind.Sphere)
        {
            var gap = Vector3.Distance(first.Position, second.Position) - first.Shape.Extent.X - second.Shape.Extent.X;
            return (gap <= 0, Math.Abs(gap));
        }
        var apart = first.Bounds.DistanceSquaredTo(second.Bounds);
        return apart > 0 ? (false, MathF.Sqrt(apart)) : (_queries.AreTouching(first, second), 0);
    }

    /// <summary>How far through the tick a simulated collider met the other, which it may since have left behind.</summary>
    private float? FindCrossing(ColliderLink first, ColliderLink second)
    {
        var (body, other) = first.IsSimulated && first.Shape.Kind != ShapeKind.Mesh ? (first, second) : (second, first);
        if (!body.IsSimulated || body.Shape.Kind == ShapeKind.Mesh) return null;
        var move = body.Move - other.Move;
        // A shorter move can skip no more than a graze.
        var least = body.Bounds.HalfSize;
        if (move.Length() < Math.Min(least.X, Math.Min(least.Y, least.Z)) / 2) return null;
        return _queries.Sweep(body.Convex with { Position = body.Position - move }, move, other)?.Fraction;
    }

    private record struct Pair(ColliderLink First, ColliderLink Second)
    {
        public int FirstOdometer { get; } = First.Odometer;

        public int SecondOdometer { get; } = Second.Odometer;

        public Touch? Touch { get; set; }

        /// <summary>What the two can have travelled in all before anything between them can change.</summary>
        public double SettledUntil { get; set; } = -1;
    }

    private readonly record struct PairKey(long Lower, long Higher)
    {
        public PairKey(ColliderLink first, ColliderLink second)
            : this(Math.Min(first.Id, second.Id), Math.Max(first.Id, second.Id))
        {
        }

        public override int GetHashCode() => (int)((Lower * 1_000_003) + Higher);
    }
}
