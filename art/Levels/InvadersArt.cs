namespace Showcase.Art;

internal static class InvadersArt
{
    public static void Write(string folder)
    {
        new GltfFile()
            .Add("Moth", Voxels("#ff4f9a", "#..#.", "##..#", "###o#", ".####", "##.##", "#...#"))
            .Add("Beetle", Voxels("#ffb030", "..#..", "...##", ".##o#", "#####", "#.###", "..#.."))
            .Add("Jelly", Voxels("#58e070", "...##", "..###", ".##o#", ".####", ".#.#.", "#..#."))
            .Add("Brick", Box(0.48f, 0.5f, 0.48f, 0.07f).Paint("#48b4f0", new("Ice", 0.3f, 0, "#1060c0", 0.4f)))
            .Add("Ship", Ship())
            .Save(folder, "Fleet.glb");
        new GltfFile().Add("Deck", Deck()).Save(folder, "Deck.glb");
    }

    // The rows draw the left half, up to the middle column. An 'o' is an eye.
    private static Shape Voxels(string color, params string[] rows) => Shape.Grid(9, rows.Length, (x, y) =>
    {
        var cube = Box(0.165f, 0.165f, 0.3f, 0.025f).At((x - 4) * 0.16f, (3 - y) * 0.16f, 0);
        return rows[y][Math.Min(x, 8 - x)] switch
        {
            '#' => cube.Paint(color, new($"Skin{color[1..]}", 0.4f, 0, color, 0.25f)),
            'o' => cube.Glow("#ffffff", 2),
            _ => Shape.Empty,
        };
    }).Turn(-30, 0);

    private static Shape Ship() => Shape.Join(
        Lathe(10, (0, -0.6f), (0.24f, -0.6f), (0.32f, -0.2f), (0.22f, 0.45f), (0, 1)).Turn(-90, 0).Paint("#f0f4ff", Finish.Gloss),
        Ball(0.19f).Scale(1, 1, 2).At(0, 0.2f, -0.1f).Paint("#2080e0", Finish.Gloss),
        Box(0.9f, 0.08f, 0.55f).Turn(0, -25).At(0.5f, 0, 0.25f).Mirrored().Paint("#f04858", Finish.Gloss),
        Cylinder(0.1f, 0.9f, 0.06f, 10).Turn(90, 0).At(0.9f, 0, 0.25f).Mirrored().Paint("#f0f4ff", Finish.Gloss),
        Ball(0.09f, 8).At(0.9f, 0, -0.22f).Mirrored().Glow("#40e0ff"));

    private static Shape Deck() => Shape.Join(
        Shape.Grid(12, 11, (x, z) => Box(1.95f, 0.3f, 1.95f, 0.06f).At((x * 2) - 11, -1, (z * 2) - 12)
            .Paint("#2a2c5c", Finish.Gloss, (x + z) % 2 == 0 ? 1 : 0.75f)),
        Box(24, 0.1f, 22).At(0, -0.96f, -2).Glow("#5040e0", 1.2f),
        Box(0.6f, 0.7f, 22.4f, 0.12f).At(12.3f, -0.8f, -2).Mirrored().Paint("#484c88", Finish.Gloss),
        Shape.Repeat(11, z => Box(0.16f, 0.1f, 1.4f).At(12.3f, -0.42f, (z * 2) - 12)).Mirrored().Glow("#40e0ff"),
        Box(24, 0.1f, 0.14f).At(0, -0.8f, -13).Glow("#ff4f9a"));
}
