namespace Showcase.Art;

/// <summary>Undercroft's kit, on a grid of two metres, and its hero. Walls and gates run along X.</summary>
internal static class UndercroftArt
{
    private const string Stone = "#8a8796", Mortar = "#24222c", Iron = "#4a4e5c", Gold = "#f0b840", Wood = "#7a4c2c", Cloak = "#2f8f8a";

    public static void Write(string folder)
    {
        new GltfFile().Add("Floor", Floor()).Add("Wall", Wall(6)).Add("LowWall", Wall(1)).Add("Pillar", Pillar()).Add("Bars", Bars())
            .Add("Brazier", Brazier()).Add("Barrel", Barrel()).Add("Spikes", Spikes()).Add("Key", Key()).Save(folder, "Kit.glb");
        Hero().Save(folder, "Hero.glb");
        TgaFile.Save(folder, "Spark.tga", 32, at => new(1, 1, 1, Pow(Max(0, 1 - at.Length()), 1.5f)));
        WavFile.Save(folder, "Chime.wav", 0.8f, Synth.Chime(0.08f, 7, 12, 16));
        WavFile.Save(folder, "Grind.wav", 1, Synth.Noise(0.05f, time => Sin(Min(time, 1) * PI)));
    }

    private static Shape Floor()
    {
        var random = new SeededRandom(11);
        return Box(2, 0.2f, 2, 0.001f).At(0, -0.14f, 0).Paint(Mortar) + Shape.Grid(2, 2, (x, z) =>
            Box(0.95f, 0.12f, 0.95f).At(x - 0.5f, -0.06f, z - 0.5f).Paint(Stone, shade: random.Range(0.5f, 0.8f)));
    }

    private static Shape Wall(int courses)
    {
        var random = new SeededRandom(courses);
        Shape Brick(float x, float width, int course) =>
            Box(width - 0.04f, 0.46f, 0.5f, 0.05f).At(x, (course * 0.5f) + 0.25f, 0).Paint(Stone, shade: random.Range(0.6f, 1.1f));
        return Box(2, (courses * 0.5f) - 0.06f, 0.4f, 0.001f).At(0, (courses * 0.25f) - 0.03f, 0).Paint(Mortar)
            + Shape.Repeat(courses, course => course % 2 == 0
                ? Brick(-0.5f, 1, course) + Brick(0.5f, 1, course)
                : Brick(-0.75f, 0.5f, course) + Brick(0, 1, course) + Brick(0.75f, 0.5f, course));
    }

    private static Shape Pillar() => (Box(0.9f, 0.3f, 0.9f).At(0, 0.15f, 0) + Box(0.8f, 0.25f, 0.8f).At(0, 2.5f, 0)
        + Shape.Repeat(4, i => Cylinder(0.32f, 0.52f, 0.03f, 8).At(0, 0.56f + (i * 0.52f), 0))).Paint(Stone);

    private static Shape Bars() => (Shape.Repeat(7, i => Cylinder(0.04f, 2.8f, 0.01f, 6).At((i - 3) * 0.28f, 1.4f, 0))
            + Shape.Repeat(3, i => Box(2, 0.1f, 0.12f, 0.02f).At(0, 0.45f + i, 0))).Paint(Iron, Finish.Gloss)
        + Box(0.3f, 0.36f, 0.2f).At(0, 1.45f, 0).Paint(Gold, Finish.Gloss);

    private static Shape Brazier() =>
        Lathe(10, (0.3f, 0), (0.08f, 0.15f), (0.07f, 0.8f), (0.36f, 1.05f), (0.38f, 1.15f), (0, 1.05f)).Paint(Iron, Finish.Gloss)
        + Shape.Ring(5, _ => Ball(0.11f, 6).At(0, 1.12f, 0.15f)).Glow("#ff6020");

