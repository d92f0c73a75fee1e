using Galley.Cooker.Sounds;
using Galley.Importing;
using static Galley.Cooker.Tests.Sounds.SoundFiles;

namespace Galley.Cooker.Tests.Sounds;

public class OggFormTests
{
    private const int Frames = 22050;

    private static byte[] Plain => field ??= Encode("-page_duration 100000");

    [SkippableFact]
    public void A_sound_file_is_kept_as_it_is() => Assert.Equal(Plain, CookClean(Plain).Data.ToArray());

    [SkippableFact]
    public void A_video_stream_before_the_sound_is_left_out()
    {
        var sound = CookWarned(Encode("-f lavfi -i color=s=16x16:d=0.5 -map 1 -map 0 -c:v libtheora -c:a libvorbis"), "other streams");
        Assert.Equal((SoundFormat.Vorbis, Frames), (sound.Format, sound.Frames));
        Assert.Single(PagesOf(sound.Data).DistinctBy(page => page.Stream));
        Assert.Equal(Frames, CookClean(sound.Data.ToArray()).Frames);
    }

    [SkippableTheory]
    [InlineData("")]
    [InlineData("-af pan=stereo|c1=c1")]
    [InlineData("-af pan=stereo|c0=c0 -q:a 10")]
    [InlineData("-ac 1 -q:a 0")]
    public void Chained_streams_play_one_after_the_other_even_with_the_same_serial_number(string options)
    {
        var link = Encode("-page_duration 100000 " + options);
        var once = Ffmpeg.Decode(link);
        SoundsAlike([.. once, .. once], Samples(CookWarned([.. link, .. link], "chained")), tolerance: 2);
    }

    [SkippableFact]
    public void A_chained_stream_of_a_lower_rate_keeps_its_length_and_pitch()
    {
        var low = Encode("-ar 22050 -ac 1");
        var sound = CookWarned([.. Plain, .. low], "chained");
        Assert.Equal((2 * Frames, 44100, 2), (sound.Frames, sound.SampleRate, sound.Channels));
        Assert.Equal(Ffmpeg.Decode(low)[..(Frames / 2)], Samples(sound)[(2 * Frames)..].Chunk(4).Select(pair => pair[1]),
            (left, right) => Math.Abs(left - right) <= 2);
    }

    [SkippableFact]
    public void A_missing_end_marker_is_put_back()
    {
        var sound = CookWarned(Rewrite(page => (page.Has(OggPage.First) ? OggPage.First : 0, page.Position)), "end marker");
        Assert.True(PagesOf(sound.Data)[^1].Has(OggPage.Last));
        Assert.Equal(Frames, sound.Frames);
        Assert.Equal(Ffmpeg.Decode(Plain), Ffmpeg.Decode(sound.Data.ToArray()));
    }

    [SkippableFact]
    public void Stray_tags_are_left_out()
    {
        var first = PagesOf(Plain)[0].Bytes.Length;
        byte[] file = [.. Id3v2(Plain), .. Plain[..first], 1, 2, 3, .. Plain[first..], .. Ape, .. Id3v1];
        Assert.Equal(Plain, CookWarned(file, "stray").Data.ToArray());
    }

    [SkippableFact]
    public void A_cut_in_the_last_page_cooks_and_an_earlier_cut_or_a_lost_page_does_not()
    {
        var pages = PagesOf(Plain);
        Assert.Equal(pages[^2].Position, CookWarned(Plain[..^9], "cut short").Frames);
        Assert.Contains("cut short", Refusal(Plain[..^(pages[^1].Bytes.Length + 9)]));
        Assert.Contains("missing", Refusal([.. pages.Where(page => page.Number != 3).SelectMany(page => page.Bytes.ToArray())]));
    }

    [SkippableFact]
    public void A_recording_of_a_broadcast_is_counted_from_its_own_start()
    {
        var sound = CookClean(Rewrite(page => (FlagsOf(page), page.Position > 0 ? page.Position + 900_000_000 : 0)));
        Assert.Equal((Frames, Frames), (sound.Frames, PagesOf(sound.Data)[^1].Position));
    }

