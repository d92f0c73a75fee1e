using Galley.Importing;

namespace Galley.Cooker.Sounds;

/// <summary>Picks a reader by the file's bytes, so that a file with the wrong ending still cooks.</summary>
internal sealed class SoundImporter : AssetImporter<Sound>
{
    public override string Kind => "sound";

    public override IReadOnlyList<string> Extensions { get; } = [".wav", ".ogg", ".mp3"];

    public override Sound Import(ImportContext context)
    {
        var file = new SoundFile(context);
        var sound = Read(file);
        if (sound.Frames == 0) throw new ImportException(SoundCodes.Damaged, "The sound has no samples. Export it again.");
        PcmPart.CheckRate(sound.SampleRate);
        file.WarnOfFlaws();
        return sound;
    }

    private static Sound Read(SoundFile file)
    {
        var bytes = file.Context.Bytes;
        if (bytes.IsEmpty) throw new ImportException(SoundCodes.NotASound, "The sound is empty. Export it as WAV or Ogg Vorbis.");
        var body = bytes[Id3Tags.LengthAtStart(bytes.Span)..];
        var (isOgg, isWav) = (body.Span.StartsWith("OggS"u8), WavChunks.IsWav(body.Span));
        if ((isOgg || isWav) && body.Length < bytes.Length) file.NoteFlaw("a stray tag before it was skipped");
        if (isOgg) return OggReader.Read(body, file);
        if (isWav) return WavReader.Read(body, file);
        if (ForeignSounds.NameOf(body.Span) is { } format) throw file.NeedsConverting(SoundCodes.NotASound, $"The sound is {format}.");
        return Mp3Reader.TryDecode(bytes, file)?.ToSound() ?? throw new ImportException(
            SoundCodes.NotASound, "The sound is in no format that Galley reads. Export it as WAV, Ogg Vorbis or MP3.");
    }
}