    private static Shape Barrel() =>
        Lathe(12, (0, -0.5f), (0.33f, -0.5f), (0.41f, -0.15f), (0.41f, 0.15f), (0.33f, 0.5f), (0.3f, 0.46f), (0, 0.46f)).Paint(Wood)
        + (Torus(0.385f, 0.025f, 12).At(0, 0.28f, 0) + Torus(0.385f, 0.025f, 12).At(0, -0.28f, 0)).Paint(Iron, Finish.Gloss);

    private static Shape Spikes() => Box(1.8f, 0.06f, 1.8f, 0.02f).At(0, 0.02f, 0).Paint("#502428")
        + Shape.Grid(4, 4, (x, z) => Cone(0.08f, 0.4f, 6).At((x - 1.5f) * 0.42f, 0, (z - 1.5f) * 0.42f)).Paint("#c8ccd8", Finish.Gloss);

    private static Shape Key() => (Torus(0.13f, 0.04f, 16).Turn(90, 0).At(0, 0.25f, 0) + Cylinder(0.035f, 0.5f, 0.01f, 8).At(0, -0.11f, 0)
        + Shape.Repeat(2, i => Box(0.16f, 0.06f, 0.05f, 0.01f).At(0.09f, -0.32f + (i * 0.12f), 0))).Glow(Gold, 1.2f);

    /// <summary>A hooded figure 1.6 m tall, centred on the origin and facing -Z.</summary>
    private static GltfFile Hero()
    {
        Bone[] bones =
        [
            new("Hips", -1, new(0, -0.25f, 0)), new("Head", 0, new(0, 0.3f, 0)),
            new("RightArm", 0, new(0.32f, 0.18f, 0)), new("LeftArm", 0, new(-0.32f, 0.18f, 0)),
            new("RightLeg", 0, new(0.13f, -0.3f, 0)), new("LeftLeg", 0, new(-0.13f, -0.3f, 0)),
        ];
        var trunk = Lathe(12, (0, -0.42f), (0.36f, -0.42f), (0.25f, -0.1f), (0.27f, 0.2f), (0, 0.34f)).Paint(Cloak)
            + Torus(0.25f, 0.04f, 12).At(0, -0.1f, 0).Paint(Wood) + Box(0.36f, 0.4f, 0.2f, 0.07f).At(0, 0.05f, 0.3f).Paint(Wood);
        var head = (Ball(0.27f, 12) + Cone(0.2f, 0.3f).Turn(50, 0).At(0, 0.1f, 0.12f)).At(0, 0.52f, 0.03f).Paint(Cloak, shade: 0.8f)
            + Ball(0.2f, 12).At(0, 0.5f, -0.09f).Paint("#f0c098") + Ball(0.03f, 6).At(0.075f, 0.52f, -0.27f).Mirrored().Paint("#201818");
        var arm = Cylinder(0.08f, 0.42f, 0.04f, 8).At(0.34f, 0, 0).Paint(Cloak) + Ball(0.08f, 8).At(0.34f, -0.25f, 0).Paint("#f0c098");
        var leg = Cylinder(0.08f, 0.4f, 0.02f, 8).At(0.13f, -0.52f, 0).Paint(Iron)
            + Box(0.18f, 0.16f, 0.3f, 0.06f).At(0.13f, -0.72f, -0.04f).Paint(Wood);
        Shape[] parts = [trunk, head, arm, arm.Scale(-1, 1, 1), leg, leg.Scale(-1, 1, 1)];

        return new GltfFile().AddSkinned("Hero", Shape.Repeat(parts.Length, bone => parts[bone].Bind(_ => bone)), bones,
            new("Idle", 4, (bone, at) => new(bone == "Hips" ? Sin(2 * at * Tau) : 0, bone == "Head" ? 18 * Sin(at * Tau) : 0)),
            new("Run", 0.55f, (bone, at) => bone switch
            {
                "RightArm" or "LeftLeg" => new(45 * Sin(at * Tau), 0),
                "LeftArm" or "RightLeg" => new(-45 * Sin(at * Tau), 0),
                _ => new(bone == "Hips" ? -8 : 6, 5 * Sin(at * Tau)),
            }));
    }
}
