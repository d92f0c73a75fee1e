namespace Galley;

/// <summary>A label that the player can choose with the mouse, the keyboard or a gamepad.</summary>
public class Button : Label
{
    /// <summary>Makes one with centred text.</summary>
    public Button() => (Align, Outline) = (TextAlign.Center, Color.Clear);

    /// <summary>Raised when the player chooses it.</summary>
    public event Action? Clicked;

    /// <summary>A disabled button is dimmed, and cannot be chosen.</summary>
    [Property] public bool Enabled { get; set; } = true;

    /// <summary>Its background.</summary>
    [Property] public Color Background { get; set; } = new(0.19f, 0.21f, 0.27f, 0.92f);

    /// <summary>Its background while it has the focus.</summary>
    [Property] public Color FocusBackground { get; set; } = new(0.16f, 0.44f, 0.9f);

    /// <summary>How round its corners are, in canvas units.</summary>
    [Property(Min = 0)] public float CornerRadius { get; set; } = 8;

    /// <summary>Units between its edges and its text: at the sides, and above and below.</summary>
    [Property(Min = 0)] public Vector2 Padding { get; set; } = new(28, 9);

    /// <summary>A level that choosing it opens.</summary>
    [Property] public SoftAsset<Level>? OpenLevel { get; set; }

    /// <summary>A sound that choosing it plays.</summary>
    [Property] public Asset<Sound>? Sound { get; set; }

    /// <summary>Whether Enter would choose it.</summary>
    public bool HasFocus => Owner?.Focus == this;

    /// <summary>Whether the mouse button went down on it, and is still held.</summary>
    public bool IsPressed { get; internal set; }

    /// <summary>Does all that the player's choosing it does.</summary>
    public void Click()
    {
        var widget = Widget;
        widget.World.Log.Guard(widget, nameof(OnClicked), this, static (_, button) => button.OnClicked());
        widget.World.Log.Raise(widget, nameof(Clicked), Clicked);
        widget.NoteClick(this);
    }

    /// <summary>Runs when it is chosen. The base plays its sound and opens its level.</summary>
    protected virtual void OnClicked()
    {
        if (Sound is not null) Widget.World.Audio.Play(Sound);
        if (OpenLevel is not null) Widget.World.OpenLevel(OpenLevel);
    }

    /// <inheritdoc/>
    protected override Vector2 Measure(Canvas canvas) => base.Measure(canvas) + (2 * Padding);

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area)
    {
        if (!Enabled) canvas.Opacity *= 0.4f;
        var fill = HasFocus ? FocusBackground : Background;
        canvas.FillRect(area, IsPressed ? Color.Lerp(fill, Color.Black, 0.25f) : fill, CornerRadius);
        if (HasFocus) canvas.DrawRect(area, Color.Lerp(fill, Color.White, 0.55f), 2, CornerRadius);
        base.Draw(canvas, area.Shrunk(Padding));
    }
}
