namespace Showcase.Art;

internal static class CollidingPawnArt
{
    private const string Oak = "#c08a55", Walnut = "#744830", Teal = "#2f7f86", Cream = "#f2e2c4", Coral = "#e2644e", Brass = "#e8b458";

    private static readonly string[] Covers = [Teal, Coral, Cream, "#e8b440", "#5a5ca0"];

    public static void Write(string folder)
    {
        new GltfFile().Add("Wisp", Wisp()).Save(folder, "Wisp.glb");
        new GltfFile().Add("Room", Floor() + Walls() + Rug()).Save(folder, "Room.glb");
        new GltfFile().Add("Table", Table()).Add("Chair", Chair()).Add("Ramp", Ramp()).Add("Stage", Stage())
            .Add("Shelf", Shelf()).Add("Plant", Plant()).Add("Candle", Candle()).Save(folder, "Furniture.gltf");
    }

    private static Shape Wisp() => Ball(0.4f, 32).Paint("#3f8fd8", Finish.Gloss)
        + (Torus(0.395f, 0.03f) + Torus(0.2f, 0.035f).At(0, 0.35f, 0)).Paint(Brass, Finish.Metal)
        + Ball(0.06f, 10).At(0.14f, 0.16f, -0.32f).Mirrored().Glow("#ffe8a0");

    private static Shape Floor()
    {
        var random = new SeededRandom(3);
        return Box(13, 0.2f, 11).At(0, -0.13f, 0).Paint("#38241c") + Shape.Grid(5, 20, (x, z) => Box(2.68f, 0.1f, 0.485f, 0.015f)
            .At((x * 2.7f) - 6.1f + (z % 3 * 0.7f), -0.05f, (z * 0.5f) - 4.75f).Paint("#b07c50", shade: random.Range(0.62f, 1.05f)));
    }

    private static Shape Rug() => Shape.Join(new[] { Teal, Cream, Coral, "#e8b440", Cream, Teal }
            .Select((color, i) => Cylinder(1.7f - (i * 0.24f), 0.01f + (i * 0.004f), 0.002f, 48).Paint(color)))
        + Shape.Ring(28, _ => Box(0.1f, 0.02f, 0.1f, 0.003f).Turn(0, 45).At(0, 0, 1.58f)).Paint(Cream);

    private static Shape Walls() => Shape.Ring(2, _ => Wall(6).At(0, 0, -5.15f) + Wall(5).At(0, 0, -6.15f).Turn(0, 90));

    // Bays two metres wide, every other one with a window for the sun to fall through.
    private static Shape Wall(int bays) => Shape.Repeat(bays, bay =>
    {
        var panels = Box(2, 1, 0.3f, 0.005f).At(0, 0.5f, 0).Paint(Teal, shade: 0.7f)
            + Box(0.8f, 0.56f, 0.36f).At(0.5f, 0.55f, 0).Mirrored().Paint(Teal)
            + (Box(2, 0.08f, 0.42f, 0.02f).At(0, 1, 0) + Box(2, 0.18f, 0.38f, 0.02f).At(0, 0.09f, 0)).Paint(Cream);
        var above = bay % 2 == 1
            ? Box(2, 3, 0.3f, 0.005f).At(0, 2.5f, 0)
            : Box(0.3f, 3, 0.3f, 0.005f).At(0.85f, 2.5f, 0).Mirrored() + Box(2, 0.7f, 0.29f, 0.005f).At(0, 3.65f, 0)
                + Box(0.07f, 2.4f, 0.08f).At(0, 2.2f, 0) + Shape.Repeat(2, i => Box(1.5f, 0.07f, 0.07f).At(0, 1.8f + (i * 0.75f), 0));
        return (panels + above.Paint(Cream)).At((bay * 2) - bays + 1, 0, 0);
    });

    private static Shape Legs(float x, float z, float height) =>
        Shape.Ring(2, _ => Lathe(8, (0, 0), (0.035f, 0), (0.06f, height)).At(x, 0, z).Mirrored()).Paint(Walnut);

