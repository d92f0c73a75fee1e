namespace Galley.Cooker.Sounds;

/// <summary>Finds an MP3's frames among its tags and whatever else has got between them.</summary>
internal static class Mp3Scanner
{
    // Any data may look like one header by chance, but not like so many in a row.
    private const int FramesThatProve = 3;

    // The shortest frames decode to about a kilobyte, so this many are past the limit on size in any case.
    private const int MostFrames = PcmPart.MostDecodedBytes / 768;

    public static List<Mp3Frame> FindFrames(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        List<Mp3Frame> frames = [];
        var rest = bytes[Id3Tags.LengthAtStart(bytes.Span)..];
        rest = rest[..^Id3Tags.LengthAtEnd(rest.Span)];
        for (var isInStep = false; !rest.IsEmpty && frames.Count <= MostFrames;)
        {
            if (Mp3Frame.At(rest) is { } frame && Belongs(frame, rest, frames.LastOrDefault(), isInStep))
            {
                frames.Add(frame);
                if (frame.Bytes.Length < frame.FrameLength) file.NoteFlaw("its last frame is cut short");
                (rest, isInStep) = (rest[frame.Bytes.Length..], true);
                continue;
            }
            var tag = isInStep || rest.Span.StartsWith("ID3"u8) ? Id3Tags.LengthOfFirst(rest.Span) : 0;
            if (tag == 0) file.NoteFlaw("stray bytes that are not MP3 frames were skipped");
            var next = rest.Span[1..].IndexOfAny((byte)0xFF, (byte)'I');
            (rest, isInStep) = (rest[(tag > 0 ? tag : next < 0 ? rest.Length : next + 1)..], isInStep && tag > 0);
        }
        return frames;
    }

    private static bool Belongs(Mp3Frame frame, ReadOnlyMemory<byte> rest, Mp3Frame? previous, bool isInStep)
    {
        var continues = previous is not null && frame.HasFormatOf(previous);
        if ((continues && isInStep) || Mp3Gaps.FromInfoFrame(frame) is not null) return true;
        for (var (found, next) = (1, frame); found < (continues ? 2 : FramesThatProve); found++)
        {
            rest = rest[next.Bytes.Length..];
            if (rest.IsEmpty) return next.Bytes.Length == next.FrameLength || found > 1;
            if ((next = Mp3Frame.At(rest)) is null || next.Layer != frame.Layer || next.SampleRate != frame.SampleRate) return false;
        }
        return true;
    }
}
