namespace Undercroft;

/// <summary>The HUD's line about saving. A label would not do, since its text would itself be saved.</summary>
public sealed class SaveMessage : WidgetElement
{
    protected override void Draw(Canvas canvas, Rect area) => canvas.DrawText(
        Widget.World.GetService<QuickSave>().Message,
        area.At(Galley.Anchor.Bottom),
        new() { FontSize = 24, Anchor = Galley.Anchor.Bottom, WrapWidth = area.Size.X });
}
