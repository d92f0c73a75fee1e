using Galley.Importing;

namespace Galley.Cooker.Models;

/// <summary>Makes the shapes that colliders ask for from a model's rest pose.</summary>
internal static class CollisionCooker
{
    // Twice the least area, squared. Physics refuses a triangle of under half a square millimetre.
    private const float LeastNormalSquared = 2e-12f;

    public static CollisionMesh Mesh(Model model)
    {
        new ModelBudget().AddTriangles(model.Triangles);
        Dictionary<Vector3, int> numbers = [];
        List<Vector3> positions = [];
        List<int> indices = [];
        foreach (var (part, placed, mirrored) in RestPose.Placed(model))
        {
            var points = placed.Span;
            for (var corners = part.Indices.Span; !corners.IsEmpty; corners = corners[3..])
            {
                Vector3 a = points[corners[0]], b = points[corners[1]], c = points[corners[2]];
                if (mirrored) (b, c) = (c, b);
                if (!HasArea(b - a, c - a)) continue;
                foreach (var point in (ReadOnlySpan<Vector3>)[a, b, c])
                {
                    if (numbers.TryAdd(point, positions.Count)) positions.Add(point);
                    indices.Add(numbers[point]);
                }
            }
        }
        if (indices.Count == 0) throw NothingToCollideWith(model.Triangles == 0 ? "no triangles" : "no triangles over a square millimetre");
        return new() { Positions = positions.ToArray(), Indices = indices.ToArray() };
    }

    public static ConvexHull Hull(Model model)
    {
        new ModelBudget().AddTriangles(model.Triangles);
        List<Vector3> points = [];
        foreach (var (_, placed, _) in RestPose.Placed(model)) points.AddRange(placed.Span);
        if (points.Count == 0) throw NothingToCollideWith("no triangles");
        return new() { Points = QuickHull.Corners([.. points.Distinct()], ConvexHull.MaxPoints) };
    }

    // The second test drops slivers, whose normal is only rounding error.
    private static bool HasArea(Vector3 first, Vector3 second)
    {
        var normal = PortableMath.Cross(first, second);
        var squared = PortableMath.Dot(normal, normal);
        return squared > LeastNormalSquared && squared > 1e-12f * PortableMath.Dot(first, first) * PortableMath.Dot(second, second);
    }

    private static ImportException NothingToCollideWith(string lack) =>
        new(
            ModelCodes.NothingToCollideWith,
            $"The model has {lack} to collide with. Name a model or node that has a mesh, or use a box collider.");
}
