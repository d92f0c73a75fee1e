using System.Runtime.InteropServices;
using Galley.Importing;
using NVorbis;

namespace Galley.Cooker.Sounds;

/// <summary>
/// Proves that an Ogg file's Vorbis decodes to its end, and cooks it still compressed. The player reads a single stream
/// only, so chained streams are cooked as samples.
/// </summary>
internal static class OggReader
{
    private const int FramesAtOnce = 4096;

    private delegate void LevelReader(ReadOnlySpan<float> levels);

    public static Sound Read(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        var streams = OggStreams.FindVorbis(bytes, file).ConvertAll(pages => new VorbisStream(pages, file));
        try
        {
            return streams is [var only] ? KeepCompressed(only, file) : Join(streams, file);
        }
        catch (SystemException error) when (error is not OutOfMemoryException)
        {
            // NVorbis has no exception of its own: bad packets surface as index, argument, null and data errors.
            throw OggStreams.Damaged($"it cannot be decoded ({error.Message.TrimEnd('.')})");
        }
    }

    private static Sound KeepCompressed(VorbisStream stream, SoundFile file)
    {
        var pages = stream.ToFile();
        using var reader = Open(pages, file);
        long frames = 0;
        ReadAll(reader, levels => frames += levels.Length / reader.Channels);
        if (frames > int.MaxValue)
            throw new ImportException(SoundCodes.Unsupported, $"The Ogg file holds more than {int.MaxValue} frames. Split it.");
        var loop = LoopPoints.FromComments(stream.Comments, (int)frames, reader.SampleRate, file);
        return new()
        {
            Format = SoundFormat.Vorbis,
            Channels = reader.Channels,
            SampleRate = reader.SampleRate,
            Frames = (int)frames,
            // A recording of a broadcast counts frames from long before its start, and the player takes the last count for its length.
            Data = stream.End > frames ? stream.Repack(start: stream.End - frames) : pages,
            LoopStart = loop.Start,
            LoopEnd = loop.End,
        };
    }

    private static Sound Join(List<VorbisStream> streams, SoundFile file)
    {
        file.NoteFlaw($"its {streams.Count} chained streams were joined, and are stored uncompressed");
        List<PcmPart> parts = [];
        long total = 0;
        foreach (var stream in streams)
        {
            using var reader = Open(stream.ToFile(), file);
            List<short> pcm = [];
            ReadAll(reader, levels =>
            {
                PcmPart.CheckSize(total += levels.Length);
                foreach (var level in levels) pcm.Add(PcmPart.Quantize(level));
            });
            parts.Add(new(reader.Channels, reader.SampleRate, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pcm)).ToArray()));
        }
        var joined = PcmPart.Join(parts);
        return joined.ToSound(LoopPoints.FromComments(streams[0].Comments, joined.Frames, joined.SampleRate, file));
    }

    // NVorbis decodes surround sound wrongly, so it cannot be mixed down here.
    private static VorbisReader Open(byte[] pages, SoundFile file)
    {
        var reader = new VorbisReader(new MemoryStream(pages), closeOnDispose: true);
        if (reader.Channels <= 2) return reader;
        using (reader) throw file.NeedsConverting(SoundCodes.Unsupported, $"The Ogg file holds {reader.Channels} channels, not 1 or 2.");
    }

    private static void ReadAll(VorbisReader reader, LevelReader take)
    {
        var buffer = new float[FramesAtOnce * reader.Channels];
        while (reader.ReadSamples(buffer, 0, buffer.Length) is > 0 and var read) take(buffer.AsSpan(0, read));
    }
}
