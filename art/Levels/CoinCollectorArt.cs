namespace Showcase.Art;

internal static class CoinCollectorArt
{
    public static void Write(string folder)
    {
        new GltfFile().Add("Meadow", Meadow()).Save(folder, "Meadow.glb");
        new GltfFile().Add("Ball", BeachBall()).Add("Coin", Coin()).Add("Toadstool", Toadstool()).Add("Step", Step())
            .Add("Pine", Nature.Pine(2)).Add("Tree", Nature.Tree(3)).Add("Blossom", Nature.Tree(5, "#e0608c", "#ffd0d8"))
            .Save(folder, "Props.glb");
        WavFile.Save(folder, "Coin.wav", 0.6f, Synth.Chime(0.07f, 23, 28));
        WavFile.Save(folder, "Hop.wav", 0.3f, Synth.Glide(160, 700, 13));
    }

    private static Shape BeachBall() => Shape.Join(Ball(0.5f, 24).Triangles().Select(triangle =>
    {
        var middle = triangle[0].Position + triangle[1].Position + triangle[2].Position;
        var stripe = (int)((Atan2(middle.X, middle.Z) + PI) / Tau * 6);
        return new Shape(triangle).Paint(stripe % 2 == 0 ? "#ffffff" : "#f03c48", Finish.Gloss);
    }));

    private static Shape Coin()
    {
        var gold = new Finish("Gold", 0.35f, 0.4f, "#ff9000", 0.45f);
        return Cylinder(0.42f, 0.08f).Turn(90, 0).Paint("#e89c18", gold)
            + (Torus(0.42f, 0.065f, 24).Turn(90, 0) + Shape.Ring(2, _ => Star(0.3f, 0.08f).At(0, 0, 0.04f))).Paint("#ffd84a", gold);
    }

    private static Shape Toadstool() => Lathe(12, (0.4f, 0), (0.28f, 0.4f), (0.26f, 0.8f)).Paint("#fff0d8")
        + (Ball(0.9f, 20).Paint("#ee4c44", Finish.Gloss)
            + Shape.Ring(8, i => Ball(0.19f, 10).Scale(1, 0.3f, 1).At(0, 0.87f, 0).Turn(i % 2 == 0 ? 28 : 60, 0)).Paint("#ffffff"))
        .Scale(1, 0.45f, 1).At(0, 0.9f, 0);

    private static Shape Step() => Box(2.3f, 2, 2.3f, 0.15f).At(0, -1.1f, 0).Fade("#6a4630", "#c8925c")
        + Box(2.5f, 0.34f, 2.5f, 0.14f).At(0, -0.17f, 0).Paint("#8cd050");

    // Bevelled turfs fill a circle, with a sandy cross for a path.
    private static Shape Meadow()
    {
        var random = new SeededRandom(6);
        var turf = Shape.Grid(13, 13, (column, row) =>
        {
            var (x, z) = ((column - 6) * 1.5f, (row - 6) * 1.5f);
            if ((x * x) + (z * z) > 92) return Shape.Empty;
            var grass = (column + row) % 2 == 0 ? "#6cbc4c" : "#5cae46";
            var color = x == 0 || z == 0 ? "#ecd090" : grass;
            return (Box(1.5f, 0.4f, 1.5f, 0.05f).At(0, -0.2f, 0).Paint(color, shade: random.Range(0.9f, 1))
                + Box(1.42f, 1.6f, 1.42f, 0.12f).At(0, -1.1f, 0).Fade("#6a4630", "#b88454")).At(x, 0, z);
        });
        string[] petals = ["#ffffff", "#ffd84a", "#ff8cb0"];
        return turf + Nature.Crag(9.5f, 2).At(0, -0.8f, 0)
            + Nature.Scatter(150, 1.5f, 8.8f, 2, i => i % 2 == 0 ? Nature.Flower(petals[i % 3]) : Nature.Tuft())
            + Nature.Scatter(12, 15, 26, 4, i => Cloud().At(0, -5 - (i % 3 * 2), 0));
    }

    private static Shape Cloud() => (Ball(1.7f, 12) + Ball(1.2f, 12).At(1.8f, -0.3f, 0.2f).Mirrored()).Scale(1, 0.7f, 1).Paint("#ffffff");
}
