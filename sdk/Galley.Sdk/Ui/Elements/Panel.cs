namespace Galley;

/// <summary>How a panel places its elements.</summary>
public enum Stacking
{
    /// <summary>Each by its own anchor.</summary>
    None,

    /// <summary>From left to right.</summary>
    Row,

    /// <summary>From top to bottom.</summary>
    Column,
}

/// <summary>A rounded box that holds other elements.</summary>
public class Panel : WidgetElement
{
    /// <summary>Its background. <c>"#0000"</c> is none.</summary>
    [Property] public Color Background { get; set; } = new(0.05f, 0.06f, 0.09f, 0.78f);

    /// <summary>How round its corners are, in canvas units.</summary>
    [Property(Min = 0)] public float CornerRadius { get; set; } = 12;

    /// <summary>Units between its edges and its elements: at the sides, and above and below.</summary>
    [Property(Min = 0)] public Vector2 Padding { get; set; } = new(20, 14);

    /// <summary>How its elements are placed.</summary>
    [Property] public Stacking Stack { get; set; }

    /// <summary>Units between the elements of a row or column.</summary>
    [Property(Min = 0)] public float Gap { get; set; } = 10;

    /// <summary>What it holds, by name. Later ones are drawn on top.</summary>
    [Property, Layered] internal Dictionary<string, WidgetElement>? Elements { get; set; }

    internal List<WidgetElement> Children { get; } = [];

    private int Axis => Stack == Stacking.Row ? 0 : 1;

    /// <summary>Adds an element after the others. The panel must be in a widget, where the name is not taken.</summary>
    public T Add<T>(string name, T element) where T : WidgetElement
    {
        ArgumentNullException.ThrowIfNull(element);
        if (element.Owner?.Tree.Holds(element) == true)
            throw new ArgumentException($"'{element.Name}' is in a widget already.", nameof(element));
        Widget.Tree.Register(name, element);
        Children.Add(element);
        return element;
    }

    /// <summary>Removes the elements that <see cref="Add"/> has added.</summary>
    public void RemoveAdded()
    {
        Children.RemoveAll(child => child.Source is null);
        Widget.Tree.Reindex();
    }

    internal sealed override void Place(Rect room, Anchor fallback, Stretch stretch)
    {
        base.Place(room, fallback, stretch);
        var inside = Area.Shrunk(Padding);
        if (Stack != Stacking.None)
        {
            PlaceInLine(inside);
            return;
        }
        foreach (var child in Children)
            if (child.Visible) child.Place(inside, Galley.Anchor.TopLeft, child.Stretch);
    }

    internal sealed override void Paint(Canvas canvas)
    {
        base.Paint(canvas);
        var opacity = canvas.Opacity;
        foreach (var child in Children)
        {
            canvas.Opacity = opacity * child.Opacity;
            if (child.Visible) child.Paint(canvas);
        }
        canvas.Opacity = opacity;
    }

    /// <inheritdoc/>
    protected sealed override Vector2 Measure(Canvas canvas)
    {
        var content = Vector2.Zero;
        var length = -Gap;
        foreach (var child in Children)
        {
            if (!child.Visible) continue;
            child.UpdateWantedSize(canvas);
            content = Vector2.Max(content, RoomFor(child));
            length = length + RoomFor(child)[Axis] + Gap;
        }
        if (Stack != Stacking.None) content[Axis] = Math.Max(0, length);
        return content + (2 * Padding);
    }

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area)
    {
        canvas.FillRect(area, Background, CornerRadius);
        if (Stretch != Stretch.Both) canvas.DrawRect(area, new(1, 1, 1, 0.14f * Background.A), 1, CornerRadius);
    }

    private static Vector2 RoomFor(WidgetElement child) => child.WantedSize + Vector2.Abs(child.Offset);

    private bool Grows(WidgetElement child) => ((int)child.Stretch & (1 << Axis)) != 0;

    private void PlaceInLine(Rect inside)
    {
        var spare = inside.Size[Axis] + Gap;
        var growing = 0;
        foreach (var child in Children)
            if (child.Visible) (spare, growing) = (spare - RoomFor(child)[Axis] - Gap, growing + (Grows(child) ? 1 : 0));
        var (position, size) = inside;
        foreach (var child in Children)
        {
            if (!child.Visible) continue;
            size[Axis] = RoomFor(child)[Axis] + (Grows(child) ? Math.Max(0, spare) / growing : 0);
            // A menu's buttons are all as wide as the widest.
            var widens = Stack == Stacking.Column && child is Button { Anchor: null, Size.X: 0 };
            child.Place(new(position, size), Axis == 0 ? Galley.Anchor.Left : Galley.Anchor.Top,
                widens ? child.Stretch | Stretch.Horizontal : child.Stretch);
            position[Axis] += size[Axis] + Gap;
        }
    }
}
