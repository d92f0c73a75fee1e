using Galley.Importing;

namespace Galley.Cooker.Models;

/// <summary>Makes the shapes that colliders ask for from a model's rest pose, or says why a model has none.</summary>
internal static class CollisionCooker
{
    public static CollisionMesh Mesh(Model model)
    {
        Check(model);
        return CollisionMesh.Of(model) ?? throw NothingToCollideWith("no triangles over a square millimetre");
    }

    public static ConvexHull Hull(Model model)
    {
        Check(model);
        return ConvexHull.Of(model) ?? throw new ImportException(
            ModelCodes.BadNumbers, "The model is too large to have a convex hull. Check its nodes' scales and positions.");
    }

    private static void Check(Model model)
    {
        new ModelBudget().AddTriangles(model.Triangles);
        if (model.Triangles == 0) throw NothingToCollideWith("no triangles");
    }

    private static ImportException NothingToCollideWith(string lack) =>
        new(
            ModelCodes.NothingToCollideWith,
            $"The model has {lack} to collide with. Name a model or node that has a mesh, or use a box collider.");
}