    [SkippableFact]
    public void A_page_that_lacks_its_position_still_decodes() =>
        Assert.Equal(Frames, CookClean(Rewrite(page => (FlagsOf(page), page.Number == 3 ? OggPage.NoPosition : page.Position))).Frames);

    [SkippableFact]
    public void A_cover_picture_in_the_tags_does_not_ship()
    {
        var sound = CookClean(Encode($"-metadata METADATA_BLOCK_PICTURE={new string('A', 100_000)} -metadata LOOPSTART=7"));
        Assert.Equal((Frames, 7), (sound.Frames, sound.LoopStart));
        Assert.InRange(sound.Data.Length, 1, Plain.Length);
    }

    [SkippableFact]
    public void A_tag_that_claims_a_gigabyte_is_left_out()
    {
        var pages = PagesOf(Plain);
        var body = pages[1].Body.ToArray();
        Bytes(1 << 30).CopyTo(body, 7);
        byte[] file = [.. pages.SelectMany(page => Remake(page, FlagsOf(page), page.Position, page.Number == 1 ? body : null))];
        Assert.Equal(Frames, CookWarned(file, "tags").Frames);
    }

    [SkippableTheory]
    [InlineData("LOOPSTART=100 LOOPLENGTH=900", 100, 1000)]
    [InlineData("LoopStart=100 LoopEnd=900", 100, 900)]
    [InlineData("LOOP_START=0:00.1 LOOP_END=0.25", 4410, 11025)]
    [InlineData("LOOPSTART=100 LOOPLENGTH=0", 100, Frames)]
    [InlineData("LOOPEND=900", 0, 900)]
    public void Comments_give_the_loop(string comments, int start, int end)
    {
        var sound = CookClean(Encode(string.Join(' ', comments.Split(' ').Select(comment => "-metadata " + comment))));
        Assert.Equal((start, end), (sound.LoopStart, sound.LoopEnd));
    }

    [SkippableTheory]
    [InlineData("soon")]
    [InlineData("-5")]
    [InlineData("99999")]
    public void A_loop_that_makes_no_sense_gets_a_warning(string start) =>
        Assert.Equal(0, CookWarned(Encode($"-metadata LOOPSTART={start}"), "whole sound").LoopEnd);

    [SkippableFact]
    public void A_mutated_file_cooks_or_is_refused() => Mutations.Survive(new SoundImporter(), [.. Plain, .. Ape], 300);

    [SkippableFact]
    public void Mutated_pages_with_good_checksums_cook_or_are_refused()
    {
        var (pages, random, cooked) = (PagesOf(Plain), new Random(1), 0);
        for (var round = Fuzzing.Rounds(100); round > 0; round--)
        {
            var victim = pages[random.Next(pages.Count)];
            var body = victim.Body.ToArray();
            if (victim.Number > 1) body[random.Next(body.Length)] ^= (byte)random.Next(256);
            var changed = Remake(victim, random.Next(8), random.Next(3) switch { 0 => -1, 1 => random.NextInt64(), _ => 5 }, body);
            var error = Record.Exception(() => Cook([.. pages.SelectMany(page => page.Equals(victim) ? changed : page.Bytes.ToArray())]));
            if (error is null) cooked++;
            else Assert.IsType<ImportException>(error);
        }
        Assert.True(cooked > 0);
    }

    private static byte[] Encode(string options) => Ffmpeg.Encode("Sound.ogg", options);

    private static int FlagsOf(OggPage page) => page.Bytes.Span[5];

    private static byte[] Remake(OggPage page, int flags, long position, byte[]? body = null) =>
        OggPage.Make(flags, position, page.Number, page.Segments, body ?? page.Body);

    private static byte[] Rewrite(Func<OggPage, (int Flags, long Position)> change) =>
        [.. PagesOf(Plain).SelectMany(page => Remake(page, change(page).Flags, change(page).Position))];

    private static List<OggPage> PagesOf(ReadOnlyMemory<byte> file)
    {
        List<OggPage> pages = [];
        for (; OggPage.At(file) is { } page; file = file[page.Bytes.Length..]) pages.Add(page);
        return pages;
    }
}
