namespace Galley;

/// <summary>Along which axes an element fills the room that it is given.</summary>
public enum Stretch
{
    /// <summary>Neither.</summary>
    None,

    /// <summary>From left to right.</summary>
    Horizontal,

    /// <summary>From top to bottom.</summary>
    Vertical,

    /// <summary>Both.</summary>
    Both,
}

/// <summary>A piece of a widget. A plugin's subclass, with its own properties, can be named by <c>class:</c> in a widget's file.</summary>
public abstract class WidgetElement
{
    /// <summary>Its key in the file, which is unique in its widget.</summary>
    public string Name { get; internal set; } = "";

    /// <summary>The component that shows it.</summary>
    public Widget Widget => Owner ?? throw new InvalidOperationException($"This {GetType().Name} is in no widget yet. Add it to a panel.");

    /// <summary>A hidden element takes no room and no input.</summary>
    [Property] public bool Visible { get; set; } = true;

    /// <summary>The point of its parent that it keeps to. By default, the top left; in a row or column, it is centred across.</summary>
    [Property] public Anchor? Anchor { get; set; }

    /// <summary>Units in from its anchor's edges; from a middle, right and down. Along a stretched axis, a margin at both ends.</summary>
    [Property] public Vector2 Offset { get; set; }

    /// <summary>Its width and height in canvas units. A zero is as much as its content needs.</summary>
    [Property(Min = 0)] public Vector2 Size { get; set; }

    /// <summary>Along which axes it fills its parent.</summary>
    [Property] public Stretch Stretch { get; set; }

    /// <summary>From 0, unseen, to 1. A panel's applies to all that it holds.</summary>
    [Property(Min = 0, Max = 1)] public float Opacity { get; set; } = 1;

    internal Widget? Owner { get; set; }

    /// <summary>The element of the file that it was copied from; null for one that code added.</summary>
    [NotSaved] internal WidgetElement? Source { get; set; }

    /// <summary>From the last layout. Input and drawing each lay out afresh, for their own size of window.</summary>
    [NotSaved] internal Rect Area { get; private set; }

    [NotSaved] internal Vector2 WantedSize { get; private set; }

    internal Vector2 UpdateWantedSize(Canvas canvas)
    {
        var content = Measure(canvas);
        return WantedSize = new(Size.X > 0 ? Size.X : content.X, Size.Y > 0 ? Size.Y : content.Y);
    }

    internal virtual void Place(Rect room, Anchor fallback, Stretch stretch)
    {
        var fraction = Rect.FractionOf(Anchor ?? fallback);
        var (position, size) = (room.Position, WantedSize);
        for (var axis = 0; axis < 2; axis++)
        {
            var fills = ((int)stretch & (1 << axis)) != 0;
            if (fills) size[axis] = Math.Max(0, room.Size[axis] - (2 * Offset[axis]));
            var inwards = fraction[axis] == 1 ? -Offset[axis] : Offset[axis];
            position[axis] += fills ? Offset[axis] : ((room.Size[axis] - size[axis]) * fraction[axis]) + inwards;
        }
        Area = new(position, size);
    }

    internal virtual void Paint(Canvas canvas) => Draw(canvas, Area);

    /// <summary>The size that its content needs, in canvas units. Use the canvas only to measure text.</summary>
    protected virtual Vector2 Measure(Canvas canvas) => default;

    /// <summary>Draws it. It must change nothing in the game.</summary>
    protected abstract void Draw(Canvas canvas, Rect area);
}
