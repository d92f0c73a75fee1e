namespace Galley;

/// <summary>The keys under <c>window:</c> in cook.yaml.</summary>
internal sealed class WindowSettings
{
    /// <summary>The window's title. By default, the game's name.</summary>
    [Property] public string? Title { get; init; }

    /// <summary>The window's width in pixels, before the desktop's scaling.</summary>
    [Property(Min = 16, Max = 8192)] public int Width { get; init; } = 1280;

    /// <summary>The window's height in pixels, before the desktop's scaling.</summary>
    [Property(Min = 16, Max = 8192)] public int Height { get; init; } = 720;

    /// <summary>Starts in full screen. F11 or Alt+Enter switches.</summary>
    [Property] public bool Fullscreen { get; init; }

    /// <summary>Whether the player may resize the window.</summary>
    [Property] public bool Resizable { get; init; } = true;

    /// <summary>Waits for the display between frames.</summary>
    [Property] public bool Vsync { get; init; } = true;

    /// <summary>Multiplies the resolution that the world is drawn at. The HUD stays sharp.</summary>
    [Property(Min = 0.1, Max = 2)] public float RenderScale { get; init; } = 1;

    /// <summary>Samples a pixel for anti-aliasing; 1 turns it off.</summary>
    [Property(Min = 1, Max = 16)] public int Samples { get; init; } = 4;

    /// <summary>The side of each of the sun's shadow maps, in pixels.</summary>
    [Property(Min = 128, Max = 8192)] public int ShadowSize { get; init; } = 2048;
}
