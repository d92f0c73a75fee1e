using Raylib_cs;

namespace Galley.Player.Audio;

/// <summary>Feeds a stream with a sound that has loop points, to the exact frame. Raylib itself can only loop a whole file.</summary>
internal sealed unsafe class LoopFeed(Clip clip, (int Start, int End) loop) : IDisposable
{
    private const int SampleBits = 16;

    private readonly short[] _block = new short[SoundDevice.StreamFrames * clip.Channels];

    public AudioStream Stream { get; } = Raylib.LoadAudioStream((uint)clip.SampleRate, SampleBits, (uint)clip.Channels);

    /// <summary>The next frame to be fed.</summary>
    public long Frame { get; set; }

    /// <summary>Fills whichever of the stream's two buffers have been played.</summary>
    public void Refill()
    {
        if (!clip.TryGetSamples(out var samples)) return;
        for (var buffer = 0; buffer < 2 && Raylib.IsAudioStreamProcessed(Stream); buffer++)
        {
            for (var rest = _block.AsSpan(); !rest.IsEmpty;) rest = rest[CopyRun(samples, rest)..];
            fixed (short* block = _block) Raylib.UpdateAudioStream(Stream, block, SoundDevice.StreamFrames);
        }
    }

    public void Dispose() => Raylib.UnloadAudioStream(Stream);

    /// <summary>Copies up to the loop's end or the output's, and returns how many samples that was.</summary>
    private int CopyRun(ReadOnlySpan<short> samples, Span<short> output)
    {
        if (Frame >= loop.End) Frame = loop.Start + ((Frame - loop.Start) % (loop.End - loop.Start));
        var run = output[..(int)Math.Min(output.Length, (loop.End - Frame) * clip.Channels)];
        // Raylib's decoder may give a few frames less than the cook's did.
        var source = samples[(int)Math.Min(samples.Length, Frame * clip.Channels)..];
        run.Clear();
        source[..Math.Min(source.Length, run.Length)].CopyTo(run);
        Frame += run.Length / clip.Channels;
        return run.Length;
    }
}
