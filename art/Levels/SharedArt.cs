namespace Showcase.Art;

internal static class SharedArt
{
    public static void Write(string folder)
    {
        new GltfFile().Add("Horizon", Horizon()).Save(folder, "Horizon.glb");
        new GltfFile().Add("Crate", Crate()).Add("Planet", Planet()).Save(folder, "Props.glb");
        TgaFile.Save(folder, "Flame.tga", 64, Flame);
        TgaFile.Save(folder, "Glint.tga", 64, at => new(1, 1, 1, 1.6f * (1 - Sqrt(Abs(at.X)) - Sqrt(Abs(at.Y))) * 2));

        WavFile.Save(folder, "Fire.wav", 2, Crackle());
        WavFile.Save(folder, "Chime.wav", 0.8f, Synth.Chime(0.09f, 12, 19));
        WavFile.Save(folder, "Win.wav", 1.4f, Synth.Chime(0.12f, 7, 12, 16, 19, 24));
        WavFile.Save(folder, "Lose.wav", 1.4f, Synth.Chime(0.22f, 3, 2, -2, -5));
        WavFile.Save(folder, "Blast.wav", 0.6f, Synth.Noise(0.07f, time => 1.2f * Exp(-8 * time)));
        WavFile.Save(folder, "Zap.wav", 0.3f, Synth.Glide(1500, 180, 16));
        WavFile.Save(folder, "Knock.wav", 0.2f, Synth.Glide(240, 70, 26));
    }

    // A low rumble, with a pop now and then that dies away.
    private static Func<float, float> Crackle()
    {
        var random = new SeededRandom(4);
        var pop = 0f;
        return Synth.Noise(0.08f, _ =>
        {
            pop = random.NextFloat() < 0.0007f ? 1.2f : pop * 0.99f;
            return 0.12f + pop;
        });
    }

    private static Shape Horizon()
    {
        var random = new SeededRandom(8);
        return Nature.Scatter(13, 46, 85, 3, i =>
            (Nature.Island(4.5f, i) + Nature.Scatter(3, 1, 3, i, tree => tree + i % 2 < 3 ? Nature.Pine(tree) : Nature.Tree(i)))
            .At(0, random.Range(-1, 15), 0));
    }

    private static Shape Crate()
    {
        var side = Box(0.16f, 1, 0.16f, 0.025f).At(0.42f, 0, 0.42f) + Box(0.13f, 1.05f, 0.06f, 0.015f).Turn(0, 0, 45).At(0, 0, 0.45f)
            + Shape.Repeat(2, i => Box(0.7f, 0.15f, 0.15f, 0.025f).At(0, (i - 0.5f) * 0.84f, 0.42f));
        return Shape.Ring(4, _ => side).Paint("#e0a860")
            + Shape.Repeat(4, i => Box(0.22f, 0.92f, 0.9f, 0.015f).At((i - 1.5f) * 0.225f, 0, 0)).Paint("#ac7040");
    }

    private static Shape Planet() => Ball(1, 40).Fade("#4030b0", "#ff9c88")
        + Shape.Repeat(3, i => Torus(1.4f + (i * 0.22f), 0.09f, 48).Scale(1, 0.05f, 1).Paint("#f0c8d8", shade: 1 - (i * 0.3f)));

    // A tongue with a round foot and a wavering tip.
    private static Color Flame(Vector2 at)
    {
        var height = (at.Y + 1) / 2;
        var width = 1.9f * Sqrt(height) * (1 - height) * (1.1f - (0.5f * height));
        var across = Abs(at.X - (0.16f * height * Sin(height * 8))) / width;
        return new(1, 1, 1, Interpolate.SmoothStep((1 - across) * 1.5f) * Min(1, height * 4));
    }
}
