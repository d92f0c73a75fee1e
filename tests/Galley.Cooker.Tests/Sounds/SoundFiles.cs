using System.Runtime.InteropServices;
using System.Text;
using Galley.Cooker.Sounds;
using Galley.Importing;

namespace Galley.Cooker.Tests.Sounds;

/// <summary>Makes sound files byte by byte, and cooks them.</summary>
internal static class SoundFiles
{
    public static byte[] Id3v1 => [.. "TAG"u8, .. Enumerable.Repeat((byte)'x', 125)];

    /// <summary>Its one value looks like the start of an MP3 frame.</summary>
    public static byte[] Ape =>
    [
        .. "APETAGEX"u8, .. Bytes(2000, 46, 1, 0xA0 << 24, 0, 0), .. Bytes(4, 2), .. "K\0"u8, 0xFF, 0xFB, 0x90, 0,
        .. "APETAGEX"u8, .. Bytes(2000, 46, 1, 0x80 << 24, 0, 0),
    ];

    public static byte[] Id3v2(byte[] body) =>
        [.. "ID3"u8, 3, 0, 0, 0, (byte)(body.Length >> 14), (byte)((body.Length >> 7) & 127), (byte)(body.Length & 127), .. body];

    public static Sound Cook(byte[] file) => Import(file).Sound;

    /// <summary>Cooks a file that must give no warning.</summary>
    public static Sound CookClean(byte[] file)
    {
        var (sound, warnings) = Import(file);
        Assert.Empty(warnings);
        return sound;
    }

    /// <summary>Cooks a file that must give one warning, with these words in it.</summary>
    public static Sound CookWarned(byte[] file, string words)
    {
        var (sound, warnings) = Import(file);
        Assert.Contains(words, Assert.Single(warnings), StringComparison.Ordinal);
        return sound;
    }

    public static string Refusal(byte[] file) => Assert.Throws<ImportException>(() => Cook(file)).Message;

    public static short[] Samples(Sound sound) => MemoryMarshal.Cast<byte, short>(sound.Data.Span).ToArray();

    public static byte[] Bytes<T>(params T[] values) where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static byte[] Chunk(string id, byte[] body) => [.. Encoding.ASCII.GetBytes(id), .. Bytes(body.Length), .. body];

    public static byte[] Riff(params byte[][] chunks) => Chunk("RIFF", [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)]);

    /// <summary>With speakers, it is WAVE_FORMAT_EXTENSIBLE.</summary>
    public static byte[] Format(short encoding = 1, short channels = 1, short bits = 16, int? speakers = null)
    {
        byte[] extension = speakers is { } mask ? [.. Bytes<short>(22, bits), .. Bytes(mask, encoding, 0, 0, 0)] : [];
        return Chunk("fmt ",
        [
            .. Bytes(speakers is null ? encoding : (short)-2, channels), .. Bytes(8000, 1000 * channels * bits),
            .. Bytes((short)(channels * bits / 8), bits), .. extension,
        ]);
    }

    /// <summary>An odd chunk always comes before the samples.</summary>
    public static byte[] Wav(short encoding, short channels, short bits, byte[] samples, int? speakers = null) =>
        Riff(Format(encoding, channels, bits, speakers), [.. Chunk("note", [1, 2, 3]), 0], Chunk("data", samples));

    /// <summary>Checks the length exactly, and every sample to within a tolerance.</summary>
    public static void SoundsAlike(short[] expected, short[] actual, int tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(expected.Zip(actual, (left, right) => Math.Abs(left - right)).Max(), 0, tolerance);
    }

    private static (Sound Sound, List<string> Warnings) Import(byte[] file)
    {
        var context = new LooseImportContext("Sound.wav", file);
        var sound = new SoundImporter().Import(context);
        ((ICookedAsset)sound).Validate();
        return (sound, context.Warnings);
    }
}
