namespace Showcase.Art;

/// <summary>A material. Colour comes from the vertices, so one finish serves a whole model.</summary>
internal sealed record Finish(string Name, float Roughness, float Metallic = 0, string? Glow = null, float Strength = 0)
{
    public static readonly Finish Matte = new(nameof(Matte), 0.9f);
    public static readonly Finish Gloss = new(nameof(Gloss), 0.35f);
    public static readonly Finish Metal = new(nameof(Metal), 0.32f, 0.85f);
}

/// <summary>A triangle's corner. A bone of 1.25 follows bone 1 by three quarters, and bone 2 by the rest.</summary>
internal readonly record struct Corner(Vector3 Position, Vector3 Normal, Vector3 Color = default, Finish? Finish = null, float Bone = 0);

/// <summary>Triangles, three corners each. Every operation gives a new shape.</summary>
internal sealed class Shape(IEnumerable<Corner> corners)
{
    public static Shape Empty { get; } = new([]);

    public Corner[] Corners { get; } = [.. corners];

    public static Shape operator +(Shape a, Shape b) => Join(a, b);

    public static Shape Join(params IEnumerable<Shape> shapes) => new(shapes.SelectMany(shape => shape.Corners));

    public static Shape Repeat(int count, Func<int, Shape> make) => Join(Enumerable.Range(0, count).Select(make));

    public static Shape Grid(int columns, int rows, Func<int, int, Shape> make) =>
        Repeat(columns * rows, i => make(i % columns, i / columns));

    /// <summary>Shapes spread evenly round the Y axis.</summary>
    public static Shape Ring(int count, Func<int, Shape> make) => Repeat(count, i => make(i).Turn(0, 360f * i / count));

    public Shape At(float x, float y, float z) => Map(corner => corner with { Position = corner.Position + new Vector3(x, y, z) });

    public Shape Turn(float pitch, float yaw, float roll = 0)
    {
        Quaternion by = new Angles(pitch, yaw, roll);
        return Map(c => c with { Position = Vector3.Transform(c.Position, by), Normal = Vector3.Transform(c.Normal, by) });
    }

    public Shape Scale(float by) => Scale(by, by, by);

    public Shape Scale(float x, float y, float z) =>
        Map(c => c with { Position = c.Position * new Vector3(x, y, z), Normal = Vector3.Normalize(c.Normal / new Vector3(x, y, z)) });

    /// <summary>Itself, and its reflection from right to left.</summary>
    public Shape Mirrored() => this + Scale(-1, 1, 1);

    public Shape Paint(string color, Finish? finish = null, float shade = 1) => Map(corner =>
        corner with { Color = Color.FromHex(color).ToLinear().AsVector3() * shade, Finish = finish ?? Finish.Matte });

    public Shape Glow(string color, float strength = 3) => Paint("#101010", new($"Glow{color[1..]}", 1, 0, color, strength));

    /// <summary>Paints it from one colour at its foot to another at its top.</summary>
    public Shape Fade(string foot, string top)
    {
        var (low, high) = (Corners.Min(corner => corner.Position.Y), Corners.Max(corner => corner.Position.Y));
        Color At(float y) => Color.Lerp(Color.FromHex(foot), Color.FromHex(top), (y - low) / (high - low));
        return Map(corner => corner with { Color = At(corner.Position.Y).ToLinear().AsVector3(), Finish = Finish.Matte });
    }

    public Shape Bind(Func<Vector3, float> bone) => Map(corner => corner with { Bone = bone(corner.Position) });

    /// <summary>Moves each point by up to so many metres, and shades every triangle flat.</summary>
    public Shape Rough(float metres, int seed = 0)
    {
        Vector3 Nudge(Vector3 point)
        {
            var cell = (long)Vector3.Dot(Vector3.Round(point * 37), new(7, 911, 30011));
            return point + (new SeededRandom(cell + seed).Direction() * metres);
        }

        return new(Triangles().SelectMany(triangle =>
        {
            Corner[] moved = [.. triangle.Select(corner => corner with { Position = Nudge(corner.Position) })];
            return moved.Select(corner => corner with { Normal = AreaOf(moved).Normalized() });
        }));
    }

    /// <summary>The triangles that have an area, wound to agree with their normals.</summary>
    public IEnumerable<Corner[]> Triangles() => Corners.Chunk(3)
        .Where(t => AreaOf(t).Length() > 1e-7f)
        .Select(t => Vector3.Dot(AreaOf(t), t[0].Normal + t[1].Normal + t[2].Normal) < 0 ? [t[0], t[2], t[1]] : t);

    private static Vector3 AreaOf(Corner[] t) => Vector3.Cross(t[1].Position - t[0].Position, t[2].Position - t[0].Position);

    private Shape Map(Func<Corner, Corner> change) => new(Corners.Select(change));
}
