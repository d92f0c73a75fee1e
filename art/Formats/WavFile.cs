using static System.BitConverter;

namespace Showcase.Art;

internal static class WavFile
{
    private const int Rate = 22050;

    /// <summary>Writes 16-bit mono sound, from a function of the time in seconds.</summary>
    public static void Save(string folder, string file, float seconds, Func<float, float> wave)
    {
        var count = (int)(seconds * Rate);
        using var output = new BinaryWriter(File.Create(Path.Combine(folder, file)));
        WriteHeader(output, dataSize: count * sizeof(short));
        for (var i = 0; i < count; i++)
        {
            // Both ends fade over 2 ms, so that neither clicks.
            var edge = Min(1, Math.Min(i, count - 1 - i) / (Rate * 0.002f));
            output.Write((short)(Tanh(wave((float)i / Rate)) * edge * 30000));
        }
    }

    private static void WriteHeader(BinaryWriter output, int dataSize)
    {
        const int RestOfHeader = 36, FormatSize = 16;
        const short Pcm = 1, Channels = 1, FrameSize = 2, Bits = 16;
        output.Write([.. "RIFF"u8, .. GetBytes(RestOfHeader + dataSize), .. "WAVE"u8]);
        output.Write([.. "fmt "u8, .. GetBytes(FormatSize), .. GetBytes(Pcm), .. GetBytes(Channels)]);
        output.Write([.. GetBytes(Rate), .. GetBytes(Rate * FrameSize), .. GetBytes(FrameSize), .. GetBytes(Bits)]);
        output.Write([.. "data"u8, .. GetBytes(dataSize)]);
    }
}
