namespace Showcase.Art;

/// <summary>The floating islands that the levels are set on, and what grows there.</summary>
internal static class Nature
{
    public static Shape Pine(int seed) => Cylinder(0.16f, 1, sides: 6).At(0, 0.4f, 0).Paint("#6b4632")
        + Shape.Repeat(3, i => Cone(1.1f - (i * 0.27f), 1.5f, 7).Rough(0.07f, seed + i).At(0, 0.7f + (i * 0.75f), 0))
            .Fade("#1c6650", "#69c272");

    public static Shape Tree(int seed, string shade = "#3f9448", string light = "#b4e05e") =>
        Lathe(6, (0.26f, -0.1f), (0.15f, 0.4f), (0.11f, 1.6f)).Paint("#7a5238")
        + (Ball(0.95f, 8).At(0, 2.1f, 0) + Ball(0.62f, 6).At(0.7f, 1.65f, 0.2f)).Rough(0.12f, seed).Fade(shade, light).Turn(0, seed * 70);

    public static Shape Rock(int seed) =>
        Ball(0.5f, 6).Rough(0.12f, seed).Scale(1.2f, 0.8f, 1).Fade("#6d6c80", "#b9b5bd").Turn(0, seed * 50);

    public static Shape Tuft() => Shape.Ring(3, _ => Cone(0.05f, 0.32f, 3).Turn(20, 0).At(0, 0, 0.05f)).Fade("#4c9a48", "#bfe672");

    public static Shape Flower(string color) => Cone(0.025f, 0.3f, 3).Paint("#4c9a48") + Ball(0.075f, 6).At(0, 0.28f, 0).Paint(color);

    /// <summary>The rock under an island whose top is at zero.</summary>
    public static Shape Crag(float radius, int seed) =>
        Lathe(11, (0, -1.15f), (0.35f, -0.8f), (0.55f, -0.5f), (0.86f, -0.28f), (0.95f, -0.07f)).Rough(0.05f, seed)
            .Fade("#4a4266", "#a9795a").Scale(radius);

    public static Shape Island(float radius, int seed) => Crag(radius, seed)
        + Lathe(18, (0, -0.13f), (1, -0.12f), (1.03f, -0.04f), (0.97f, 0), (0, 0)).Scale(radius).Fade("#3f8546", "#74b856");

    /// <summary>Shapes at random between two distances from the origin.</summary>
    public static Shape Scatter(int count, float near, float far, int seed, Func<int, Shape> make)
    {
        var random = new SeededRandom(seed);
        return Shape.Ring(count, i =>
            make(i).Scale(random.Range(0.75f, 1.3f)).At(0, 0, random.Range(near, far)).Turn(0, random.Range(0, 250f / count)));
    }
}
