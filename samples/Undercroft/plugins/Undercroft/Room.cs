namespace Undercroft;

/// <summary>A rectangular room, centred on its actor, which lays its own floor and walls from the kit.</summary>
public sealed class Room : SceneComponent, IConstructionScript
{
    private const float Tile = 2, WallHeight = 3, WallDepth = 0.5f;

    /// <summary>Tiles from west to east.</summary>
    [Property(Min = 1, Max = 30)] public int Width { get; set; } = 5;

    /// <summary>Tiles from north to south.</summary>
    [Property(Min = 1, Max = 30)] public int Depth { get; set; } = 5;

    /// <summary>The tiles of the north wall that are left open, counted from 0 in the west.</summary>
    [Property(Min = 0)] public List<int> Doorways { get; set; } = [];

    [Property] public Asset<Model> Floor { get; set; } = "/Game/Art/Kit.glb#Floor";

    [Property] public Asset<Model> Wall { get; set; } = "/Game/Art/Kit.glb#Wall";

    /// <summary>The south wall, which the camera looks over.</summary>
    [Property] public Asset<Model> LowWall { get; set; } = "/Game/Art/Kit.glb#LowWall";

    public void Construct(Construction build)
    {
        build.Add(new BoxCollider { Size = new(Width * Tile, 1, Depth * Tile), LocalPosition = new(0, -0.5f, 0) }, "Ground");
        for (var x = 0; x < Width; x++)
        {
            for (var z = 0; z < Depth; z++) Place(build, Floor, At(x, z), yaw: 90 * build.Random.Next(4));
            if (!Doorways.Contains(x)) PlaceWall(build, Wall, At(x, -0.5f), yaw: 0);
            PlaceWall(build, LowWall, At(x, Depth - 0.5f), yaw: 0);
        }
        for (var z = 0; z < Depth; z++)
        {
            PlaceWall(build, Wall, At(-0.5f, z), yaw: 90);
            PlaceWall(build, Wall, At(Width - 0.5f, z), yaw: 90);
        }
    }

    private Vector3 At(float x, float z) => new Vector3(x - ((Width - 1) / 2f), 0, z - ((Depth - 1) / 2f)) * Tile;

    private static MeshRenderer Place(Construction build, Asset<Model> piece, Vector3 position, float yaw) =>
        build.Add(new MeshRenderer { Mesh = piece, LocalPosition = position, LocalRotation = new Angles(0, yaw) }, "Piece");

    private static void PlaceWall(Construction build, Asset<Model> piece, Vector3 position, float yaw)
    {
        var solid = new BoxCollider { Size = new(Tile, WallHeight, WallDepth), LocalPosition = new(0, WallHeight / 2, 0) };
        build.Add(solid, "Solid", parent: Place(build, piece, position, yaw));
    }
}
