namespace Galley;

/// <summary>One playing of a sound, as the simulation knows it. The player's mixer follows it.</summary>
internal sealed class Voice(Asset<Sound> sound, float duration, (double Start, double End) loop)
{
    public const float LeastPitch = 0.05f, MostPitch = 16, MostVolume = 4, DefaultNear = 5, DefaultFar = 60;

    public Asset<Sound> Sound { get; } = sound;

    /// <summary>Null for a sound that was fired and forgotten.</summary>
    public SoundSource? Source { get; init; }

    public float Volume { get; set => field = value > 0 ? Math.Min(value, MostVolume) : 0; }

    public float Pitch { get; set => field = value > LeastPitch ? Math.Min(value, MostPitch) : LeastPitch; }

    public bool Loops { get; set; }

    public bool PlaysWhenPaused { get; set; }

    /// <summary>Null for a flat sound.</summary>
    public Vector3? Position { get; set; }

    public (float Near, float Far) Reach { get; set; } = (DefaultNear, DefaultFar);

    /// <summary>Seconds into the sound.</summary>
    public double Time { get; private set; }

    /// <summary>Seconds since it reached its end.</summary>
    public double Overrun => (Time - duration) / Pitch;

    // A microsecond's slack, so that half a second is 30 ticks however the sum was rounded.
    public bool HasEnded => !Loops && Overrun > -1e-6;

    public bool IsStopped { get; set; }

    /// <summary>Set by the mixer, which starts each voice once.</summary>
    public bool IsTaken { get; set; }

    /// <summary>Whether it has been moved or has gone round its loop, so that the mixer must not start it from the beginning.</summary>
    public bool HasJumped { get; private set; }

    public void Advance(double seconds)
    {
        Time += seconds * Pitch;
        if (Loops && Time >= loop.End) Seek(Time);
    }

    /// <summary>While it loops, a time past the loop's end is where it would be after playing for that long.</summary>
    public void Seek(double time)
    {
        Time = Loops && time >= loop.End ? loop.Start + ((time - loop.Start) % (loop.End - loop.Start)) : Math.Min(time, duration);
        HasJumped = true;
    }

    /// <summary>How loud it is from a place, and how far to the right, from -1 to 1.</summary>
    public (float Gain, float Pan) HeardFrom(Vector3 listener, Vector3 right)
    {
        if (Position is not { } position) return (Volume, 0);
        var (distance, near) = (Vector3.Distance(position, listener), Math.Max(Reach.Near, 0.01f));
        if (!(distance <= Math.Max(near, Reach.Far))) return default;
        // Loudness halves as distance doubles, and a linear fade on top takes it to silence.
        var gain = distance <= near ? 1 : near / distance * (Reach.Far - distance) / (Reach.Far - near);
        return (Volume * gain, Vector3.Dot(position - listener, right) / Math.Max(distance, 1));
    }
}
