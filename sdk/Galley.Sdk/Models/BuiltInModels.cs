[assembly: Galley.BuiltInModels]

namespace Galley;

internal sealed class BuiltInModelsAttribute : BuiltInAssetsAttribute
{
    public override IEnumerable<string> Ids => BuiltInModels.Ids;

    public override object Make(string id) => BuiltInModels.Find(id)!;
}

/// <summary>The shapes that every game has: one metre across and centred. The capsule is two metres tall, and the plane faces up.</summary>
internal static class BuiltInModels
{
    private const int RingsInHemisphere = 8;

    private static readonly Dictionary<string, Func<ShapeBuilder>> Shapes = new()
    {
        ["/Engine/Capsule"] = () => Rounded(straight: 1),
        ["/Engine/Cone"] = () => Tapered(topRadius: 0).Disc(-0.5f),
        ["/Engine/Cube"] = Cube,
        ["/Engine/Cylinder"] = () => Tapered(topRadius: 0.5f).Disc(0.5f).Disc(-0.5f),
        ["/Engine/Plane"] = () => new ShapeBuilder().Square(Vector3.Zero, Vector3.UnitY, -Vector3.UnitZ),
        ["/Engine/Sphere"] = () => Rounded(straight: 0),
    };

    public static IReadOnlyCollection<string> Ids => Shapes.Keys;

    /// <summary>A new model each time, or null for any other id.</summary>
    public static Model? Find(string id) => Shapes.GetValueOrDefault(id)?.Invoke().ToModel();

    private static ShapeBuilder Cube()
    {
        var cube = new ShapeBuilder();
        foreach (var side in (Vector3[])[Vector3.UnitX, -Vector3.UnitX, Vector3.UnitZ, -Vector3.UnitZ])
            cube.Square(side / 2, side, Vector3.UnitY);
        return cube.Square(Vector3.UnitY / 2, Vector3.UnitY, -Vector3.UnitZ).Square(-Vector3.UnitY / 2, -Vector3.UnitY, Vector3.UnitZ);
    }

    private static ShapeBuilder Tapered(float topRadius)
    {
        var normal = new Vector2(1, 0.5f - topRadius);
        return new ShapeBuilder().Turned([(new(topRadius, 0.5f), normal, 0), (new(0.5f, -0.5f), normal, 1)]);
    }

    // Two hemispheres, so many metres apart.
    private static ShapeBuilder Rounded(float straight)
    {
        const float Arc = MathF.PI / 2;
        List<(Vector2, Vector2, float)> outline = [];
        for (var half = 0; half < 2; half++)
        {
            for (var ring = half == 1 && straight == 0 ? 1 : 0; ring <= RingsInHemisphere; ring++)
            {
                var down = (half + ((float)ring / RingsInHemisphere)) / 2;
                var normal = ShapeBuilder.OnCircle(down);
                var v = ((down * Arc) + (half * straight)) / (Arc + straight);
                outline.Add(((normal / 2) + new Vector2(0, straight * (0.5f - half)), normal, v));
            }
        }
        return new ShapeBuilder().Turned(outline);
    }
}
