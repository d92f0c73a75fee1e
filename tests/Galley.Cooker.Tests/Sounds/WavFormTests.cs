using Galley.Cooker.Sounds;
using static Galley.Cooker.Tests.Sounds.SoundFiles;

namespace Galley.Cooker.Tests.Sounds;

public class WavFormTests
{
    private static readonly short[] Ramp = [.. Enumerable.Range(0, 1000).Select(frame => (short)((31 * frame) + 1))];

    private static byte[] Data => Chunk("data", Bytes(Ramp));

    [SkippableTheory]
    [InlineData("-c:a adpcm_ima_wav")]
    [InlineData("-c:a adpcm_ima_wav -ac 1")]
    [InlineData("-c:a adpcm_ima_wav -ar 96000")]
    [InlineData("-c:a adpcm_ms")]
    [InlineData("-c:a adpcm_ms -ac 1 -block_size 256")]
    [InlineData("-c:a adpcm_ms -ar 96000")]
    [InlineData("-c:a pcm_alaw")]
    [InlineData("-c:a pcm_mulaw")]
    [InlineData("-rf64 always")]
    [InlineData("-write_bext 1 -write_peak on")]
    public void Each_form_gives_the_samples_that_ffmpeg_reads(string options)
    {
        var file = Ffmpeg.Encode("Sound.wav", options);
        var sound = CookClean(file);
        Assert.InRange(sound.Duration, 0.5, 0.55);
        Assert.Equal(Ffmpeg.Decode(file)[..(sound.Frames * sound.Channels)], Samples(sound));
    }

