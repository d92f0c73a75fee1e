namespace Galley;

/// <summary>Marks a shape for collision that is derived from a model.</summary>
internal sealed class ModelVariantAttribute(string name) : AssetVariantAttribute(name)
{
    public override object Make(AssetSlot slot)
    {
        var model = slot.Library.Load<Model>(slot.Id);
        object? made = slot.Type == typeof(ConvexHull) ? ConvexHull.Of(model) : model.CollisionMesh;
        return made ?? throw new Packages.GalleyException($"{slot.Id} has no triangles that can be collided with.");
    }
}
