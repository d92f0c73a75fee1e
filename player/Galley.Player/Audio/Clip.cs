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
    private Task<short[]>? _samples;

    public bool IsLong { get; } = sound.Duration > LongestDecoded;

    public int Channels { get; } = sound.Channels;

    public int SampleRate { get; } = sound.SampleRate;

    /// <summary>The frames that a loop repeats, if they are not all of them.</summary>
    public (int Start, int End)? Loop { get; } = sound.LoopsInPart ? (sound.LoopStart, sound.LoopEnd) : null;

    public int Users { get; set; }

    private bool IsVorbis => _file[0] == 'O';

    private ReadOnlySpan<byte> Extension => IsVorbis ? ".ogg"u8 : ".wav"u8;

    /// <summary>Raylib goes on reading the file, which is pinned for that. The frame count is 0 if it cannot be decoded.</summary>
    public Music OpenStream()
    {
        fixed (byte* extension = Extension, file = _file) return Raylib.LoadMusicStreamFromMemory((sbyte*)extension, file, _file.Length);
    }

    /// <summary>Shares samples that are decoded once. The frame count is 0 if they cannot be.</summary>
    public Raylib_cs.Sound OpenAlias() => (_decoded ??= Decode()) is { FrameCount: > 0 } decoded ? Raylib.LoadSoundAlias(decoded) : default;

    /// <summary>All the samples, interleaved. A long Ogg file is decoded on another thread, and gives false until that is done.</summary>
    public bool TryGetSamples(out ReadOnlySpan<short> samples)
    {
        if (IsVorbis) _samples ??= IsLong ? Task.Run(DecodeSamples) : Task.FromResult(DecodeSamples());
        samples = default;
        if (_samples is { IsCompleted: false }) return false;
        samples = _samples is null ? MemoryMarshal.Cast<byte, short>(_file.AsSpan(WavHeaderSize)) : _samples.Result;
        return true;
    }

    public bool SoundsLike(Clip other) => Loop == other.Loop && _file.AsSpan().SequenceEqual(other._file);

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

    private Wave LoadWave()
    {
        fixed (byte* extension = Extension, file = _file) return Raylib.LoadWaveFromMemory((sbyte*)extension, file, _file.Length);
    }

    private short[] DecodeSamples()
    {
        var wave = LoadWave();
        // Raylib-cs calls the number of frames SampleCount.
        var count = wave.Data is null || wave.Channels != Channels ? 0 : Math.Min((long)wave.SampleCount * Channels, Array.MaxLength);
        var samples = new ReadOnlySpan<short>(wave.Data, (int)count).ToArray();
        Raylib.UnloadWave(wave);
        return samples;
    }

    private Raylib_cs.Sound Decode()
    {
        var wave = LoadWave();
        var decoded = Raylib.LoadSoundFromWave(wave);
        Raylib.UnloadWave(wave);
        return decoded;
    }
}
