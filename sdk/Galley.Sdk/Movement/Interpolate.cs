namespace Galley;

/// <summary>Moves values towards targets, a tick at a time. None of these overshoots or gives NaN.</summary>
public static class Interpolate
{
    /// <summary>Eases out: closes <paramref name="speed"/> times the gap a second. A speed of zero arrives at once.</summary>
    public static float To(float current, float target, float deltaTime, float speed) =>
        float.Lerp(current, target, Share(deltaTime, speed));

    /// <inheritdoc cref="To(float, float, float, float)"/>
    public static Vector3 To(Vector3 current, Vector3 target, float deltaTime, float speed) =>
        Vector3.Lerp(current, target, Share(deltaTime, speed));

    /// <inheritdoc cref="To(float, float, float, float)"/>
    public static Quaternion To(Quaternion current, Quaternion target, float deltaTime, float speed) =>
        Quaternion.Normalize(Quaternion.Slerp(current, target, Share(deltaTime, speed)));

    /// <summary>Moves at most <paramref name="step"/> towards the target.</summary>
    public static float Towards(float current, float target, float step) =>
        Math.Abs(target - current) <= step ? target : current + MathF.CopySign(step, target - current);

    /// <inheritdoc cref="Towards(float, float, float)"/>
    public static Vector3 Towards(Vector3 current, Vector3 target, float step) =>
        Vector3.Distance(current, target) <= step ? target : current + ((target - current).Normalized() * step);

    /// <summary>Turns at most <paramref name="degrees"/> towards the target, the short way round.</summary>
    public static Quaternion Towards(Quaternion current, Quaternion target, float degrees)
    {
        var apart = float.RadiansToDegrees(2 * MathF.Acos(Math.Min(1, Math.Abs(Quaternion.Dot(current, target)))));
        return apart <= Math.Max(0, degrees) ? target
            : Quaternion.Normalize(Quaternion.Slerp(current, target, Math.Max(0, degrees) / apart));
    }

    /// <summary>Bends a progress from 0 to 1 so that it starts and ends gently.</summary>
    public static float SmoothStep(float progress)
    {
        var t = Math.Clamp(progress, 0, 1);
        return t * t * (3 - (2 * t));
    }

    private static float Share(float deltaTime, float speed) => speed <= 0 ? 1 : Math.Clamp(deltaTime * speed, 0, 1);
}
