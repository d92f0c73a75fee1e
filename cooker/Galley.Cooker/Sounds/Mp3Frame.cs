using NLayer;

namespace Galley.Cooker.Sounds;

/// <summary>One frame of MPEG audio, as NLayer's decoder reads it. Bits past the end of a cut frame read as zeros.</summary>
internal sealed class Mp3Frame : IMpegFrame
{
    private const int HeaderSize = 4, ChecksumSize = 2;

    private readonly int _header;
    private int _bit;

    private Mp3Frame(ReadOnlyMemory<byte> from)
    {
        _header = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(from.Span);
        var padding = Field(9, 1);
        FrameLength = Layer == MpegLayer.LayerI
            ? 4 * ((12 * BitRate / SampleRate) + padding)
            : (SampleCount / 8 * BitRate / SampleRate) + padding;
        Bytes = from[..Math.Min(from.Length, FrameLength)];
    }

    public ReadOnlyMemory<byte> Bytes { get; }

    public int FrameLength { get; }

    public MpegVersion Version => Field(19, 2) switch { 3 => MpegVersion.Version1, 2 => MpegVersion.Version2, _ => MpegVersion.Version25 };

    public MpegLayer Layer => Field(17, 2) switch { 3 => MpegLayer.LayerI, 2 => MpegLayer.LayerII, _ => MpegLayer.LayerIII };

    public bool HasCrc => Field(16, 1) == 0;

    public int BitRateIndex => Field(12, 4);

    public int BitRate => 1000 * (Version == MpegVersion.Version1, Layer) switch
    {
        (true, MpegLayer.LayerI) => 32 * BitRateIndex,
        (true, MpegLayer.LayerII) => Layer2Rates[BitRateIndex],
        (true, _) => Layer3Rates[BitRateIndex],
        (false, MpegLayer.LayerI) => LowLayer1Rates[BitRateIndex],
        (false, _) => LowRates[BitRateIndex],
    };

    public int SampleRateIndex => Field(10, 2);

    public int SampleRate => SampleRates[SampleRateIndex] / Version switch { MpegVersion.Version1 => 1, MpegVersion.Version2 => 2, _ => 4 };

    public MpegChannelMode ChannelMode => (MpegChannelMode)Field(6, 2);

    public int ChannelModeExtension => Field(4, 2);

    public int Channels => ChannelMode == MpegChannelMode.Mono ? 1 : 2;

    public int SampleCount => Layer switch
    {
        MpegLayer.LayerI => 384,
        MpegLayer.LayerIII when Version != MpegVersion.Version1 => 576,
        _ => 1152,
    };

    public bool IsCopyrighted => Field(3, 1) == 1;

    public bool IsCorrupted => false;

    /// <summary>Where a layer III frame's side information ends, if it has no checksum.</summary>
    public int SideInfoEnd => HeaderSize + (Version == MpegVersion.Version1, Channels) switch { (true, 2) => 32, (false, 1) => 9, _ => 17 };

    private static ReadOnlySpan<int> SampleRates => [44100, 48000, 32000];

    // Kilobits a second. The low rates are those of MPEG-2 and 2.5.
    private static ReadOnlySpan<short> Layer2Rates => [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];

    private static ReadOnlySpan<short> Layer3Rates => [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

    private static ReadOnlySpan<short> LowLayer1Rates => [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256];

    private static ReadOnlySpan<short> LowRates => [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

    /// <summary>The frame that the bytes start with, or null if no valid header is there.</summary>
    public static Mp3Frame? At(ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Span is not [0xFF, >= 0xE0 and var kind, var rates, _, ..]) return null;
        var isReserved = ((kind >> 3) & 3) == 1 || ((kind >> 1) & 3) == 0 || rates >> 4 is 0 or 15 || ((rates >> 2) & 3) == 3;
        return isReserved ? null : new(bytes);
    }

    public bool HasFormatOf(Mp3Frame other) => (Layer, SampleRate, Channels) == (other.Layer, other.SampleRate, other.Channels);

    public void Reset() => _bit = 8 * (HeaderSize + (HasCrc ? ChecksumSize : 0));

    public int ReadBits(int bitCount)
    {
        var bytes = Bytes.Span;
        var (window, end) = (0L, _bit + bitCount);
        for (var at = _bit / 8; 8 * at < end; at++) window = (window << 8) + (at < bytes.Length ? bytes[at] : 0);
        _bit = end;
        return (int)((window >> (-end & 7)) & ((1L << bitCount) - 1));
    }

    private int Field(int lowestBit, int bits) => (_header >> lowestBit) & ((1 << bits) - 1);
}
