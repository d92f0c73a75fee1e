namespace Galley;

/// <summary>A box, centred on its position.</summary>
public class BoxCollider : Collider
{
    /// <summary>The length of each side, in metres.</summary>
    [Property(Min = 0)] public Vector3 Size { get; set => Reshape(ref field, value); } = Vector3.One;

    internal override CollisionShape ShapeAt(Vector3 scale) => CollisionShape.Box(Size * scale);
}

/// <summary>A ball. It stays round, and takes the greatest of its scales.</summary>
public class SphereCollider : Collider
{
    /// <summary>Metres.</summary>
    [Property(Min = 0)] public float Radius { get; set => Reshape(ref field, value); } = 0.5f;

    internal override CollisionShape ShapeAt(Vector3 scale) =>
        CollisionShape.Sphere(Radius * Math.Max(Math.Abs(scale.Y), Math.Max(Math.Abs(scale.X), Math.Abs(scale.Z))));
}

/// <summary>A capsule that stands along Y, centred on its position.</summary>
public class CapsuleCollider : Collider
{
    /// <summary>Metres, scaled by the greater of X and Z.</summary>
    [Property(Min = 0)] public float Radius { get; set => Reshape(ref field, value); } = 0.5f;

    /// <summary>Metres from tip to tip.</summary>
    [Property(Min = 0)] public float Height { get; set => Reshape(ref field, value); } = 2;

    internal override CollisionShape ShapeAt(Vector3 scale) =>
        CollisionShape.Capsule(Radius * Math.Max(Math.Abs(scale.X), Math.Abs(scale.Z)), Height * Math.Abs(scale.Y));
}

/// <summary>A cylinder that stands along Y, centred on its position.</summary>
public class CylinderCollider : Collider
{
    /// <summary>Metres, scaled by the greater of X and Z.</summary>
    [Property(Min = 0)] public float Radius { get; set => Reshape(ref field, value); } = 0.5f;

    /// <summary>Metres.</summary>
    [Property(Min = 0)] public float Height { get; set => Reshape(ref field, value); } = 1;

    internal override CollisionShape ShapeAt(Vector3 scale) =>
        CollisionShape.Cylinder(Radius * Math.Max(Math.Abs(scale.X), Math.Abs(scale.Z)), Height * scale.Y);
}
