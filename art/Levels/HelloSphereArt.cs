namespace Showcase.Art;

internal static class HelloSphereArt
{
    private const string Stone = "#b8aca6", Brass = "#e0a850";

    public static void Write(string folder)
    {
        new GltfFile().Add("Sphere", Sphere()).Save(folder, "Sphere.glb");
        new GltfFile().Add("Shrine", Terrace() + Colonnade() + Garden()).Save(folder, "Shrine.glb");

        // Only the fire's disabled emitter uses these two.
        new GltfFile().Add("Cinder", Nature.Rock(1)).Save(folder, "Cinder.glb");
        TgaFile.Save(folder, "Cinder.tga", 16, at => new(1, 0.5f - (at.Length() / 3), 0.1f));
    }

    private static Shape Sphere() => Ball(0.5f, 48).Paint("#f0b884", new("Burnished", 0.3f, 0.92f))
        + (Torus(0.495f, 0.016f, 48) + Shape.Ring(16, _ => Ball(0.02f, 8).At(0, 0.07f, 0.49f))).Turn(14, 0, 18).Paint(Brass, Finish.Metal);

    private static Shape Terrace()
    {
        var random = new SeededRandom(2);
        Shape Slab(float radius) => Box(0.66f, 0.2f, 0.62f).Turn(0, random.Range(-4, 4)).At(0, random.Range(-0.02f, 0.01f), radius)
            .Paint("#9a90a0", shade: random.Range(0.6f, 1.1f));

        return Shape.Join(
            Shape.Repeat(4, ring => Shape.Ring(15 + (ring * 6), _ => Slab(1.95f + (ring * 0.68f)))),
            Cylinder(4.4f, 0.08f).Paint("#453f50"),
            Cylinder(1.6f, 0.44f, 0.05f, 40).Paint(Stone, shade: 0.6f),
            Cylinder(1.1f, 0.76f, 0.05f, 40).Paint(Stone, shade: 0.7f),
            Torus(1.35f, 0.025f, 48).At(0, 0.22f, 0).Glow("#40e0e0", 2.5f),
            Lathe(24, (0.5f, 0.38f), (0.48f, 0.46f), (0.28f, 0.54f), (0.26f, 0.66f), (0.6f, 0.84f), (0.62f, 0.92f), (0, 0.86f))
                .Paint("#4a4458"),
            Torus(0.61f, 0.035f).At(0, 0.91f, 0).Paint(Brass, Finish.Metal),
            Nature.Scatter(11, 0.1f, 0.42f, 1, i => Nature.Rock(i).Scale(0.17f)).At(0, 0.9f, 0).Glow("#ff5a14"));
    }

    private static Shape Colonnade() => Shape.Ring(8, i =>
    {
        var height = i % 3 == 1 ? 1.2f : 2.5f;
        var column = Box(0.8f, 0.5f, 0.8f, 0.06f) + Cylinder(0.29f, height, sides: 10).Rough(0.01f).At(0, height / 2, 0)
            + Box(0.7f, 0.2f, 0.7f).At(0, height, 0);
        var crystal = Lathe(5, (0, 0), (0.15f, 0.2f), (0, 0.6f)).At(0, height + 0.2f, 0).Glow("#40e0e0", 2.5f);
        return (column.Fade("#857c94", "#e2d6cc") + crystal).At(0, 0, 5.1f);
    }).Turn(0, 22.5f);

    private static Shape Garden() => Shape.Join(
        Nature.Island(11, 1),
        Nature.Scatter(13, 8.4f, 10, 5, i => i % 3 == 0 ? Nature.Tree(i, "#c2507a", "#ffb8c0") : Nature.Pine(i)),
        Nature.Scatter(10, 6, 9, 6, Nature.Rock),
        Nature.Scatter(90, 4.6f, 8, 7, i => i % 4 == 0 ? Nature.Flower("#ffe6a0") : Nature.Tuft()));
}