    [SkippableTheory]
    [InlineData(6)]
    [InlineData(7)]
    public void Every_code_of_both_laws_expands_as_in_ffmpeg(short law)
    {
        var file = Wav(law, 1, 8, [.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        Assert.Equal(Ffmpeg.Decode(file), Samples(CookClean(file)));
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(3, 18)]
    [InlineData(900, 18)]
    public void The_stated_length_of_ADPCM_trims_only_the_last_block(int stated, int frames)
    {
        var format = Chunk("fmt ", [.. Bytes<short>(0x11, 1), .. Bytes(8000, 4000), .. Bytes<short>(8, 4)]);
        Assert.Equal(frames, CookClean(Riff(format, Chunk("fact", Bytes(stated)), Chunk("data", new byte[16]))).Frames);
    }

    [Theory]
    [InlineData("RF64")]
    [InlineData("BW64")]
    public void A_long_form_takes_its_length_from_its_own_chunk(string signature)
    {
        var riff = Riff(Chunk("ds64", [.. Bytes(0L, 2000, 1000), .. Bytes(0)]), Format(), WithSize(-1), Chunk("LIST", new byte[20]));
        Assert.Equal(Ramp, Samples(CookClean([.. signature.Select(letter => (byte)letter), .. Bytes(-1), .. riff[8..]])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2044)]
    [InlineData(1_000_000)]
    public void A_wrong_length_reads_to_the_end_with_a_warning(int stated)
    {
        Assert.Equal(Ramp, Samples(CookWarned(Riff(Format(), WithSize(stated)), "where there are 2000")));
        Assert.Equal(Ramp, Samples(CookWarned([.. Riff(Format(), WithSize(stated == 2044 ? 2400 : stated)), .. Id3v1], "stray")));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0x7FFFF000)]
    public void A_streamed_size_reads_to_the_end(int stated) => Assert.Equal(Ramp, Samples(CookClean(Riff(Format(), WithSize(stated)))));

    [Fact]
    public void Samples_of_a_wrong_length_do_not_run_on_into_the_chunks_after_them()
    {
        var file = Riff(Format(), WithSize(9000), Sampler([0, 0, 5, 9, 0, 0]), Chunk("LIST", [.. "INFOx"u8]), [0]);
        var sound = CookWarned(file, "where there are 2000");
        Assert.Equal((1000, 10), (sound.Frames, sound.LoopEnd));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(16)]
    public void A_wrong_block_size_is_ignored(byte size)
    {
        var format = Format();
        format[20] = size;
        Assert.Equal(Ramp, Samples(CookWarned(Riff(format, Data), "block size")));
    }

    [Fact]
    public void Samples_of_24_bits_may_be_padded_to_32()
    {
        var format = Format(bits: 32);
        format[22] = 24;
        Assert.Equal([-2, 3], Samples(CookClean(Riff(format, Chunk("data", Bytes(-2 << 16, 3 << 16))))));
    }

    [Fact]
    public void A_file_that_lost_a_little_cooks_and_one_that_lost_much_does_not()
    {
        Assert.Equal(Ramp[..950], Samples(CookWarned(Riff(Format(), Data)[..^99], "1901")));
        Assert.Contains("cut short", Refusal(Riff(Format(), Data)[..1000]));
    }

    [Fact]
    public void Stray_tags_and_a_missing_pad_byte_cost_one_warning()
    {
        byte[] unpadded = Riff(Format(), Chunk("note", [1]), Data), whole = Riff(Format(), Data);
        Assert.Equal(Ramp, Samples(CookWarned(unpadded, "pad byte")));
        Assert.Equal(Ramp, Samples(CookWarned([.. Id3v2(new byte[40]), 0, 0, .. whole], "before")));
        Assert.Equal(Ramp, Samples(CookWarned([.. whole, .. Id3v2(new byte[40])], "after")));
        Assert.Equal(Ramp, Samples(CookWarned([.. Ape, .. unpadded, .. Ape, .. Id3v1], "after")));
    }

    [Fact]
    public void Chunks_may_come_in_any_order_and_a_pad_byte_need_not_be_zero() =>
        Assert.Equal(Ramp, Samples(CookClean(Riff([.. Chunk("JUNK", [1]), 32], Data, Chunk("id3 ", Id3v2(new byte[4])), Format()))));

    [Theory]
    [InlineData(200, 699, 700)]
    [InlineData(200, 999, 1000)]
    [InlineData(200, 1000, 1000)]
    public void A_loop_includes_its_last_frame_and_may_come_before_the_samples(int start, int last, int end)
    {
        var sampler = Sampler([0, 0, start, last, 0, 0]);
        Assert.All([CookClean(Riff(Format(), Data, sampler)), CookClean(Riff(sampler, Format(), Data))],
            sound => Assert.Equal((start, end, 1000), (sound.LoopStart, sound.LoopEnd, sound.Frames)));
    }

    [Theory]
    [InlineData("ping-pong", 10, 0, 1, 5, 9, 0, 0)]
    [InlineData("backward", 10, 0, 2, 5, 9, 0, 0)]
    [InlineData("count of 3", 10, 0, 0, 5, 9, 0, 3)]
    [InlineData("first of its 2 loops", 10, 0, 1, 5, 9, 0, 0, 1, 0, 20, 30, 0, 0)]
    [InlineData("was cut", 1000, 0, 0, 5, 4000, 0, 0)]
    [InlineData("whole sound", 0, 0, 0, 9, 5, 0, 0)]
    [InlineData("whole sound", 0, 0, 0, -2, -1, 0, 0)]
    public void What_a_loop_loses_gets_one_warning(string words, int end, params int[] loops) =>
        Assert.Equal(end, CookWarned(Riff(Format(), Data, Sampler(loops)), words).LoopEnd);

    [Fact]
    public void Inspect_gives_the_duration_and_the_loop()
    {
        var described = ((ICookedAsset)Cook(Riff(Format(), Data, Sampler([0, 0, 500, 999, 0, 0])))).Describe();
        var loop = Assert.IsType<Dictionary<string, object?>>(described["loop"]);
        Assert.Equal([0.125f, 0.0625f, 0.125f], [described["duration"], loop["start"], loop["end"]]);
    }

    [SkippableTheory]
    [InlineData("-c:a adpcm_ima_wav -block_size 32")]
    [InlineData("-c:a adpcm_ms -block_size 32")]
    [InlineData("-c:a pcm_alaw -rf64 always")]
    public void A_mutated_form_cooks_or_is_refused(string options) => Mutations.Survive(
        new SoundImporter(), [.. Ffmpeg.Encode("Sound.wav", options, "0.002"), .. Sampler([0, 0, 5, 9, 0, 0]), .. Ape], 3000);

    [SkippableTheory]
    [InlineData("Sound.flac", "", "FLAC")]
    [InlineData("Sound.aac", "", "AAC")]
    [InlineData("Sound.m4a", "", "M4A")]
    [InlineData("Sound.aiff", "", "AIFF")]
    [InlineData("Sound.wma", "", "WMA")]
    [InlineData("Sound.webm", "", "WebM")]
    [InlineData("Sound.opus", "", "Opus")]
    [InlineData("Sound.ogg", "-ac 6", "6 channels")]
    [InlineData("Sound.oga", "-c:a flac", "FLAC")]
    [InlineData("Sound.wav", "-c:a adpcm_yamaha", "Yamaha")]
    public void Another_format_is_named_and_the_rule_that_is_offered_converts_it(string name, string options, string format)
    {
        var file = Ffmpeg.Encode(name, options);
        Assert.Contains(format, Refusal([.. Id3v2(new byte[9]), .. file]));
        Assert.EndsWith("""convert: [{match: "/Game/Sound.wav", to: wav, run: [ffmpeg, -i, "{input}", "{output}"]}]""", Refusal(file));
        Assert.InRange(Cook(Ffmpeg.Convert(file, "Converted.wav")).Duration, 0.45, 0.56);
    }

    private static byte[] WithSize(int size) => [.. "data"u8, .. Bytes(size), .. Bytes(Ramp)];

    private static byte[] Sampler(int[] loops) => Chunk("smpl", Bytes([0, 0, 0, 60, 0, 0, 0, loops.Length / 6, 0, .. loops]));
}
