namespace Galley;

/// <summary>How a move or a velocity goes along the surfaces that it meets.</summary>
internal static class Sliding
{
    /// <summary>The nearest vector that goes into none of the planes: along one of them, along a crease, or none.</summary>
    public static Vector3 Clip(Vector3 vector, ReadOnlySpan<Vector3> planes)
    {
        if (Clears(vector, planes)) return vector;
        for (var i = planes.Length - 1; i >= 0; i--)
        {
            var into = Vector3.Dot(vector, planes[i]);
            var along = vector - (planes[i] * into);
            if (into < 0 && Clears(along, planes)) return along;
        }
        var best = Vector3.Zero;
        for (var i = planes.Length - 1; i > 0; i--)
        {
            for (var j = 0; j < i; j++)
            {
                var crease = Vector3.Cross(planes[i], planes[j]).Normalized();
                var along = crease * Vector3.Dot(vector, crease);
                if (along.LengthSquared() > best.LengthSquared() && Clears(along, planes)) best = along;
            }
        }
        return best;
    }

    /// <summary>The same, after its level part has been stopped by upright walls, so that none of that part turns into a climb.</summary>
    public static Vector3 Clip(Vector3 vector, ReadOnlySpan<Vector3> walls, ReadOnlySpan<Vector3> planes) =>
        Clip(Clip(vector with { Y = 0 }, walls) with { Y = vector.Y }, planes);

    /// <summary>The level unit vector nearest a direction, or zero for one that is straight up or down.</summary>
    public static Vector3 Level(Vector3 direction) => (direction with { Y = 0 }).Normalized();

    private static bool Clears(Vector3 vector, ReadOnlySpan<Vector3> planes)
    {
        foreach (var plane in planes)
            if (Vector3.Dot(vector, plane) < -1e-4f * vector.Length()) return false;
        return true;
    }
}
