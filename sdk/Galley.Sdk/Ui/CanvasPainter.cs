namespace Galley;

/// <summary>Has a world's drawers fill a canvas, in order.</summary>
internal sealed class CanvasPainter(World world)
{
    private readonly List<(int Order, int Age, ICanvasDrawer Drawer)> _drawers = [];
    private readonly List<Behaviour> _failed = [];
    private int _generation;

    public Canvas Canvas { get; } = new(world.Assets);

    public void Paint(float aspect, in Matrix4x4 worldToClip)
    {
        // A live edit may have mended them.
        if (_generation != world.Assets.Generation) _failed.Clear();
        _generation = world.Assets.Generation;
        Canvas.Begin(aspect, worldToClip);
        foreach (var drawer in world.All<ICanvasDrawer>())
            Call(drawer, static (painter, drawer) => painter._drawers.Add((drawer.DrawOrder, painter._drawers.Count, drawer)));
        _drawers.Sort(static (left, right) => (left.Order, left.Age).CompareTo((right.Order, right.Age)));
        foreach (var (_, _, drawer) in _drawers)
        {
            Call(drawer, static (painter, drawer) => drawer.Draw(painter.Canvas));
            Canvas.Opacity = 1;
        }
        _drawers.Clear();
        world.Systems.Find<DebugSystem>()?.Drawing.Draw(Canvas);
    }

    private void Call(ICanvasDrawer drawer, Action<CanvasPainter, ICanvasDrawer> call)
    {
        var owner = (Behaviour)drawer;
        if (!owner.Has(Stages.Enabled) || _failed.Contains(owner)) return;
        try
        {
            call(this, drawer);
        }
        catch (Exception exception)
        {
            // It goes on ticking, or a run with a window would part from the same run without one.
            world.Log.ReportFault(owner, nameof(ICanvasDrawer.Draw), exception);
            _failed.Add(owner);
        }
    }
}
