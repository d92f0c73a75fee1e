namespace Galley;

/// <summary>The sky, which also lights the level and shows in metals, with fog and exposure. The newest enabled one counts.</summary>
public sealed class Sky : Component
{
    /// <summary>The colour straight up.</summary>
    [Property] public Color Zenith { get; set; } = new(0.27f, 0.5f, 0.85f);

    /// <summary>The colour at the horizon.</summary>
    [Property] public Color Horizon { get; set; } = new(0.8f, 0.87f, 0.94f);

    /// <summary>The colour straight down.</summary>
    [Property] public Color Ground { get; set; } = new(0.42f, 0.4f, 0.38f);

    /// <summary>From 0, a clear sky, to 1, overcast. Clouds cast no shadow.</summary>
    [Property(Min = 0, Max = 1)] public float Clouds { get; set; } = 0.35f;

    /// <summary>Multiplies the light that the sky gives to surfaces.</summary>
    [Property(Min = 0)] public float Ambient { get; set; } = 1;

    /// <summary>Whether the sun's disc and glow are drawn.</summary>
    [Property] public bool ShowSun { get; set; } = true;

    /// <summary>The share of light that fog takes in each metre: 0.02 hides most of what is 100 m away.</summary>
    [Property(Min = 0)] public float FogDensity { get; set; }

    /// <summary>The fog's colour. By default, the horizon's.</summary>
    [Property] public Color? FogColor { get; set; }

    /// <summary>Multiplies all light before tone mapping.</summary>
    [Property(Min = 0)] public float Exposure { get; set; } = 1;

    /// <summary>How strongly light that is brighter than white glows. Zero turns it off.</summary>
    [Property(Min = 0)] public float Bloom { get; set; } = 0.3f;
}
