namespace Galley;

/// <summary>The <c>input:</c> section of cook.yaml.</summary>
[SettingsKey("input")]
internal sealed class InputSettings
{
    public const string ActionKind = "input action";
    public const string AxisKind = "input axis";

    /// <summary>The keys and buttons of each action: <c>Jump: [Space, GamepadA]</c>.</summary>
    [Property] public Dictionary<string, List<Key>> Actions { get; init; } = [];

    /// <summary>The controls of each axis, with what each is multiplied by: <c>MoveForward: {W: 1, S: -1}</c>.</summary>
    [Property] public Dictionary<string, Dictionary<Key, float>> Axes { get; init; } = [];

    /// <summary>The part of a gamepad stick's or trigger's travel that counts as none.</summary>
    [Property(Min = 0, Max = 0.95)] public float DeadZone { get; init; } = 0.2f;

    /// <summary>Whether each level starts with the cursor hidden and held in the window.</summary>
    [Property] public bool CaptureCursor { get; init; }
}
