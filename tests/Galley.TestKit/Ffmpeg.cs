using System.Runtime.InteropServices;

namespace Galley.TestKit;

/// <summary>Has ffmpeg write sound files, and read them as a second opinion.</summary>
internal static class Ffmpeg
{
    // A rising tone on the left and clicks over a steady one on the right, so that a shift of one sample shows.
    private const string Signal = "aevalsrc='0.4*sin(2*PI*(200+900*t)*t)|0.3*sin(2*PI*700*t)+0.3*lt(mod(t,0.2),0.002)':s=44100";

    /// <summary>A test signal in the format that the file name and options ask for. By default it is stereo at 44,100 Hz.</summary>
    public static byte[] Encode(string name, string options = "", string seconds = "0.5") =>
        Run([], name, ["-f", "lavfi", "-i", $"{Signal}:d={seconds}", .. Words(options)]);

    public static byte[] Convert(byte[] file, string name, string options = "") => Run(file, name, ["-i", "input", .. Words(options)]);

    public static short[] Decode(byte[] file) => MemoryMarshal.Cast<byte, short>(Convert(file, "samples", "-f s16le")).ToArray();

    private static string[] Words(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static byte[] Run(byte[] input, string output, string[] arguments)
    {
        using var folder = new ScratchFolder();
        folder.WriteFile("input", input);
        using var run = new ProgramRun(folder.Root, [Needs.Program("ffmpeg"), "-nostdin", "-v", "error", .. arguments, output]);
        run.Exits(0);
        return File.ReadAllBytes(folder.PathOf(output));
    }
}
