using Jitter2.Collision;

namespace Galley;

/// <summary>Where a line enters a shape, in the shape's own space. The fraction may lie outside the line.</summary>
internal readonly record struct RayHit(Vector3 Normal, float Fraction)
{
    // It reaches a little past each edge, or a ray could slip between two triangles.
    public static RayHit? OnTriangle(in Triangle triangle, Vector3 start, Vector3 move)
    {
        var closing = -Vector3.Dot(move, triangle.Normal);
        var fraction = Vector3.Dot(start, triangle.Normal) / closing;
        return closing > 0 && triangle.Covers(start + (move * fraction), 1e-4f) ? new(triangle.Normal, fraction) : null;
    }

    public static RayHit? OnSphere(float radius, Vector3 start, Vector3 move)
    {
        // From the nearest point of the line, which keeps precision on a long one.
        var nearest = -Vector3.Dot(start, move) / move.LengthSquared();
        var inside = (radius * radius) - (start + (move * nearest)).LengthSquared();
        if (!(inside >= 0)) return null;
        var fraction = nearest - MathF.Sqrt(inside / move.LengthSquared());
        return new((start + (move * fraction)).Normalized(), fraction);
    }

    public static RayHit? OnBox(Vector3 halfSize, Vector3 start, Vector3 move)
    {
        var (enters, leaves, face) = (float.NegativeInfinity, float.PositiveInfinity, -1);
        for (var axis = 0; axis < 3; axis++)
        {
            if (move[axis] == 0)
            {
                if (Math.Abs(start[axis]) > halfSize[axis]) return null;
                continue;
            }
            var far = MathF.CopySign(halfSize[axis], move[axis]);
            var near = (-far - start[axis]) / move[axis];
            if (near > enters) (enters, face) = (near, axis);
            leaves = Math.Min(leaves, (far - start[axis]) / move[axis]);
        }
        return face >= 0 && enters <= leaves ? new(Vector3.Zero.WithElement(face, move[face] > 0 ? -1 : 1), enters) : null;
    }

    public static RayHit? OnAny(in Convex shape, Vector3 start, Vector3 move)
    {
        var length = move.Length();
        // A ray that starts inside has no normal.
        return length > 0 && NarrowPhase.RayCast(shape, start, move / length, out var distance, out var normal)
            && normal.LengthSquared() > 0
            ? new(Vector3.Normalize(normal), distance / length)
            : null;
    }
}
