using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

internal enum WavEncoding { Pcm = 1, MicrosoftAdpcm = 2, Float = 3, ALaw = 6, MuLaw = 7, ImaAdpcm = 0x11, Mpeg = 0x50, Mp3 = 0x55 }

/// <summary>A WAV's format chunk. A block is one frame, or for ADPCM a run of frames that decodes alone.</summary>
internal sealed record WavFormat(WavEncoding Encoding, int Channels, int SampleRate, int BlockSize, int Bits, uint Speakers)
{
    public const int MostChannels = 32;

    private const int Extensible = 0xFFFE;

    // Places in the chunk, and its sizes without the extension and with it.
    private const int ChannelsAt = 2, SampleRateAt = 4, BlockSizeAt = 12, BitsAt = 14, SpeakersAt = 20, ExtendedEncodingAt = 24;
    private const int PlainSize = 16, ExtendedSize = 40;

    /// <summary>Bytes in a sample. One of 17 to 24 bits may be padded to four; any other block size that disagrees is a mistake.</summary>
    public int SampleSize => Bits == 0 || (Bits is > 16 and <= 24 && BlockSize == 4 * Channels) ? BlockSize / Channels : (Bits + 7) / 8;

    /// <summary>What a refusal calls it.</summary>
    public string Name => Encoding switch
    {
        WavEncoding.Pcm => $"{8 * SampleSize}-bit PCM",
        WavEncoding.Float => $"{8 * SampleSize}-bit floats",
        WavEncoding.ImaAdpcm or WavEncoding.MicrosoftAdpcm => $"{Bits}-bit ADPCM in {Channels} channels",
        (WavEncoding)0x20 => "Yamaha ADPCM",
        (WavEncoding)0x31 => "GSM 6.10",
        (WavEncoding)0xFF or (WavEncoding)0x1610 => "AAC",
        >= (WavEncoding)0x160 and <= (WavEncoding)0x166 => "WMA or XMA",
        (WavEncoding)0x2000 => "AC-3",
        (WavEncoding)0xF1AC => "FLAC",
        _ => $"encoding 0x{(int)Encoding:X4}",
    };

    public static WavFormat Read(ReadOnlySpan<byte> chunk)
    {
        if (chunk.Length < PlainSize) throw WavChunks.Damaged("its format is cut short");
        int encoding = ReadUInt16LittleEndian(chunk), channels = ReadUInt16LittleEndian(chunk[ChannelsAt..]);
        uint speakers = 0;
        if (encoding == Extensible)
        {
            if (chunk.Length < ExtendedSize) throw WavChunks.Damaged("its format is cut short");
            speakers = ReadUInt32LittleEndian(chunk[SpeakersAt..]);
            encoding = ReadUInt16LittleEndian(chunk[ExtendedEncodingAt..]);
        }
        if (channels < 1) throw WavChunks.Damaged("it has no channels");
        if (channels > MostChannels)
            throw new ImportException(SoundCodes.Unsupported, $"The sound has {channels} channels, and the limit is {MostChannels}.");
        return new((WavEncoding)encoding, channels, ReadInt32LittleEndian(chunk[SampleRateAt..]),
            ReadUInt16LittleEndian(chunk[BlockSizeAt..]), ReadUInt16LittleEndian(chunk[BitsAt..]), speakers);
    }
}
