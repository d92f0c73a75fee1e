using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NLayer;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Which of an MP3's decoded samples are the recording. An encoder adds silence at both ends, which would break a loop.</summary>
/// <param name="Skip">How many to leave out at the start, for each channel.</param>
/// <param name="Length">How many to keep after those, if the file says.</param>
internal sealed partial record Mp3Gaps(int Skip, long? Length)
{
    // Every layer III decoder is this many samples late, which the tags leave out of their figures.
    private const int DecoderDelay = 529;

    // iTunes' own encoder is 528 samples late. A figure as large as both delays together has the decoder's in it already.
    private const int LeastWholeDelay = 528 + DecoderDelay;

    private const int VbriAt = 36, DelaysAt = 21, LongestTag = 256;

    /// <summary>How many frames of sound the encoder wrote, if the file says.</summary>
    public long? FrameCount { get; private init; }

    /// <summary>Reads a Xing, Info or VBRI frame, which describes the frames after it and is not sound. Null for any other frame.</summary>
    public static Mp3Gaps? FromInfoFrame(Mp3Frame frame)
    {
        var bytes = frame.Bytes.Span;
        if (frame.Layer != MpegLayer.LayerIII || bytes.Length < frame.SideInfoEnd + 12) return null;
        if (bytes.Length > VbriAt && bytes[VbriAt..].StartsWith("VBRI"u8)) return new(0, null);
        var tag = bytes[frame.SideInfoEnd..];
        if (!tag.StartsWith("Xing"u8) && !tag.StartsWith("Info"u8)) return null;

        // Flags say which of the frame count, the byte count, the seek table and the quality come before the encoder's own fields.
        var flags = tag[7];
        long? count = (flags & 1) != 0 && ReadUInt32BigEndian(tag[8..]) is > 0 and var stated ? stated : null;
        var encoderAt = 8 + (4 * BitOperations.PopCount(flags & 0b1011u)) + ((flags & 4) == 0 ? 0 : 100);
        if (tag.Length < encoderAt + DelaysAt + 3 || !char.IsAsciiLetter((char)tag[encoderAt])) return new(0, null) { FrameCount = count };
        var delays = ReadInt32BigEndian(tag[(encoderAt + DelaysAt - 1)..]);
        var (delay, padding) = ((delays >> 12) & 0xFFF, delays & 0xFFF);
        return new(delay + DecoderDelay, (count * frame.SampleCount) - delay - padding) { FrameCount = count };
    }

    /// <summary>Reads the <c>iTunSMPB</c> comment of an ID3 tag, for a file that decodes to so many samples.</summary>
    public static Mp3Gaps? FromItunesComment(ReadOnlySpan<byte> tags, long decoded)
    {
        var at = Math.Max(tags.IndexOf("iTunSMPB"u8), tags.IndexOf("i\0T\0u\0n\0S\0M\0P\0B"u8));
        if (at < 0) return null;
        // Whichever of ID3's encodings it is in, the figures are what is left without the zeros and byte order marks.
        var text = tags[at..Math.Min(tags.Length, at + LongestTag)].ToArray().Where(letter => letter is > 0 and < 0x80).ToArray();
        if (ItunesFigures().Match(Encoding.ASCII.GetString(text)) is not { Success: true } figures) return null;
        var (delay, padding, stated) = (Figure(1), Figure(2), Figure(3));
        var length = stated > 0 ? stated : decoded - delay - padding;
        if (length <= 0 || delay + length > decoded) return null;
        return new((int)Math.Min(delay < LeastWholeDelay ? delay + DecoderDelay : delay, decoded - length), length);

        long Figure(int group) => long.Parse(figures.Groups[group].ValueSpan, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("^iTunSMPB *[0-9A-Fa-f]{8} ([0-9A-Fa-f]{8}) ([0-9A-Fa-f]{8}) 0{8}([0-9A-Fa-f]{8})")]
    private static partial Regex ItunesFigures();
}
