namespace Showcase.Art;

internal static class ShooterArt
{
    private const string Sand = "#e6c49a", Slate = "#3c4660", Teal = "#22a8b0", Orange = "#f47a30";

    public static void Write(string folder)
    {
        new GltfFile().Add("Arena", Floor() + Walls() + Outskirts()).Save(folder, "Arena.glb");
        new GltfFile().Add("Gun", Gun()).Add("Screen", Screen()).Add("Domino", Domino()).Add("Pillar", Pillar()).Save(folder, "Props.glb");
        ShooterCast.Arms().Save(folder, "Arms.glb");
        ShooterCast.Robot().Save(folder, "Robot.glb");
        TgaFile.Save(folder, "Crosshair.tga", 64, Crosshair);
    }

    private static Color Crosshair(Vector2 at)
    {
        var distance = Min(Abs(at.Length() - 0.7f), Max(0, at.Length() - 0.07f));
        return Color.Lerp(Color.White, Color.Black, Math.Clamp((distance - 0.05f) * 25, 0, 1)) with { A = (0.13f - distance) * 14 };
    }

    private static Shape Gun() => Shape.Join(
        Box(0.075f, 0.095f, 0.3f, 0.022f).At(0, 0.085f, -0.07f).Paint("#f4f4f8", Finish.Gloss),
        Box(0.085f, 0.04f, 0.16f, 0.012f).At(0, 0.075f, -0.03f).Paint(Orange, Finish.Gloss),
        Box(0.045f, 0.14f, 0.06f, 0.015f).Turn(-12, 0).Paint(Slate),
        Box(0.025f, 0.025f, 0.18f, 0.008f).At(0, 0.14f, -0.06f).Paint(Slate, Finish.Gloss),
        Box(0.03f, 0.012f, 0.07f, 0.004f).At(0, 0.15f, -0.02f).Glow("#40e0ff", 2),
        (Cylinder(0.028f, 0.2f, 0.005f) + Cylinder(0.042f, 0.04f, 0.01f).At(0, -0.09f, 0))
            .Turn(90, 0).At(0, 0.09f, -0.3f).Paint(Slate, Finish.Gloss),
        Shape.Repeat(3, i => Torus(0.034f, 0.007f, 16).Turn(90, 0).At(0, 0.09f, -0.25f - (i * 0.04f))).Glow("#40e0ff", 2));

    private static Shape Screen() => Box(4, 3, 0.1f).Paint(Teal, Finish.Gloss) + Box(0.2f, 3.1f, 0.16f).At(2, 0, 0).Mirrored().Paint(Slate)
        + Shape.Repeat(4, i => Cylinder(1.1f - (i * 0.28f), 0.11f + (i * 0.006f), 0.004f, 32)
            .Turn(90, 0).Paint(i % 2 == 0 ? "#ffffff" : Orange));

    private static Shape Domino() => Box(1, 2.6f, 0.4f, 0.07f).Paint("#fff6e8", Finish.Gloss) + Box(0.8f, 0.05f, 0.42f).Paint(Slate)
        + Shape.Repeat(6, i => Cylinder(0.11f, 0.42f, 0.01f, 12).Turn(90, 0)
            .At(((i % 3) - 1) * 0.26f, (i * 0.34f) - 1.02f + (i / 3 * 0.34f), 0)).Paint("#e0404c");

    private static Shape Pillar() => Box(1.3f, 4.4f, 1.3f, 0.12f).At(0, 2.2f, 0).Fade("#c08c6c", "#fae6c8")
        + Shape.Repeat(2, i => Box(1.6f, 0.5f, 1.6f, 0.1f).At(0, 0.25f + (i * 4.1f), 0)).Paint(Slate)
        + Box(0.7f, 1.8f, 1.36f).At(0, 3, 0).Paint(Teal) + Shape.Ring(2, _ => Star(0.27f, 0.05f).At(0, 3.1f, 0.69f)).Paint("#ffe090")
        + Lathe(5, (0, 0), (0.3f, 0.4f), (0, 1.2f)).At(0, 4.8f, 0).Glow("#40e0e0", 2);

    private static Shape Floor()
    {
        var random = new SeededRandom(7);
        return Box(30, 0.2f, 30).At(0, -0.16f, 0).Paint("#70503c") + Shape.Grid(15, 15, (x, z) => Box(1.97f, 0.2f, 1.97f, 0.04f)
            .At((x - 7) * 2, -0.1f, (z - 7) * 2)
            .Paint(Math.Abs(x - 7) + Math.Abs(z - 7) is 2 or 5 ? "#d8845c" : Sand, shade: random.Range(0.78f, 1)));
    }

    private static Shape Walls() => Shape.Ring(4, _ => Shape.Repeat(10, i =>
        (Box(2.98f, 2.2f, 1, 0.08f).At(0, 1.1f, 0).Fade("#b07c60", "#f0d4b0") + Box(1.5f, 0.7f, 1.1f, 0.08f).At(0, 2.5f, 0).Paint(Sand)
            + Box(3, 0.25f, 1.12f).At(0, 1.7f, 0).Paint(Teal)).At((i * 3) - 13.5f, 0, -15.5f)));

    private static Shape Outskirts() => Nature.Island(26, 4).At(0, -0.3f, 0)
        + Nature.Scatter(26, 22, 24, 3, i => (i % 3 == 0 ? Nature.Tree(i, "#d8602c", "#ffc850") : Nature.Pine(i)).Scale(2.1f));
}
