namespace Showcase.Art;

/// <summary>Sounds, each as a function of the time in seconds.</summary>
internal static class Synth
{
    /// <summary>Bell notes one after another, in semitones above middle C.</summary>
    public static Func<float, float> Chime(float gap, params int[] notes) => time => notes.Select((note, i) =>
    {
        var age = time - (i * gap);
        var pitch = Tau * 261.63f * Pow(2, note / 12f);
        return age < 0 ? 0 : 0.35f * Exp(-7 * age) * Min(1, age * 400) * (Sin(pitch * age) + (0.3f * Sin(pitch * age * 2)));
    }).Sum();

    /// <summary>A buzzing tone that glides between two pitches, in hertz, as it dies away.</summary>
    public static Func<float, float> Glide(float from, float to, float decay) => time =>
    {
        var phase = Tau * ((to * time) + ((from - to) * (1 - Exp(-decay * time)) / decay));
        return 0.45f * Exp(-decay * time) * Sin(phase + (0.8f * Sin(phase * 2)));
    };

    /// <summary>Noise, from a rumble at a brightness near 0 to a hiss at 1. It must be sampled in order.</summary>
    public static Func<float, float> Noise(float brightness, Func<float, float> loudness)
    {
        var random = new SeededRandom(1);
        var level = 0f;
        return time => (level += (random.Range(-1, 1) - level) * brightness) * loudness(time) / Sqrt(brightness);
    }
}
