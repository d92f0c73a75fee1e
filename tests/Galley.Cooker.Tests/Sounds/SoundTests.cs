using Galley.Cooker.Sounds;
using static Galley.Cooker.Tests.Sounds.SoundFiles;

namespace Galley.Cooker.Tests.Sounds;

public class SoundTests
{
    [SkippableTheory]
    [InlineData("cpython/pluck-pcm8.wav", 11025, 3307)]
    [InlineData("cpython/pluck-pcm16.wav", 11025, 3307)]
    [InlineData("cpython/pluck-pcm24.wav", 11025, 3307)]
    [InlineData("scipy/test-44100Hz-2ch-32bit-float-le.wav", 44100, 441)]
    [InlineData("kenney/coin.ogg", 44100, 12643)]
    [InlineData("kenney/placement-a.ogg", 44100, 4410)]
    public void Corpus_sounds_keep_their_length(string path, int sampleRate, int frames)
    {
        var sound = Cook(Audio(path));
        ((ICookedAsset)sound).Validate();
        Assert.Equal((2, sampleRate, frames), (sound.Channels, sound.SampleRate, sound.Frames));
        Assert.Equal((double)frames / sampleRate, sound.Duration, 1e-6);
    }

    [Theory]
    [InlineData(1, 8, "00C0")]
    [InlineData(1, 16, "00800040")]
    [InlineData(1, 24, "000080000040")]
    [InlineData(1, 32, "0000008000000040")]
    [InlineData(3, 32, "000080BF0000003F")]
    [InlineData(3, 64, "000000000000F0BF000000000000E03F")]
    public void Every_sample_format_becomes_16_bits(short encoding, short bits, string samples)
    {
        Assert.Equal([-32768, 16384], Samples(Cook(Wav(encoding, 1, bits, Convert.FromHexString(samples)))));
        Assert.Equal([-32768, 16384], Samples(Cook(Wav(encoding, 2, bits, Convert.FromHexString(samples), speakers: 3))));
    }

    [Fact]
    public void Floats_beyond_full_scale_are_clipped_with_a_warning_and_NaN_is_silent()
    {
        var context = new LooseImportContext("Loud.wav", Wav(3, 1, 32, Bytes(1f, -7f, float.NaN)));
        Assert.Equal([32767, -32768, 0], Samples(new SoundImporter().Import(context)));
        Assert.Contains("clipped", Assert.Single(context.Warnings));
    }

    [Fact]
    public void Surround_keeps_its_sides_shares_the_centre_and_drops_the_subwoofer()
    {
        var oneSpeakerAtATime = Enumerable.Range(0, 36).Select(at => (short)(at % 7 == 0 ? 10000 : 0)).ToArray();
        var sound = Cook(Wav(1, 6, 16, Bytes(oneSpeakerAtATime), speakers: 0x3F));
        Assert.Equal([4142, 0, 0, 4142, 2929, 2929, 0, 0, 2929, 0, 0, 2929], Samples(sound));
    }

    [Theory]
    [InlineData(3, "LRC")]
    [InlineData(4, "LRLR")]
    [InlineData(5, "LRCLR")]
    [InlineData(6, "LRC-LR")]
    [InlineData(7, "LRC-CLR")]
    [InlineData(8, "LRC-LRLR")]
    public void Surround_that_names_no_speakers_has_the_usual_layout(int channels, string sides)
    {
        var gains = Downmix.Gains(channels, speakers: 0);
        Assert.Equal(sides, string.Concat(gains[0].Zip(gains[1], (left, right) => (left, right) switch
        {
            (0, 0) => '-',
            (_, 0) => 'L',
            (0, _) => 'R',
            _ => 'C',
        })));
    }

    [Theory]
    [InlineData(0x11, "8-bit ADPCM")]
    [InlineData(0x31, "GSM")]
    [InlineData(0x55, "MP3")]
    public void Another_encoding_is_named(short encoding, string name) => Assert.Contains(name, Refusal(Wav(encoding, 1, 8, [1, 2])));

    [Fact]
    public void A_WAV_cut_short_before_its_samples_is_an_error()
    {
        var file = Wav(1, 1, 16, [1, 2, 3, 4]);
        for (var length = 0; length < file.Length - 2; length++) Refusal(file[..length]);
    }

    [SkippableFact]
    public void Vorbis_stays_compressed_and_damage_to_it_is_an_error()
    {
        var file = Audio("kenney/coin.ogg");
        Assert.Equal(file, Cook([.. file, .. "TAG"u8]).Data.ToArray());
        Assert.Contains("cut short", Refusal(file[..100]));
        file[^9] ^= 1;
        Assert.Contains("checksum", Refusal(file));
    }

    [Fact]
    public void Opus_is_named() => Assert.Contains("Opus, not Vorbis", Refusal(OnePage([.. "OpusHead"u8, .. new byte[11]])));

    [Fact]
    public void An_Ogg_file_with_whole_pages_and_no_audio_is_an_error() =>
        Assert.Contains("cannot be decoded", Refusal(OnePage([.. "\u0001vorbis"u8, .. new byte[40]])));

    [Fact]
    public void A_mutated_WAV_cooks_or_is_refused()
    {
        Mutations.Survive(new SoundImporter(), Wav(1, 2, 24, new byte[24]), 2000);
        Mutations.Survive(new SoundImporter(), Wav(3, 3, 32, new byte[24], speakers: 7), 2000);
    }

    private static byte[] Audio(string path) => File.ReadAllBytes(Corpus.PathOf($"audio/{path}"));

    private static byte[] OnePage(byte[] packet) => OggPage.Make(OggPage.First | OggPage.Last, 0, 0, [(byte)packet.Length], packet);
}
