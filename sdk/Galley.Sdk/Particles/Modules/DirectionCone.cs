namespace Galley;

/// <summary>Random directions within an angle of an axis, all as likely. It takes no sines, which differ between platforms.</summary>
internal readonly struct DirectionCone
{
    private readonly Vector3 _axis, _across, _along;
    private readonly float _depth;

    public DirectionCone(Vector3 axis, float degrees)
    {
        _axis = PortableMath.Direction(axis, Vector3.UnitY);
        _across = PortableMath.Perpendicular(_axis);
        _along = PortableMath.Cross(_axis, _across);
        _depth = (float)(1 - double.CosPi(degrees / 180d));
    }

    public static Vector2 InDisc(SeededRandom random)
    {
        while (true)
        {
            var point = new Vector2(random.Range(-1, 1), random.Range(-1, 1));
            if ((point.X * point.X) + (point.Y * point.Y) <= 1) return point;
        }
    }

    public Vector3 Pick(SeededRandom random) => _depth == 0 ? _axis : Through(InDisc(random));

    /// <summary>Maps the unit disc on to the cone's cap, keeping areas.</summary>
    public Vector3 Through(Vector2 point)
    {
        var drop = ((point.X * point.X) + (point.Y * point.Y)) * _depth;
        return (_axis * (1 - drop)) + (Offset(point) * MathF.Sqrt(_depth * (2 - drop)));
    }

    public Vector3 Offset(Vector2 point) => (_across * point.X) + (_along * point.Y);
}
