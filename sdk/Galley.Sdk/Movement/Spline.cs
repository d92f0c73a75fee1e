namespace Galley;

/// <summary>A smooth curve through points. Key 0 is the first point, 1 the second, and so on. Results are in the world.</summary>
public class Spline : SceneComponent
{
    private const int SamplesPerSegment = 32;

    [NotSaved] private readonly List<Vector3> _measuredPoints = [];
    [NotSaved] private readonly List<float> _distances = [];
    [NotSaved] private (bool Closed, Vector3 Scale) _measuredAs;

    /// <summary>The points that it passes through, in metres in its own space.</summary>
    [Property] public List<Vector3> Points { get; set; } = [];

    /// <summary>Whether it runs on from the last point to the first. Keys and distances then wrap round, negative ones too.</summary>
    [Property] public bool Closed { get; set; }

    /// <summary>The key of its end.</summary>
    public int LastKey => Points.Count < 2 ? 0 : Closed ? Points.Count : Points.Count - 1;

    /// <summary>Metres from end to end.</summary>
    [Property] public float Length => Distances[^1];

    // Points is a list that game code may edit in place, so it is compared and not watched.
    private List<float> Distances
    {
        get
        {
            var same = _distances.Count > 0 && _measuredAs == (Closed, Scale) && _measuredPoints.Count == Points.Count;
            for (var i = 0; same && i < Points.Count; i++) same = Points[i] == _measuredPoints[i];
            if (!same) Measure();
            return _distances;
        }
    }

    /// <summary>The point at a key.</summary>
    public Vector3 PositionAt(float key) => WorldTransform.TransformPoint(Evaluate(key).Point);

    /// <summary>The unit vector along it at a key.</summary>
    public Vector3 DirectionAt(float key) => Vector3.Transform(Evaluate(key).Tangent * Scale, Rotation).Normalized();

    /// <summary>The point so many metres along it.</summary>
    public Vector3 PositionAtDistance(float distance) => PositionAt(KeyAtDistance(distance));

    /// <summary>The unit vector along it, so many metres from its start.</summary>
    public Vector3 DirectionAtDistance(float distance) => DirectionAt(KeyAtDistance(distance));

    /// <summary>The key that is so many metres along it.</summary>
    public float KeyAtDistance(float distance)
    {
        var distances = Distances;
        distance = Within(distance, distances[^1]);
        var index = distances.BinarySearch(distance);
        if (index >= 0) return (float)index / SamplesPerSegment;
        index = ~index - 1;
        return (index + ((distance - distances[index]) / (distances[index + 1] - distances[index]))) / SamplesPerSegment;
    }

    /// <summary>Metres along it to a key.</summary>
    public float DistanceAt(float key)
    {
        var distances = Distances;
        var sample = Within(key, LastKey) * SamplesPerSegment;
        return float.Lerp(distances[(int)sample], distances[Math.Min((int)sample + 1, distances.Count - 1)], sample - (int)sample);
    }

    /// <summary>Its point that is nearest to a world position.</summary>
    public Vector3 NearestPoint(Vector3 position) => PositionAt(NearestKey(position));

    /// <summary>The key of its point that is nearest to a world position.</summary>
    public float NearestKey(Vector3 position)
    {
        var place = WorldTransform;
        var best = 0f;
        var nearest = float.PositiveInfinity;
        for (var sample = 0; sample <= LastKey * SamplesPerSegment; sample++) Try((float)sample / SamplesPerSegment);
        for (var step = 0.5f / SamplesPerSegment; step > 1e-5f; step /= 2)
        {
            var around = best;
            Try(around - step);
            Try(around + step);
        }
        return Within(best, LastKey);

        void Try(float key)
        {
            var distance = Vector3.DistanceSquared(place.TransformPoint(Evaluate(key).Point), position);
            if (distance < nearest) (best, nearest) = (key, distance);
        }
    }

    /// <summary>The point so many metres along it, in its own space.</summary>
    private protected Vector3 LocalPointAt(float distance) => Evaluate(KeyAtDistance(distance)).Point;

    private float Within(float value, float end)
    {
        if (!(end > 0) || !float.IsFinite(value)) return 0;
        return Math.Clamp(Closed ? value - (MathF.Floor(value / end) * end) : value, 0, end);
    }

    // Catmull-Rom. An open end goes straight on, so evenly spaced points on a line give an even speed.
    private (Vector3 Point, Vector3 Tangent) Evaluate(float key)
    {
        if (LastKey == 0) return (Points.Count == 0 ? default : Points[0], -Vector3.UnitZ);
        key = Within(key, LastKey);
        var index = Math.Min((int)key, LastKey - 1);
        var t = key - index;
        var from = PointAt(index);
        var to = PointAt(index + 1);
        var leaving = (to - PointAt(index - 1)) / 2;
        var arriving = (PointAt(index + 2) - from) / 2;
        var square = (3 * (to - from)) - (2 * leaving) - arriving;
        var cube = (2 * (from - to)) + leaving + arriving;
        return (from + (t * (leaving + (t * (square + (t * cube))))), leaving + (t * ((2 * square) + (3 * t * cube))));
    }

    private Vector3 PointAt(int index)
    {
        if (Closed) return Points[(index + Points.Count) % Points.Count];
        if (index < 0) return (2 * Points[0]) - Points[1];
        return index == Points.Count ? (2 * Points[^1]) - Points[^2] : Points[index];
    }

    private void Measure()
    {
        _measuredAs = (Closed, Scale);
        _measuredPoints.Clear();
        _measuredPoints.AddRange(Points);
        _distances.Clear();
        _distances.Add(0);
        for (var sample = 1; sample <= LastKey * SamplesPerSegment; sample++)
        {
            var chord = Evaluate((float)sample / SamplesPerSegment).Point - Evaluate((sample - 1f) / SamplesPerSegment).Point;
            _distances.Add(_distances[^1] + (chord * _measuredAs.Scale).Length());
        }
    }
}
