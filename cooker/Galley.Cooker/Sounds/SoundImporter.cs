using Galley.Importing;

namespace Galley.Cooker.Sounds;

internal sealed class SoundImporter : AssetImporter<Sound>
{
    public override string Kind => "sound";

    public override IReadOnlyList<string> Extensions { get; } = [".wav", ".ogg"];

    public override Sound Import(ImportContext context)
    {
        var file = context.Bytes.Span;
        var sound = file switch
        {
            _ when file.StartsWith("OggS"u8) => OggReader.Read(context.Bytes),
            { Length: >= 12 } when file.StartsWith("RIFF"u8) && file[8..].StartsWith("WAVE"u8) => WavReader.Read(context),
            _ => throw new ImportException(SoundCodes.NotASound, $"The sound is {NameOf(file)}. Export it as WAV or Ogg Vorbis."),
        };
        if (sound.Frames == 0) throw new ImportException(SoundCodes.Damaged, "The sound has no samples. Export it again.");
        if (sound.SampleRate is < Sound.MinSampleRate or > Sound.MaxSampleRate)
        {
            throw new ImportException(SoundCodes.Unsupported,
                $"The sample rate is {sound.SampleRate} Hz. Export the sound at {Sound.MinSampleRate} to {Sound.MaxSampleRate} Hz.");
        }
        return sound;
    }

    private static string NameOf(ReadOnlySpan<byte> file) => file switch
    {
        [] => "empty",
        [0xFF, >= 0xE0, ..] or [(byte)'I', (byte)'D', (byte)'3', ..] => "an MP3 file",
        _ when file.StartsWith("fLaC"u8) => "a FLAC file",
        _ when file.StartsWith("FORM"u8) => "an AIFF file",
        _ when file.StartsWith("RF64"u8) => "an RF64 file",
        _ when file.StartsWith("RIFX"u8) => "a big-endian RIFX file",
        _ => "in no format that Galley reads",
    };
}
