namespace Galley;

/// <summary>A capsule that has been made shorter with its foot left in place, and what it takes to undo that.</summary>
[SavedClass]
internal sealed class Crouching
{
    private readonly CapsuleCollider _capsule;
    private readonly float _standingHeight;
    private readonly List<(SceneComponent Child, float Shift)> _shifted = [];

    // Half of what it lost, in its own space.
    private readonly float _drop;

    public Crouching(CapsuleCollider capsule, float height)
    {
        (_capsule, _standingHeight) = (capsule, capsule.Height);
        _drop = Math.Max(0, capsule.Height - Math.Max(height, 2 * capsule.Radius)) / 2;
        // A camera keeps its place under the crown, and a model stays on its feet.
        foreach (var child in capsule.Children)
            if (!child.AbsolutePosition) _shifted.Add((child, child.LocalPosition.Y > 0 ? -_drop : _drop));
        Apply(1);
    }

    /// <summary>How far its crown rises when it stands, in the world.</summary>
    public Vector3 Rise => _capsule.Up * (2 * _drop * _capsule.Scale.Y);

    /// <summary>False if a save has lost its capsule, or was damaged.</summary>
    public bool IsUsable => _capsule is not null && _shifted is not null && float.IsFinite(_standingHeight) && _drop is >= 0 and < 1e6f;

    public void Undo() => Apply(-1);

    private void Apply(int way)
    {
        _capsule.Position -= Rise * (way / 2f);
        _capsule.Height = way > 0 ? _standingHeight - (2 * _drop) : _standingHeight;
        foreach (var (child, shift) in _shifted)
            if (child?.Parent == _capsule) child.LocalPosition += Vector3.UnitY * (shift * way);
    }
}
