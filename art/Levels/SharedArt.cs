namespace Showcase.Art;

internal static class SharedArt
{
    public static void Write(string folder)
    {
        new GltfFile().Add("Horizon", Horizon()).Save(folder, "Horizon.glb");
        TgaFile.Save(folder, "Flame.tga", 64, Flame);
        TgaFile.Save(folder, "Glint.tga", 64, at => new(1, 1, 1, 1.6f * (1 - Sqrt(Abs(at.X)) - Sqrt(Abs(at.Y))) * 2));

        var crackle = new SeededRandom(4);
        var pop = 0f;
        WavFile.Save(folder, "Fire.wav", 2, Synth.Noise(0.08f, _ => 0.12f + (pop = crackle.NextFloat() < 0.0007f ? 1.2f : pop * 0.99f)));
        WavFile.Save(folder, "Chime.wav", 0.8f, Synth.Chime(0.09f, 12, 19));
        WavFile.Save(folder, "Win.wav", 1.4f, Synth.Chime(0.12f, 7, 12, 16, 19, 24));
        WavFile.Save(folder, "Lose.wav", 1.4f, Synth.Chime(0.22f, 3, 2, -2, -5));
        WavFile.Save(folder, "Blast.wav", 0.6f, Synth.Noise(0.07f, time => 1.2f * Exp(-8 * time)));
        WavFile.Save(folder, "Zap.wav", 0.3f, Synth.Glide(1500, 180, 16));
        WavFile.Save(folder, "Knock.wav", 0.2f, Synth.Glide(240, 70, 26));
    }

    private static Shape Horizon()
    {
        var random = new SeededRandom(8);
        return Nature.Scatter(13, 46, 85, 3, i =>
            (Nature.Island(4.5f, i) + Nature.Scatter(3, 1, 3, i, tree => tree + i % 2 < 3 ? Nature.Pine(tree) : Nature.Tree(i)))
            .At(0, random.Range(-1, 15), 0));
    }

    // A tongue with a round foot and a wavering tip.
    private static Color Flame(Vector2 at)
    {
        var height = (at.Y + 1) / 2;
        var width = 1.9f * Sqrt(height) * (1 - height) * (1.1f - (0.5f * height));
        var across = Abs(at.X - (0.16f * height * Sin(height * 8))) / width;
        return new(1, 1, 1, Interpolate.SmoothStep((1 - across) * 1.5f) * Min(1, height * 4));
    }
}
