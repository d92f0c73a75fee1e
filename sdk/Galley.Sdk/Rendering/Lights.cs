namespace Galley;

/// <summary>A source of light. A level that has none is given a sun.</summary>
public abstract class Light : SceneComponent
{
    private protected Light()
    {
    }

    /// <summary>The light's colour.</summary>
    [Property] public Color Color { get; set; } = Color.White;

    /// <summary>At 1, a white surface that faces it is lit white: anywhere by a directional light, from one metre by the others.</summary>
    [Property(Min = 0)] public float Intensity { get; set; } = 1;
}

/// <summary>Parallel light along its forward direction. The brightest one is the sun, which casts shadows and shows in the sky.</summary>
public sealed class DirectionalLight : Light
{
    /// <summary>Whether it casts shadows when it is the sun.</summary>
    [Property] public bool CastShadow { get; set; } = true;

    /// <summary>Metres from the camera at which shadows end. Less makes them sharper.</summary>
    [Property(Min = 1)] public float ShadowDistance { get; set; } = 60;
}

/// <summary>Light in all directions, which fades with the square of the distance.</summary>
public class PointLight : Light
{
    /// <summary>Metres at which it has faded to nothing.</summary>
    [Property(Min = 0)] public float Range { get; set; } = 10;
}

/// <summary>A cone of light along its forward direction.</summary>
public sealed class SpotLight : PointLight
{
    /// <summary>Degrees from the cone's axis to its edge.</summary>
    [Property(Min = 0, Max = 90)] public float Angle { get; set; } = 30;

    /// <summary>The share of the angle over which the edge fades: 0 is sharp.</summary>
    [Property(Min = 0, Max = 1)] public float Softness { get; set; } = 0.3f;
}
