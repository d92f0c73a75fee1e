using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Audio;

/// <summary>
/// A sound as Raylib needs it, shared by its channels. It is a copy, as a live edit may unmount the package while it plays.
/// </summary>
internal sealed unsafe class Clip(Sound sound) : IDisposable
{
    private const float LongestDecoded = 10;
    private const int WavHeaderSize = 44;

    private readonly byte[] _file = FileOf(sound);
    private Raylib_cs.Sound? _decoded;

    public bool IsLong { get; } = sound.Duration > LongestDecoded;

    public int Users { get; set; }

    private ReadOnlySpan<byte> Extension => _file[0] == 'O' ? ".ogg"u8 : ".wav"u8;

    /// <summary>Raylib goes on reading the file, which is pinned for that. The frame count is 0 if it cannot be decoded.</summary>
    public Music OpenStream()
    {
        fixed (byte* extension = Extension, file = _file) return Raylib.LoadMusicStreamFromMemory((sbyte*)extension, file, _file.Length);
    }

    /// <summary>Shares samples that are decoded once. The frame count is 0 if they cannot be.</summary>
    public Raylib_cs.Sound OpenAlias() => (_decoded ??= Decode()) is { FrameCount: > 0 } decoded ? Raylib.LoadSoundAlias(decoded) : default;

    public bool SoundsLike(Clip other) => _file.AsSpan().SequenceEqual(other._file);

    public void Dispose()
    {
        if (_decoded is { FrameCount: > 0 } decoded) Raylib.UnloadSound(decoded);
    }

    private static byte[] FileOf(Sound sound)
    {
        var length = sound.Data.Length;
        var frameSize = 2 * sound.Channels;
        var file = GC.AllocateUninitializedArray<byte>(length + (sound.Format == SoundFormat.Vorbis ? 0 : WavHeaderSize), pinned: true);
        sound.Data.Span.CopyTo(file.AsSpan(^length));
        if (sound.Format == SoundFormat.Vorbis) return file;
        const int FormatSize = 16, Pcm = 1, SampleBits = 16;
        ReadOnlySpan<int> header =
        [
            Tag("RIFF"u8), file.Length - 8, Tag("WAVE"u8),
            Tag("fmt "u8), FormatSize,
            Shorts(Pcm, sound.Channels), sound.SampleRate, sound.SampleRate * frameSize, Shorts(frameSize, SampleBits),
            Tag("data"u8), length,
        ];
        MemoryMarshal.AsBytes(header).CopyTo(file);
        return file;

        static int Tag(ReadOnlySpan<byte> letters) => MemoryMarshal.Read<int>(letters);

        static int Shorts(int first, int second) => first | (second << 16);
    }

    private Raylib_cs.Sound Decode()
    {
        Wave wave;
        fixed (byte* extension = Extension, file = _file) wave = Raylib.LoadWaveFromMemory((sbyte*)extension, file, _file.Length);
        var decoded = Raylib.LoadSoundFromWave(wave);
        Raylib.UnloadWave(wave);
        return decoded;
    }
}
