namespace Galley;

/// <summary>A rotation in degrees, applied as roll, then pitch, then yaw.</summary>
/// <param name="Pitch">About X; positive looks up.</param>
/// <param name="Yaw">About Y; positive turns left.</param>
/// <param name="Roll">About Z; positive banks left.</param>
public readonly record struct Angles(float Pitch, float Yaw, float Roll = 0)
{
    /// <summary>The unit vector that -Z is turned to.</summary>
    public Vector3 Forward => Vector3.Transform(-Vector3.UnitZ, ToQuaternion());

    /// <summary>The unit vector that +X is turned to.</summary>
    public Vector3 Right => Vector3.Transform(Vector3.UnitX, ToQuaternion());

    /// <summary>Lets angles stand wherever a rotation is wanted.</summary>
    public static implicit operator Quaternion(Angles angles) => angles.ToQuaternion();

    /// <summary>The angles of a rotation, with pitch from -90 to 90.</summary>
    public static Angles From(Quaternion rotation)
    {
        double x = rotation.X, y = rotation.Y, z = rotation.Z, w = rotation.W;
        var (rollSine, rollCosine) = (2 * ((x * y) + (w * z)), (w * w) - (x * x) + (y * y) - (z * z));
        var level = double.Hypot(rollSine, rollCosine);
        var pitch = Degrees(2 * ((w * x) - (y * z)), level);
        // Looking straight up or down, yaw and roll turn about the same axis, so all of it is given to yaw.
        if (level < 1e-6) return new(pitch, Degrees(2 * ((w * y) - (x * z)), (w * w) + (x * x) - (y * y) - (z * z)));
        return new(pitch, Degrees(2 * ((x * z) + (w * y)), (w * w) - (x * x) - (y * y) + (z * z)), Degrees(rollSine, rollCosine));
    }

    /// <summary>The angles whose <see cref="Forward"/> is along <paramref name="direction"/>, with no roll.</summary>
    public static Angles LookingAlong(Vector3 direction) => new(
        Degrees(direction.Y, double.Hypot(direction.X, direction.Z)),
        direction is { X: 0, Z: 0 } ? 0 : Degrees(-direction.X, -direction.Z));

    /// <summary>The same angle from -180 to 180 degrees.</summary>
    public static float Wrap(float degrees) => MathF.IEEERemainder(degrees, 360);

    /// <summary>The same rotation as a quaternion.</summary>
    public Quaternion ToQuaternion()
    {
        // In double, so that right angles are exact and rounding to float hides differences between platforms.
        var (sp, cp) = double.SinCosPi(Pitch / 360d);
        var (sy, cy) = double.SinCosPi(Yaw / 360d);
        var (sr, cr) = double.SinCosPi(Roll / 360d);
        return new(
            (float)((cy * sp * cr) + (sy * cp * sr)),
            (float)((sy * cp * cr) - (cy * sp * sr)),
            (float)((cy * cp * sr) - (sy * sp * cr)),
            (float)((cy * cp * cr) + (sy * sp * sr)));
    }

    private static float Degrees(double sine, double cosine) => (float)double.RadiansToDegrees(Math.Atan2(sine, cosine));
}
