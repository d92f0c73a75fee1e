using System.Text;
using Galley.Cooker.Sounds;
using static Galley.Cooker.Tests.Sounds.SoundFiles;

namespace Galley.Cooker.Tests.Sounds;

public class Mp3Tests
{
    // Two decoders round differently.
    private const int Rounding = 2;

    // At 48,000 Hz and 128 kilobits a second, every frame is this long.
    private const int FrameSize = 384;

    private static byte[] Even => field ??= Ffmpeg.Encode("Sound.mp3", "-ar 48000 -b:a 128k -id3v2_version 0");

    [SkippableTheory]
    [InlineData("-b:a 320k", 44100, 2)]
    [InlineData("-q:a 2", 44100, 2)]
    [InlineData("-q:a 6 -ac 1 -ar 48000", 48000, 1)]
    [InlineData("-joint_stereo 0 -ar 32000", 32000, 2)]
    [InlineData("-ar 24000", 24000, 2)]
    [InlineData("-ar 22050 -ac 1 -b:a 16k", 22050, 1)]
    [InlineData("-ar 16000 -q:a 4", 16000, 2)]
    [InlineData("-ar 12000", 12000, 2)]
    [InlineData("-ar 11025 -ac 1", 11025, 1)]
    [InlineData("-ar 8000 -ac 1", 8000, 1)]
    [InlineData("-ar 8000", 8000, 2)]
    public void It_is_gapless_and_sounds_as_in_ffmpeg(string options, int rate, int channels)
    {
        var file = Ffmpeg.Encode("Sound.mp3", options, seconds: "1");
        var sound = CookClean(file);
        Assert.Equal((rate, rate, channels), (sound.Frames, sound.SampleRate, sound.Channels));
        SoundsAlike(Ffmpeg.Decode(file), Samples(sound), Rounding);
    }

    [SkippableTheory]
    [InlineData(8000)]
    [InlineData(11025)]
    [InlineData(12000)]
    [InlineData(16000)]
    [InlineData(22050)]
    [InlineData(24000)]
    [InlineData(32000)]
    [InlineData(44100)]
    [InlineData(48000)]
    public void Bursts_of_noise_in_every_band_sound_as_in_ffmpeg(int rate)
    {
        var bursts = "aeval='val(0)/4+(random(0)-0.5)*exp(-40*mod(t,0.13))|val(1)/4+(random(1)-0.5)/9'";
        var file = Ffmpeg.Encode("Sound.mp3", $"-af {bursts} -ar {rate} -q:a 0", seconds: "2");
        SoundsAlike(Ffmpeg.Decode(file), Samples(CookClean(file)), Rounding);
    }

    [SkippableTheory]
    [InlineData("Sound.mp3", "-write_xing 0")]
    [InlineData("Sound.mp2", "")]
    [InlineData("Sound.wav", "-c:a libmp3lame")]
    public void With_no_word_of_its_gaps_every_frame_is_kept(string name, string options)
    {
        var file = Ffmpeg.Encode(name, options);
        SoundsAlike(Ffmpeg.Decode(file), Samples(CookClean(file)), name == "Sound.mp2" ? 16 : Rounding);
    }

    [SkippableTheory]
    [InlineData("latin1", 576)]
    [InlineData("utf-16", 576)]
    [InlineData("utf-16BE", 1105)]
    public void An_iTunes_comment_makes_it_gapless(string encoding, int delay)
    {
        var comment = Encoding.GetEncoding(encoding).GetBytes($"iTunSMPB\0 00000000 {delay:X8} 00000300 {24000:X16} 00000000");
        Assert.Equal(Samples(Cook(Even)), Samples(CookClean([.. Id3v2([.. "COMM\0\0\0\0\0\0\0eng"u8, .. comment]), .. Even[FrameSize..]])));
    }

    [SkippableFact]
    public void Tags_are_skipped_even_where_a_cover_looks_like_frames() =>
        Assert.Equal(Samples(Cook(Even)), Samples(CookClean([.. Id3v2(Even), .. Id3v2([1]), .. new byte[70], .. Even, .. Ape, .. Id3v1])));

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(22)]
    public void Junk_between_frames_is_skipped_with_a_warning(int frame)
    {
        var junk = new byte[900];
        new Random(frame).NextBytes(junk);
        Even[..4].CopyTo(junk, 100);
        byte[] file = [.. Even[..(frame * FrameSize)], .. junk, .. Even[(frame * FrameSize)..]];
        Assert.Equal(Samples(Cook(Even)), Samples(CookWarned(file, "stray bytes")));
    }

    [SkippableFact]
    public void A_cut_last_frame_leaves_the_rest_as_it_was()
    {
        var file = Even[..^150];
        var samples = Samples(CookWarned(file, "cut short"));
        Assert.Equal(Ffmpeg.Decode(file).Length, samples.Length);
        Assert.Equal(Samples(Cook(Even))[..^2304], samples[..^2304]);
    }

    [SkippableFact]
    public void Joined_files_are_each_gapless_and_take_the_widest_format()
    {
        Assert.Equal([.. Samples(Cook(Even)), .. Samples(Cook(Even))], Samples(CookClean([.. Even, .. Id3v1, .. Id3v2([1]), .. Even])));
        var mixed = CookClean([.. Ffmpeg.Encode("Sound.mp3", "-ar 24000 -ac 1"), .. Even]);
        Assert.Equal((48000, 48000, 2), (mixed.Frames, mixed.SampleRate, mixed.Channels));
    }

    [Fact]
    public void Hours_of_tiny_frames_are_refused_before_they_are_decoded()
    {
        byte[] frame = [0xFF, 0xF3, 0x14, 0, .. new byte[20]];
        Assert.Contains("256 MB", Refusal([.. Enumerable.Repeat(frame, 120_000).SelectMany(bytes => bytes)]));
    }

    [Fact]
    public void Noise_is_not_taken_for_an_MP3()
    {
        var noise = new byte[4_000_000];
        new Random(1).NextBytes(noise);
        Assert.Contains("no format", Refusal(noise));
    }

    [SkippableTheory]
    [InlineData("-q:a 9")]
    [InlineData("-ar 8000 -ac 1")]
    public void A_mutated_MP3_cooks_or_is_refused(string options) =>
        Mutations.Survive(new SoundImporter(), Ffmpeg.Encode("Sound.mp3", options, "0.05"), 600);
}
