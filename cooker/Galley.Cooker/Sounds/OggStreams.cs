using Galley.Importing;

namespace Galley.Cooker.Sounds;

/// <summary>Sorts an Ogg file's pages into streams. Streams that start together play together, and a later group is chained on.</summary>
internal static class OggStreams
{
    public const int MostStreams = 1024;

    public static ImportException Damaged(string cause) => new(SoundCodes.Damaged, $"The Ogg file is damaged: {cause}. Export it again.");

    /// <summary>The pages of the first Vorbis stream of each group, in the order that they play.</summary>
    public static List<List<OggPage>> FindVorbis(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        List<List<OggPage>> chain = [];
        foreach (var group in GroupsIn(PagesIn(bytes, file)))
        {
            var vorbis = group.Values.FirstOrDefault(pages => pages[0].Body.StartsWith("\u0001vorbis"u8));
            if (vorbis is null && group.Values.Select(pages => ForeignSounds.CodecOf(pages[0].Body)).Max() is { } codec)
                throw file.NeedsConverting(SoundCodes.Unsupported, $"The Ogg file holds {codec}, not Vorbis.");
            if (group.Count > (vorbis is null ? 0 : 1)) file.NoteFlaw("its other streams, such as a cover picture, were left out");
            if (vorbis is null) continue;
            // Decoders skip a lost page in silence.
            if (vorbis.Index().Any(page => page.Item.Number - vorbis[0].Number != page.Index)) throw Damaged("a page is missing");
            chain.Add(vorbis);
        }
        return chain.Count > 0 ? chain : throw new ImportException(
            SoundCodes.Unsupported, "The Ogg file holds video or an unknown codec, and no Vorbis. Export it as Ogg Vorbis or WAV.");
    }

    private static List<OrderedDictionary<int, List<OggPage>>> GroupsIn(List<OggPage> pages)
    {
        if (pages.Count(page => page.Has(OggPage.First)) > MostStreams)
            throw new ImportException(SoundCodes.Unsupported, $"The Ogg file has more than {MostStreams} streams. Export it as one.");
        List<OrderedDictionary<int, List<OggPage>>> groups = [[]];
        var isPastStarts = false;
        foreach (var page in pages)
        {
            if (page.Has(OggPage.First) && isPastStarts) groups.Add([]);
            isPastStarts = !page.Has(OggPage.First);
            if (!groups[^1].TryAdd(page.Stream, [page])) groups[^1][page.Stream].Add(page);
        }
        return groups;
    }

    private static List<OggPage> PagesIn(ReadOnlyMemory<byte> rest, SoundFile file)
    {
        List<OggPage> pages = [];
        while (!rest.IsEmpty)
        {
            if (!rest.Span.StartsWith("OggS"u8))
            {
                file.NoteFlaw("a tag or other stray bytes outside its pages were skipped");
                rest = rest[Id3Tags.LengthOfFirst(rest.Span)..];
                rest = rest.Span.IndexOf("OggS\0"u8) is >= 0 and var next ? rest[next..] : default;
            }
            else if (OggPage.At(rest) is { } page)
            {
                pages.Add(page.IsIntact ? page : throw Damaged("a checksum does not match"));
                rest = rest[page.Bytes.Length..];
            }
            else
            {
                // Only when the cut is in the last page is it known that little was lost.
                if (pages.Count == 0 || !new OggPage(rest).Has(OggPage.Last)) throw Damaged("it is cut short");
                file.NoteFlaw("its last page is cut short, and was left out");
                break;
            }
        }
        return pages;
    }
}
