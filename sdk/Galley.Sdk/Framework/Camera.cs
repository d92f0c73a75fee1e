namespace Galley;

/// <summary>A point of view, looking along its -Z axis.</summary>
public class Camera : SceneComponent
{
    /// <summary>Degrees from the bottom of the picture to the top.</summary>
    [Property(Min = 1, Max = 179)] public float FieldOfView { get; set; } = 60;

    /// <summary>Metres to the nearest thing that is drawn.</summary>
    [Property(Min = 0.001)] public float Near { get; set; } = 0.1f;

    /// <summary>Metres to the farthest thing that is drawn.</summary>
    [Property(Min = 0.01)] public float Far { get; set; } = 1000;

    /// <summary>Metres from the bottom of the picture to the top. Setting it turns perspective off.</summary>
    [Property(Min = 0.001)] public float? OrthographicHeight { get; set; }

    /// <summary>Whether it looks where its pawn's controller does, as a first-person camera.</summary>
    [Property] public bool UseControlRotation { get; set; }
}
