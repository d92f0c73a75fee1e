namespace Showcase.Art;

internal static class BlackHoleArt
{
    public static void Write(string folder)
    {
        new GltfFile().Add("Cube", Cube()).Add("Cylinder", Canister()).Save(folder, "Debris.glb");
        new GltfFile().Add("Ring", Ring()).Save(folder, "Ring.glb");
        TgaFile.Save(folder, "Spiral.tga", 256, Spiral);
        WavFile.Save(folder, "Hum.wav", 2, time =>
            0.25f * (Sin(Tau * 55 * time) + Sin(Tau * 55.5f * time) + (0.4f * Sin(Tau * 165 * time))));
        WavFile.Save(folder, "Throw.wav", 1.2f, Synth.Noise(0.15f, time => 5 * time * Exp(-5 * time)));
    }

    private static Shape Cube() => Box(1, 1, 1, 0.12f).Paint("#38c8d8", Finish.Gloss)
        + (Box(1.02f, 0.4f, 0.4f) + Box(0.4f, 0.4f, 1.02f) + Box(0.4f, 1.02f, 0.4f)).Glow("#c0ffff", 2);

    private static Shape Canister() => Cylinder(0.45f, 1.2f, 0.08f).Paint("#f4f0ff", Finish.Gloss)
        + Shape.Repeat(2, i => Cylinder(0.48f, 0.22f, 0.04f).At(0, (i - 0.5f) * 0.8f, 0)).Paint("#f04858", Finish.Gloss)
        + Torus(0.45f, 0.04f, 20).Glow("#ffd060");

    private static Shape Ring() => Shape.Ring(24, i =>
            (Box(2.3f, 0.5f, 1.1f, 0.1f).Paint("#50548c", Finish.Gloss) + Box(1.5f, 0.12f, 0.12f).At(0, 0.2f, -0.52f).Glow("#40e0ff")
                + (i % 3 == 0 ? Pylon() : Shape.Empty)).At(0, 0, 9.6f))
        + Nature.Scatter(40, 12, 24, 9, i => Nature.Rock(i).Scale(0.6f + (i % 4 * 0.5f)).At(0, (i % 5) - 3, 0));

    private static Shape Pylon() => (Box(0.6f, 1.8f, 0.7f, 0.12f).At(0, 0.7f, 0).Paint("#8a8cc0", Finish.Gloss)
        + Ball(0.2f, 10).At(0, 1.8f, 0).Glow("#ff60c0")).Turn(-15, 0);

    // Three arms with finer streaks along them, from white heat at the middle to violet at the rim.
    private static Color Spiral(Vector2 at)
    {
        var radius = at.Length();
        var turn = Atan2(at.Y, at.X) + (3.2f * Log(radius));
        var arms = 0.55f + (0.3f * Sin(3 * turn)) + (0.15f * Sin((11 * turn) + (radius * 9)));
        var warm = Color.Lerp(Color.FromHex("#ffe8a0"), Color.FromHex("#ff6030"), Interpolate.SmoothStep((radius - 0.15f) * 4));
        var color = Color.Lerp(warm, Color.FromHex("#7030f0"), Interpolate.SmoothStep((radius - 0.3f) * 2.4f));
        return color with { A = Pow(Max(0, 1 - radius), 1.4f) * arms * arms * 2.4f };
    }
}
