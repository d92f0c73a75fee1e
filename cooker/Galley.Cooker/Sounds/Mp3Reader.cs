using System.Runtime.InteropServices;
using Galley.Importing;

namespace Galley.Cooker.Sounds;

/// <summary>Decodes MPEG audio to 16-bit samples. NLayer decodes the frames, which are found and trimmed here.</summary>
internal static class Mp3Reader
{
    private const int MostSamplesInFrame = 2 * 1152;

    /// <summary>The samples, or null if the bytes hold no MPEG audio.</summary>
    public static PcmPart? TryDecode(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        var frames = Mp3Scanner.FindFrames(bytes, file);
        PcmPart.CheckSize(frames.Sum(frame => (long)frame.SampleCount * frame.Channels));
        var runs = SplitIntoRuns(frames);
        if (runs.Count == 0) return null;
        if (runs is [{ Gaps: null or { Skip: 0 } } only]
            && Mp3Gaps.FromItunesComment(bytes.Span[..Id3Tags.LengthAtStart(bytes.Span)], only.Length) is { } gaps)
            runs[0] = only with { Gaps = gaps };
        return PcmPart.Join(runs.ConvertAll(run => Decode(run, file)));
    }

    // Files that were joined end to end each keep their own format and their own gaps.
    private static List<Run> SplitIntoRuns(List<Mp3Frame> frames)
    {
        List<Run> runs = [];
        foreach (var frame in frames)
        {
            if (Mp3Gaps.FromInfoFrame(frame) is { } gaps) runs.Add(new(gaps, []));
            else if (runs is [.., var last] && (last.Frames.Count == 0 || frame.HasFormatOf(last.Frames[0]))) last.Frames.Add(frame);
            else runs.Add(new(null, [frame]));
        }
        return runs.FindAll(run => run.Frames.Count > 0);
    }

    private static PcmPart Decode(Run run, SoundFile file)
    {
        var (channels, decoder, levels) = (run.Frames[0].Channels, new Mp3Decoder(run.Frames[0]), new float[MostSamplesInFrame]);
        var pcm = new byte[2 * run.Length * channels];
        var rest = MemoryMarshal.Cast<byte, short>(pcm.AsSpan());
        var failures = 0;
        foreach (var frame in run.Frames)
        {
            var count = decoder.Decode(frame, levels);
            for (var at = 0; at < count; at++) rest[at] = PcmPart.Quantize(levels[at]);
            if (count == 0) failures++;
            rest = rest[(frame.SampleCount * channels)..];
        }
        if (failures > run.Frames.Count / 2)
            throw new ImportException(SoundCodes.Damaged, "The MP3 is damaged: most of its frames cannot be decoded. Export it again.");
        if (failures > 0) file.NoteFlaw("some of its frames cannot be decoded, and are silent");
        var (start, length) = KeptPart(run, file);
        return new(channels, run.Frames[0].SampleRate, pcm.AsMemory(2 * channels * start, 2 * channels * length));
    }

    private static (int Start, int Length) KeptPart(Run run, SoundFile file)
    {
        var start = Math.Min(run.Gaps?.Skip ?? 0, run.Length);
        var stated = run.Gaps?.FrameCount ?? run.Frames.Count;
        if (stated != run.Frames.Count) file.NoteFlaw($"its header counts {stated} frames where there are {run.Frames.Count}");
        // More frames than the header counts are sound that was added later, and must not be trimmed as padding.
        var length = stated < run.Frames.Count ? run.Length : run.Gaps?.Length ?? run.Length;
        return (start, (int)Math.Clamp(length, 0, run.Length - start));
    }

    private sealed record Run(Mp3Gaps? Gaps, List<Mp3Frame> Frames)
    {
        public int Length => Frames.Count * Frames[0].SampleCount;
    }
}
