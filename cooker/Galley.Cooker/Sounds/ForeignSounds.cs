namespace Galley.Cooker.Sounds;

/// <summary>Names the sound formats that Galley does not read, so that a refusal can say what a misnamed file really is.</summary>
internal static class ForeignSounds
{
    public static string? NameOf(ReadOnlySpan<byte> file) => file switch
    {
        [0xFF, 0xF0 or 0xF1 or 0xF8 or 0xF9, ..] => "an AAC file",
        [_, _, _, _, .. var box] when box.StartsWith("ftyp"u8) => "an MP4 or M4A file, which usually holds AAC",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => "a WebM or Matroska file",
        [0x30, 0x26, 0xB2, 0x75, ..] => "a WMA file",
        [0x0B, 0x77, ..] => "an AC-3 file",
        [0, 0, 1, 0xBA, ..] => "an MPEG video file",
        { Length: > 12 } when file.StartsWith("RIFF"u8) && file[8..].StartsWith("AVI "u8) => "an AVI file",
        _ when file.StartsWith("fLaC"u8) => "a FLAC file",
        _ when file.StartsWith("FORM"u8) => "an AIFF file",
        _ when file.StartsWith("RIFX"u8) => "a big-endian RIFX file",
        _ when file.StartsWith("riff"u8) => "a Wave64 file",
        _ when file.StartsWith("caff"u8) => "a Core Audio (CAF) file",
        _ when file.StartsWith(".snd"u8) => "a Sun AU file",
        _ when file.StartsWith("wvpk"u8) => "a WavPack file",
        _ when file.StartsWith("#!AMR"u8) => "an AMR file",
        _ => null,
    };

    /// <summary>The codec of an Ogg stream by its first packet, or null for what is not sound.</summary>
    public static string? CodecOf(ReadOnlySpan<byte> packet) => packet switch
    {
        _ when packet.StartsWith("OpusHead"u8) => "Opus",
        _ when packet.StartsWith("\u007FFLAC"u8) || packet.StartsWith("fLaC"u8) => "FLAC",
        _ when packet.StartsWith("Speex"u8) => "Speex",
        _ => null,
    };
}
