namespace Galley;

/// <summary>A spline that lines itself with copies of a model or an actor: a fence, a wall, or a row of lamps.</summary>
public sealed class SplineRepeater : Spline, IConstructionScript, ICookCheck
{
    // Places are rounded to this many parts of a unit, so that the last bits of a processor's arithmetic stay out of a build.
    private const float Steps = 8192;

    /// <summary>The model of each piece.</summary>
    [Property] public Asset<Model>? Mesh { get; set; }

    /// <summary>Whether each piece's model is also a collider.</summary>
    [Property] public bool Solid { get; set; }

    /// <summary>The actor that is spawned as each piece.</summary>
    [Property] public Archetype<Actor>? Archetype { get; set; }

    /// <summary>Metres from piece to piece. It is adjusted so that a whole number of them fill the spline.</summary>
    [Property(Min = 0.01)] public float Spacing { get; set; } = 1;

    /// <summary>Turns each piece, whose -Z axis otherwise points along the spline.</summary>
    [Property] public Quaternion PieceRotation { get; set; } = Quaternion.Identity;

    /// <summary>Whether pieces stand upright on a slope, as posts do. Otherwise they tilt with it, as rails do.</summary>
    [Property] public bool Upright { get; set; } = true;

    /// <inheritdoc/>
    public string? FindMistake() =>
        Mesh is null && Solid ? "'solid' makes a collider of each piece's 'mesh', and there is none." : null;

    void IConstructionScript.Construct(Construction build)
    {
        var count = Length > 0 && Spacing > 0 ? (int)Math.Clamp(MathF.Round(Length / Spacing), 1, int.MaxValue / 2) : 0;
        for (var index = 0; index < count && (Mesh is not null || Archetype is not null); index++)
        {
            var place = PlaceBetween(LocalPointAt(Length * index / count), LocalPointAt(Length * (index + 1) / count));
            if (Mesh is not null) build.Add(new MeshRenderer { Mesh = Mesh, LocalTransform = place }, $"{Name}Mesh");
            if (Mesh is not null && Solid) build.Add(new MeshCollider { Mesh = Mesh.Id, LocalTransform = place }, $"{Name}Solid");
            if (Archetype is not null) build.AddChild(Archetype, place, $"{Name}Piece");
        }
    }

    private Transform PlaceBetween(Vector3 from, Vector3 to)
    {
        var (along, level) = (to - from, (to - from) with { Y = 0 });
        var facing = level.LengthSquared() < 1e-10f
            ? Quaternion.Identity
            : Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, Upright ? level : along, Vector3.UnitY));
        var rotation = (Vector4.Round((facing * PieceRotation).AsVector4() * Steps) / Steps).AsQuaternion();
        var length =
            MathF.Sqrt((rotation.X * rotation.X) + (rotation.Y * rotation.Y) + (rotation.Z * rotation.Z) + (rotation.W * rotation.W));
        return new(Vector3.Round((from + to) / 2 * Steps) / Steps, rotation * (1 / length), Vector3.One);
    }
}
