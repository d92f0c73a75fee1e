using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Where a line enters one of the solver's shapes.</summary>
internal readonly record struct RayHit(Vector3 Point, Vector3 Normal, float Fraction)
{
    public static RayHit? Of(RigidBodyShape shape, Vector3 from, Vector3 move)
    {
        var length = move.Length();
        if (length == 0) return null;
        var direction = move / length;
        var meets = shape is TriangleShape triangle
            ? Pierces(triangle, from, direction, out var normal, out var distance)
            : shape.RayCast(from, direction, out normal, out distance);
        // A ray that starts inside has no normal, and leaves unhindered.
        return meets && distance <= length && normal.LengthSquared() > 0
            ? new(from + (direction * distance), Vector3.Normalize(normal), distance / length)
            : null;
    }

    // Jitter's own test lets a ray slip through the edge between two triangles, so this one reaches a little past each.
    private static bool Pierces(TriangleShape triangle, Vector3 from, Vector3 direction, out JVector normal, out float distance)
    {
        const float margin = 1e-4f;
        triangle.GetWorldVertices(out var a, out var b, out var c);
        Vector3 first = b - a, second = c - a, start = from - (Vector3)a;
        var face = Vector3.Cross(first, second);
        var swept = Vector3.Cross(start, direction);
        var facing = -Vector3.Dot(direction, face);
        var (u, v) = (Vector3.Dot(second, swept) / facing, -Vector3.Dot(first, swept) / facing);
        normal = face.Normalized();
        distance = Vector3.Dot(start, face) / facing;
        return facing > 0 && distance >= 0 && u >= -margin && v >= -margin && u + v <= 1 + margin;
    }
}
