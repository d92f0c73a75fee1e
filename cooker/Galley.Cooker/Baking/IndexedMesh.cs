
namespace Galley.Cooker.Baking;

/// <summary>Triangles in their own space: three indices into the points each, anticlockwise from outside.</summary>
internal sealed record IndexedMesh(ReadOnlyMemory<Vector3> Points, ReadOnlyMemory<int> Indices)
{
    private const int Sides = 16, RingsInCap = 4;

    private static readonly int[] BoxIndices =
        [0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6];

    public static IndexedMesh? Of(CollisionMesh? mesh) => mesh is null ? null : new(mesh.Positions, mesh.Indices);

    public static IndexedMesh? Of(ConvexHull? hull) => hull is null ? null : new(hull.Points, QuickHull.Faces(hull.Points.ToArray()));

    /// <summary>A box, sphere, capsule or cylinder. A round one's corners lie on its true surface.</summary>
    public static IndexedMesh OfPrimitive(CollisionShape shape)
    {
        var (radius, half) = (shape.Extent.X, shape.Extent.Y);
        return shape.Kind switch
        {
            ShapeKind.Box => Box(shape.Extent),
            ShapeKind.Cylinder => Lathe([new(0, -half), new(radius, -half), new(radius, half), new(0, half)]),
            _ => Lathe(CapsuleOutline(radius, half - radius)),
        };
    }

    private static IndexedMesh Box(Vector3 half)
    {
        var corners = new Vector3[8];
        for (var corner = 0; corner < 8; corner++) corners[corner] = half * new Vector3(Sign(corner, 1), Sign(corner, 2), Sign(corner, 4));
        return new(corners, BoxIndices);

        static float Sign(int corner, int bit) => (corner & bit) == 0 ? -1 : 1;
    }

    // From the bottom pole to the top one. With nothing between the caps it is a sphere's.
    private static List<Vector2> CapsuleOutline(float radius, float halfShaft)
    {
        var upper = Enumerable.Range(0, RingsInCap).Select(ring => OnCircle(ring, 4 * RingsInCap) * radius).Append(new(0, radius))
            .Select(point => point with { Y = point.Y + halfShaft }).ToList();
        var lower = upper.Skip(halfShaft > 0 ? 0 : 1).Reverse().Select(point => point with { Y = -point.Y });
        return [.. lower, .. upper];
    }

    // Turns an outline of radii and heights about Y. Its first and last points are on the axis.
    private static IndexedMesh Lathe(List<Vector2> outline)
    {
        var points = new Vector3[outline.Count * Sides];
        var indices = new List<int>();
        for (var ring = 0; ring < outline.Count; ring++)
        {
            for (var side = 0; side < Sides; side++)
            {
                var (here, next) = ((ring * Sides) + side, (ring * Sides) + ((side + 1) % Sides));
                var around = OnCircle(side, Sides) * outline[ring].X;
                points[here] = new(around.X, outline[ring].Y, around.Y);
                if (ring > 0 && ring < outline.Count - 1) indices.AddRange([here, here + Sides, next, here, next, next - Sides]);
            }
        }
        return new(points, indices.ToArray());
    }

    // In double, so that rounding to float hides the last-digit differences between platforms' sines.
    private static Vector2 OnCircle(int step, int steps) =>
        new((float)double.CosPi(2.0 * step / steps), (float)double.SinPi(2.0 * step / steps));
}
