using System.Runtime.InteropServices;

namespace Galley.TestKit;

internal static class LoopedWav
{
    /// <summary>The WAV with a sampler chunk that loops from one frame to another, both included.</summary>
    public static byte[] Of(byte[] wav, int first, int last) =>
        [.. wav, .. "smpl"u8, .. MemoryMarshal.AsBytes<int>([60, 0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, first, last, 0, 0])];
}
