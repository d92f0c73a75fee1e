using System.Globalization;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>The frames from <paramref name="Start"/> up to but not including <paramref name="End"/>. The default is no loop.</summary>
internal readonly record struct LoopPoints(int Start, int End)
{
    // Places in a WAV's sampler chunk, and in each of the loops that follow its header.
    private const int LoopCountAt = 28, LoopsAt = 36, LoopSize = 24, TypeAt = 4, StartAt = 8, LastAt = 12, PlayCountAt = 20;

    /// <summary>The first loop of a WAV's <c>smpl</c> chunk.</summary>
    public static LoopPoints FromSampler(ReadOnlySpan<byte> chunk, int frames, SoundFile file)
    {
        if (chunk.Length < LoopsAt || ReadUInt32LittleEndian(chunk[LoopCountAt..]) is not (> 0 and var count)) return default;
        var loop = chunk[LoopsAt..];
        if (loop.Length < LoopSize) return Drop("its loop points are cut short", file);
        List<string> changes = [];
        if (count > 1) changes.Add($"only the first of its {count} loops is used");
        if (ReadUInt32LittleEndian(loop[TypeAt..]) is > 0 and var type)
            changes.Add($"its {type switch { 1 => "ping-pong", 2 => "backward", _ => "custom" }} loop plays forwards");
        if (ReadUInt32LittleEndian(loop[PlayCountAt..]) is > 0 and var plays)
            changes.Add($"its loop repeats for as long as 'loop' is on, and its count of {plays} is ignored");
        return Fit(ReadUInt32LittleEndian(loop[StartAt..]), ReadUInt32LittleEndian(loop[LastAt..]) + 1L, frames, changes, file);
    }

    /// <summary>The loop that Vorbis comments give, in frames or as times such as <c>1:02.5</c>.</summary>
    public static LoopPoints FromComments(IEnumerable<string> comments, int frames, int sampleRate, SoundFile file)
    {
        var points = new Dictionary<string, long>();
        List<string> changes = [];
        foreach (var comment in comments)
        {
            if (comment.Split('=', 2) is not [var written, var value]) continue;
            var name = written.Trim().Replace("_", "").Replace("-", "").ToUpperInvariant();
            if (name is not ("LOOPSTART" or "LOOPLENGTH" or "LOOPEND")) continue;
            if (FrameOf(value.Trim(), sampleRate) is not { } frame) return Drop($"its {name} is neither a frame number nor a time", file);
            if (!points.TryAdd(name, frame) && points[name] != frame && changes.Count == 0) changes.Add("only its first loop is used");
        }
        if (points.Count == 0) return default;
        var start = points.GetValueOrDefault("LOOPSTART");
        // Tools write a length or an end of 0 for a loop that runs to the end of the sound.
        var end = points.GetValueOrDefault("LOOPLENGTH") is > 0 and var length ? start + length : points.GetValueOrDefault("LOOPEND");
        return Fit(start, end > 0 ? end : frames, frames, changes, file);
    }

    private static long? FrameOf(string text, int sampleRate)
    {
        if (uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var frame)) return frame;
        double seconds = 0;
        foreach (var field in text.Split(':'))
        {
            if (!double.TryParse(field, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)) return null;
            seconds = (60 * seconds) + number;
        }
        return seconds * sampleRate < uint.MaxValue ? (long)Math.Round(seconds * sampleRate) : null;
    }

    private static LoopPoints Fit(long start, long end, int frames, List<string> changes, SoundFile file)
    {
        if (start >= Math.Min(end, frames)) return Drop($"its loop from frame {start} to {end} holds none of its {frames} frames", file);
        // Many editors write the frame after the loop where the format asks for its last, so one frame too many is no mistake.
        if (end > frames + 1L) changes.Add($"its loop ends at frame {end}, so it was cut to the sound's {frames} frames");
        if (changes.Count > 0)
            file.Context.Warn(SoundCodes.LoopDropped, $"The sound does not loop quite as its file says: {string.Join("; ", changes)}.");
        return new((int)start, (int)Math.Min(end, frames));
    }

    private static LoopPoints Drop(string reason, SoundFile file)
    {
        file.Context.Warn(SoundCodes.LoopDropped, $"The whole sound will loop, because {reason}. Set its loop points again.");
        return default;
    }
}
