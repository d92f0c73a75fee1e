namespace Galley;

/// <summary>The rules that joints are made of. Each adds its rows; an axis is in the joint's own space.</summary>
internal static class JointRules
{
    public static readonly FloatRange Endless = new(float.NegativeInfinity, float.PositiveInfinity);

    /// <summary>Keeps the two ends at one point.</summary>
    public static void Pin(this JointRows rows)
    {
        JointRows.Lock(rows.Pull(Vector3.UnitX), rows.Separation.X);
        JointRows.Lock(rows.Pull(Vector3.UnitY), rows.Separation.Y);
        JointRows.Lock(rows.Pull(Vector3.UnitZ), rows.Separation.Z);
    }

    /// <summary>Keeps the two ends from turning at all.</summary>
    public static void LockRotation(this JointRows rows)
    {
        var turn = rows.HeldRotation * Quaternion.Conjugate(rows.AnchorRotation);
        var error = new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -2 : 2);
        JointRows.Lock(rows.Turn(Vector3.UnitX), error.X);
        JointRows.Lock(rows.Turn(Vector3.UnitY), error.Y);
        JointRows.Lock(rows.Turn(Vector3.UnitZ), error.Z);
    }

    /// <summary>Keeps the axis pointing the same way at both ends.</summary>
    public static void Align(this JointRows rows, Vector3 axis)
    {
        var tilt = Vector3.Cross(Vector3.Transform(axis, rows.AnchorRotation), Vector3.Transform(axis, rows.HeldRotation));
        var (side, front) = rows.Across(axis);
        JointRows.Lock(rows.Turn(side), Vector3.Dot(tilt, side));
        JointRows.Lock(rows.Turn(front), Vector3.Dot(tilt, front));
    }

    /// <summary>Two world directions at right angles to the anchor's axis and to each other.</summary>
    public static (Vector3 Side, Vector3 Front) Across(this JointRows rows, Vector3 axis)
    {
        var side = Vector3.Normalize(PortableMath.Perpendicular(axis));
        return (Vector3.Transform(side, rows.AnchorRotation), Vector3.Transform(Vector3.Cross(axis, side), rows.AnchorRotation));
    }

    /// <summary>Keeps the turn about the axis within limits in degrees, and gives the radians that are left each way.</summary>
    /// <param name="rows">The joint's.</param>
    /// <param name="axis">In the joint's space.</param>
    /// <param name="gradient">The world axis of spin that changes the turn.</param>
    /// <param name="limits">Those of half a turn or more both ways, or NaN, leave it free.</param>
    public static FloatRange LimitTwist(this JointRows rows, Vector3 axis, Vector3 gradient, FloatRange? limits)
    {
        if (limits is not { } given) return Endless;
        var (min, max) = (Math.Min(float.MaxNumber(given.Min, -180), 180), Math.Max(float.MinNumber(given.Max, 180), -180));
        if (max - min >= 360) return Endless;
        var turn = Quaternion.Conjugate(rows.AnchorRotation) * rows.HeldRotation;
        var angle = 2 * Math.Atan2(Vector3.Dot(new(turn.X, turn.Y, turn.Z), axis), turn.W);

        // Counted from the middle of the range, so that a limit at half a turn is not where the angle wraps round.
        var fromMiddle = (float)Math.IEEERemainder(angle - double.DegreesToRadians((min + max) / 2), Math.Tau);
        var reach = float.DegreesToRadians(Math.Max(0, max - min) / 2);
        rows.Stop(rows.Turn(gradient), reach + fromMiddle);
        rows.Stop(rows.Turn(-gradient), reach - fromMiddle);
        return new(-reach - fromMiddle, reach - fromMiddle);
    }
}