    private static Shape Table() => Shape.Join(
        Legs(0.95f, 0.48f, 0.9f),
        Shape.Repeat(4, i => Box(2.3f, 0.09f, 0.31f, 0.02f).At(0, 0.92f, (i * 0.315f) - 0.47f).Paint(Oak, shade: 1.2f - (i % 2 * 0.15f))),
        Box(2.32f, 0.02f, 0.45f).At(0, 0.965f, 0).Paint(Cream),
        Lathe(16, (0.12f, 0), (0.26f, 0.14f), (0.24f, 0.14f), (0, 0.03f)).At(0, 0.97f, 0).Paint(Teal, Finish.Gloss),
        Shape.Ring(3, i => Ball(0.09f, 10).At(0, 1.11f, 0.1f).Paint(i == 0 ? "#a8d048" : "#e84830", Finish.Gloss)),
        Shape.Ring(2, _ => Cylinder(0.18f, 0.03f, 0.01f).At(0.65f, 0.98f, 0.36f).Mirrored()).Paint("#ffffff", Finish.Gloss));

    private static Shape Chair() => Shape.Join(
        Legs(0.24f, 0.24f, 0.5f),
        Box(0.62f, 0.07f, 0.62f).At(0, 0.5f, 0).Paint(Oak),
        Box(0.52f, 0.09f, 0.5f).At(0, 0.57f, -0.02f).Paint(Coral),
        Shape.Repeat(4, i => Cylinder(0.025f, 0.6f, 0.005f, 6).At((i * 0.16f) - 0.24f, 0.82f, 0.27f)).Paint(Walnut),
        Box(0.64f, 0.16f, 0.07f).At(0, 1.14f, 0.27f).Paint(Oak));

    // It rises 0.8 m over 2.4 m, towards -Z.
    private static Shape Ramp() => Shape.Repeat(8, i =>
            Box(1.5f, 0.08f, 0.31f, 0.015f).At(0, -0.04f, (i - 3.5f) * 0.316f).Paint(i % 2 == 0 ? "#e8b440" : Cream))
        .Turn(18.4f, 0).At(0, 0.4f, 0);

    private static Shape Stage() => Box(3.4f, 0.7f, 2).At(0, 0.35f, 0).Paint(Walnut)
        + Shape.Repeat(7, i => Box(0.49f, 0.1f, 2.06f, 0.02f).At((i - 3) * 0.5f, 0.75f, 0).Paint(Oak, shade: 1.1f - (i % 2 * 0.2f)));

    private static Shape Shelf()
    {
        var random = new SeededRandom(5);
        var frame = Box(0.08f, 2.1f, 0.5f).At(0.9f, 1.05f, 0).Mirrored() + Box(1.8f, 2.1f, 0.05f).At(0, 1.05f, -0.22f)
            + Shape.Repeat(4, i => Box(1.8f, 0.07f, 0.5f).At(0, 0.1f + (i * 0.65f), 0));
        return frame.Paint(Walnut) + Shape.Grid(10, 3, (x, y) => Box(0.14f, random.Range(0.6f, 1), 0.34f, 0.02f).Scale(1, 0.5f, 1)
            .At((x * 0.16f) - 0.72f, 0.3f + (y * 0.65f), 0.03f).Paint(Covers[random.Next(Covers.Length)]));
    }

    private static Shape Plant() => Lathe(14, (0.22f, 0), (0.33f, 0.5f), (0.37f, 0.5f), (0.37f, 0.6f), (0.3f, 0.6f), (0, 0.5f)).Paint(Coral)
        + Shape.Ring(11, i => Ball(0.5f, 6).Scale(0.3f, 1, 0.06f).At(0, 0.5f, 0).Turn(18 + (i % 3 * 17), 0))
            .At(0, 0.5f, 0).Fade("#1f6a44", "#7cd068");

    private static Shape Candle() =>
        Lathe(16, (0.26f, 0), (0.25f, 0.05f), (0.06f, 0.12f), (0.05f, 0.3f), (0.2f, 0.38f), (0, 0.38f)).Paint(Brass, Finish.Gloss)
        + Cylinder(0.11f, 0.36f, 0.03f).At(0, 0.55f, 0).Paint("#fff4dc")
        + Cylinder(0.012f, 0.1f, 0.002f, 4).At(0, 0.76f, 0).Paint("#201810");
}
