namespace Galley;

/// <summary>
/// Raises <see cref="SceneComponent.TransformChanged"/> once a move is complete, so that a handler never sees half of one and may do
/// anything that game code may.
/// </summary>
internal sealed class MoveQueue(WorldLog log)
{
    public const int MostRounds = 100;

    private readonly List<SceneComponent> _moved = [];
    private int _holds;

    public void Add(SceneComponent moved) => _moved.Add(moved);

    /// <summary>Keeps handlers from running until <see cref="Release"/>, while many components are moved together.</summary>
    public void Hold() => _holds++;

    public void Release()
    {
        _holds--;
        Raise();
    }

    public void Raise()
    {
        if (_moved.Count == 0 || _holds > 0) return;
        _holds++;
        var next = 0;
        // Each round is what the handlers of the one before have moved.
        for (var round = 0; round < MostRounds && next < _moved.Count; round++)
            for (var end = _moved.Count; next < end; next++) _moved[next].RaiseTransformChanged(log);
        if (next < _moved.Count)
            log.Warn($"Handlers of TransformChanged keep moving each other, such as {_moved[next]}, so they were stopped.");
        for (; next < _moved.Count; next++) _moved[next].IsMoveQueued = false;
        _moved.Clear();
        _holds--;
    }
}
