namespace Galley;

/// <summary>Shows the thumbnail of the save in a slot, and follows the slot as it is saved or deleted.</summary>
public class SaveThumbnail : WidgetElement
{
    private const float NaturalWidth = 320;

    [NotSaved] private (string Slot, int Revision, Texture? Picture)? _shown;

    /// <summary>The slot's name. Nothing is drawn if the slot is empty, or was saved with no window.</summary>
    [Property] public string Slot { get; set; } = "";

    /// <summary>How round its corners are, in canvas units.</summary>
    [Property(Min = 0)] public float CornerRadius { get; set; }

    /// <summary>It has the window's shape whether or not there is a picture, so a menu replays alike with no window.</summary>
    protected override Vector2 Measure(Canvas canvas)
    {
        var window = Widget.World.Settings.Window;
        var shape = new Vector2(window.Width, window.Height);
        if (Size is { X: 0, Y: > 0 }) return shape * (Size.Y / shape.Y);
        return shape * ((Size.X > 0 ? Size.X : NaturalWidth) / shape.X);
    }

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area)
    {
        var saves = Widget.World.Saves;
        // While a save is being written the old picture stays, so that no frame waits for the disk.
        if (saves.Revision is { } revision && (_shown?.Slot != Slot || _shown?.Revision != revision))
            _shown = (Slot, revision, Read(saves));
        if (_shown is { Picture: { } picture } shown && shown.Slot == Slot)
            canvas.DrawTexture(picture, area, Color.White, cornerRadius: CornerRadius);
    }

    private Texture? Read(SaveSlots saves) =>
        !string.IsNullOrEmpty(Slot) && saves.Find(Slot) is { } save && Thumbnail.FromPng(save.Thumbnail.Span) is { } picture
            ? Texture.FromPixels(picture.Width, picture.Height, picture.Rgba)
            : null;
}
