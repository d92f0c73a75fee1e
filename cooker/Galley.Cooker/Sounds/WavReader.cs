using System.Runtime.CompilerServices;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Turns integer or floating-point WAV into 16-bit mono or stereo.</summary>
internal static class WavReader
{
    private const int Pcm = 1;
    private const int Float = 3;
    private const int Extensible = 0xFFFE;
    private const int MostChannels = 32;
    private const int RiffHeaderSize = 12, ChunkHeaderSize = 8;

    // Places in the format chunk, and its sizes without the extension and with it.
    private const int ChannelsAt = 2, SampleRateAt = 4, FrameSizeAt = 12, BitsAt = 14, SpeakersAt = 20, ExtendedEncodingAt = 24;
    private const int PlainSize = 16, ExtendedSize = 40;

    public static Sound Read(ImportContext context)
    {
        var format = ReadFormat(Chunk(context.Bytes.Span, "fmt "u8, "format"));
        var samples = Chunk(context.Bytes.Span, "data"u8, "sample data");
        var frames = samples.Length / (format.Channels * format.SampleSize);
        var channels = Math.Min(format.Channels, 2);
        if (2L * frames * channels > Array.MaxLength)
            throw new ImportException(SoundCodes.Unsupported, "The sound is over 2 GB as 16-bit samples. Export it as Ogg Vorbis.");

        var pcm = new byte[2 * frames * channels];
        if (format is { SampleSize: 2, Channels: <= 2 }) samples[..pcm.Length].CopyTo(pcm);
        else if (Convert(samples, format, pcm) is > 0 and var clipped)
            context.Warn(SoundCodes.Clipped, $"{clipped} samples are beyond full scale and were clipped. Lower the sound's level.");
        if (format.Channels > 2)
            context.Warn(SoundCodes.MixedDown, $"The sound's {format.Channels} channels were mixed down. Export it as mono or stereo.");
        return new() { Channels = channels, SampleRate = format.SampleRate, Frames = frames, Data = pcm };
    }

    private static ReadOnlySpan<byte> Chunk(ReadOnlySpan<byte> file, ReadOnlySpan<byte> id, string name)
    {
        for (var rest = file[RiffHeaderSize..]; rest.Length >= ChunkHeaderSize;)
        {
            var size = ReadUInt32LittleEndian(rest[4..]);
            var body = rest[ChunkHeaderSize..];
            if (rest.StartsWith(id))
            {
                // A program that writes to a pipe cannot go back to fill in the size, and leaves one near the greatest.
                if (size >= 0x7FFF0000) return body;
                return size <= body.Length ? body[..(int)size] : throw Damaged($"its {name} is cut short");
            }
            if (size >= body.Length) break;
            // An odd chunk is followed by a zero, which some programs leave out.
            rest = body[(int)size..];
            if (size % 2 == 1 && rest[0] == 0) rest = rest[1..];
        }
        throw Damaged($"it has no {name}");
    }

    private static Format ReadFormat(ReadOnlySpan<byte> chunk)
    {
        if (chunk.Length < PlainSize) throw Damaged("its format is cut short");
        int encoding = ReadUInt16LittleEndian(chunk), channels = ReadUInt16LittleEndian(chunk[ChannelsAt..]);
        int frameSize = ReadUInt16LittleEndian(chunk[FrameSizeAt..]), bits = ReadUInt16LittleEndian(chunk[BitsAt..]);
        uint speakers = 0;
        if (encoding == Extensible)
        {
            if (chunk.Length < ExtendedSize) throw Damaged("its format is cut short");
            speakers = ReadUInt32LittleEndian(chunk[SpeakersAt..]);
            encoding = ReadUInt16LittleEndian(chunk[ExtendedEncodingAt..]);
        }
        if (channels < 1) throw Damaged("it has no channels");
        if (channels > MostChannels)
            throw new ImportException(SoundCodes.Unsupported, $"The sound has {channels} channels, and the limit is {MostChannels}.");

        var size = Math.Max((bits + 7) / 8, frameSize / channels);
        if ((encoding, size) is not ((Pcm, >= 1 and <= 4) or (Float, 4 or 8)))
            throw new ImportException(SoundCodes.Unsupported, $"The WAV holds {NameOf(encoding, size)}. Export it as 16-bit PCM.");
        return new(encoding == Float, size, channels, ReadInt32LittleEndian(chunk[SampleRateAt..]), speakers);
    }

    private static string NameOf(int encoding, int size) => encoding switch
    {
        Pcm => $"{8 * size}-bit PCM",
        Float => $"{8 * size}-bit floats",
        2 => "Microsoft ADPCM",
        6 => "A-law",
        7 => "mu-law",
        0x11 => "IMA ADPCM",
        0x31 => "GSM 6.10",
        0x50 or 0x55 => "MPEG audio (MP3)",
        _ => $"encoding 0x{encoding:X4}",
    };

    /// <summary>Returns how many samples were clipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Convert(ReadOnlySpan<byte> samples, Format format, Span<byte> pcm)
    {
        var gains = Downmix.Gains(format.Channels, format.Speakers);
        var clipped = 0;
        for (; !pcm.IsEmpty; samples = samples[(format.Channels * format.SampleSize)..])
        {
            foreach (var side in gains)
            {
                double level = 0;
                for (var channel = 0; channel < side.Length; channel++)
                    if (side[channel] != 0) level += side[channel] * Sample(samples[(channel * format.SampleSize)..], format);
                if (Math.Abs(level) > 1.001) clipped++;
                WriteInt16LittleEndian(pcm, double.IsNaN(level) ? default : (short)Math.Clamp(Math.Round(level * 32768), -32768, 32767));
                pcm = pcm[2..];
            }
        }
        return clipped;
    }

    private static double Sample(ReadOnlySpan<byte> bytes, Format format) => format.SampleSize switch
    {
        1 => (bytes[0] - 128) / 128.0,
        2 => ReadInt16LittleEndian(bytes) / 32768.0,
        3 => ((ReadInt16LittleEndian(bytes[1..]) << 8) | bytes[0]) / 8388608.0,
        4 => format.IsFloat ? ReadSingleLittleEndian(bytes) : ReadInt32LittleEndian(bytes) / 2147483648.0,
        _ => ReadDoubleLittleEndian(bytes),
    };

    private static ImportException Damaged(string cause) => new(SoundCodes.Damaged, $"The WAV is damaged: {cause}. Export it again.");

    private readonly record struct Format(bool IsFloat, int SampleSize, int Channels, int SampleRate, uint Speakers);
}
