namespace Showcase.Art;

internal static class WavFile
{
    public const int Rate = 22050;

    /// <summary>Writes 16-bit mono sound, from a function of the time in seconds.</summary>
    public static void Save(string folder, string file, float seconds, Func<float, float> wave)
    {
        var count = (int)(seconds * Rate);
        using var output = new BinaryWriter(File.Create(Path.Combine(folder, file)));
        output.Write([.. "RIFF"u8, .. BitConverter.GetBytes(36 + (count * 2)), .. "WAVEfmt "u8, 16, 0, 0, 0, 1, 0, 1, 0]);
        output.Write([.. BitConverter.GetBytes(Rate), .. BitConverter.GetBytes(Rate * 2), 2, 0, 16, 0]);
        output.Write([.. "data"u8, .. BitConverter.GetBytes(count * 2)]);
        for (var i = 0; i < count; i++)
        {
            // Both ends fade over 2 ms, so that neither clicks.
            var edge = Min(1, Math.Min(i, count - 1 - i) / (Rate * 0.002f));
            output.Write((short)(Tanh(wave((float)i / Rate)) * edge * 30000));
        }
    }
}
