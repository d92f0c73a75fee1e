namespace Galley.Player.Rendering;

/// <summary>What one frame is seen from.</summary>
/// <param name="Position">In metres.</param>
/// <param name="Rotation">It looks along -Z.</param>
/// <param name="Aspect">The picture's width over its height.</param>
internal readonly record struct View(Vector3 Position, Quaternion Rotation, float Aspect)
{
    public float FieldOfView { get; init; } = 60;

    public float Near { get; init; } = 0.1f;

    public float Far { get; init; } = 1000;

    public float? OrthographicHeight { get; init; }

    /// <summary>The actor whose own things are shown or hidden for it.</summary>
    public Actor? Viewer { get; init; }

    /// <summary>Metres that the default sun's shadows reach.</summary>
    public float ShadowDistance { get; init; } = 60;

    public Vector3 Forward { get; } = Vector3.Transform(-Vector3.UnitZ, Rotation);

    public Vector3 Right => Vector3.Transform(Vector3.UnitX, Rotation);

    public Vector3 Up => Vector3.Transform(Vector3.UnitY, Rotation);

    /// <summary>Half the picture's height at a distance of one, with perspective.</summary>
    public float Slope => MathF.Tan(float.DegreesToRadians(FieldOfView) / 2);

    /// <summary>From the world to OpenGL's clip space.</summary>
    public Matrix4x4 ToClip
    {
        get
        {
            var projection = OrthographicHeight is { } height
                ? Matrix4x4.CreateOrthographic(height * Aspect, height, Near, Far)
                : Matrix4x4.CreatePerspectiveFieldOfView(float.DegreesToRadians(FieldOfView), Aspect, Near, Far);
            var toEye = Matrix4x4.CreateTranslation(-Position) * Matrix4x4.CreateFromQuaternion(Quaternion.Conjugate(Rotation));
            return toEye * projection * DepthToGl;
        }
    }

    // System.Numerics projects depth from 0 to 1, and OpenGL wants -1 to 1.
    private static Matrix4x4 DepthToGl => Matrix4x4.Identity with { M33 = 2, M43 = -1 };

    /// <summary>Code can give a camera any numbers, so they are brought into the range that a projection needs.</summary>
    public static View Through(Camera camera, in Transform place, float aspect)
    {
        var near = Within(camera.Near, 0.001f, 1e6f);
        return new(place.Position, PortableMath.Rotation(place.Rotation.AsVector4()), aspect)
        {
            FieldOfView = Within(camera.FieldOfView, 1, 179),
            Near = near,
            Far = Within(camera.Far, near * 1.01f, 1e9f),
            OrthographicHeight = camera.OrthographicHeight is > 0 and var height ? height : null,
            Viewer = PlayerController.ViewOf(camera.World).Viewer,
        };
    }

    /// <summary>Metres ahead of the camera.</summary>
    public float DepthOf(Vector3 point) => Vector3.Dot(point - Position, Forward);

    private static float Within(float value, float least, float most) => value >= least ? Math.Min(value, most) : least;
}
