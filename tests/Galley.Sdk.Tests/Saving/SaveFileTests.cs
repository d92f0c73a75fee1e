using System.Buffers.Binary;
using Galley.Packages;

namespace Galley.Sdk.Tests.Saving;

public sealed class SaveFileTests
{
    private const int HeaderAt = 36;

    private static readonly byte[] State = [.. Enumerable.Range(0, 6000).Select(at => (byte)(at % 7 * (at / 500)))];
    private static readonly SaveHeader Header =
        new("Gems", DateTimeOffset.FromUnixTimeMilliseconds(1_800_000_000_123), "/Game/Main.level", 90, 1.5, "Drei Schlüssel 🗝");

    [Fact]
    public void A_save_gives_back_its_header_and_its_state_which_is_compressed()
    {
        var bytes = SaveFile.Write(Header with { Thumbnail = new byte[] { 1, 2, 3 } }, State);
        Assert.Equal(Header, Open(bytes).Header with { Thumbnail = default });
        Assert.Equal([1, 2, 3], Open(bytes).Header.Thumbnail.ToArray());
        Assert.Equal(State, Open(bytes).ReadState());
        Assert.InRange(bytes.Length, 1, State.Length / 4);
    }

    [Fact]
    public void The_header_is_read_without_the_state()
    {
        var bytes = SaveFile.Write(Header, State);
        using var stream = new MemoryStream(bytes);
        SaveFile.Open(stream, "a.gsave", "Gems");
        Assert.Equal(bytes.Length - BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(12)), stream.Position);
    }

    [Fact]
    public void A_flipped_bit_or_a_cut_at_any_place_and_an_added_byte_are_found()
    {
        var bytes = SaveFile.Write(Header, State);
        for (var at = 0; at < bytes.Length; at++)
        {
            Assert.StartsWith("a.gsave is damaged", ProblemOf(bytes[..at]), StringComparison.Ordinal);
            byte[] flipped = [.. bytes[..at], (byte)(bytes[at] ^ (1 << (at % 8))), .. bytes[(at + 1)..]];
            Assert.Contains("is damaged", ProblemOf(flipped), StringComparison.Ordinal);
        }
        Assert.Contains("is damaged", ProblemOf([.. bytes, 0]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_newer_format_another_game_and_another_kind_of_file_are_each_told_apart()
    {
        var newer = SaveFile.Write(Header, State);
        newer[4] = 2;
        Assert.Contains("newer format (2)", ProblemOf(newer), StringComparison.Ordinal);
        Assert.Equal("a.gsave is a save of another game, 'Golf'.", ProblemOf(SaveFile.Write(Header with { Game = "Golf" }, State)));
        Assert.Contains("is not a save", ProblemOf("name: Gems"u8.ToArray()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, SaveFile.MaxHeaderSize)]
    [InlineData(8, -1)]
    [InlineData(12, SaveFile.MaxStateSize)]
    [InlineData(16, SaveFile.MaxStateSize)]
    [InlineData(16, int.MaxValue)]
    public void A_false_size_is_refused_before_it_is_allocated(int offset, int size)
    {
        var bytes = SaveFile.Write(Header, State);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(offset), size);
        Reseal(bytes);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("is damaged", ProblemOf(bytes), StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
    }

    [Fact]
    public void Mutated_saves_with_their_checksums_made_good_give_a_save_or_a_clear_error()
    {
        var (original, random, read) = (SaveFile.Write(Header, State), new Random(17), 0);
        for (var round = 0; round < Fuzzing.Rounds(1500); round++)
        {
            var bytes = Fuzzing.Mutate(original, random);
            Reseal(bytes);
            if (ProblemOf(bytes) is { } problem) Assert.StartsWith("a.gsave is ", problem, StringComparison.Ordinal);
            else read++;
        }
        Assert.InRange(read, 20, Fuzzing.Rounds(1500) - 20);
    }

    [Fact]
    public void A_thumbnail_comes_back_as_it_was_and_a_mutated_one_never_throws()
    {
        var random = new Random(3);
        byte[] pixels = [.. Enumerable.Range(0, 4 * 9 * 5).Select(at => (byte)(at % 4 == 3 ? 255 : random.Next(256)))];
        var png = new Thumbnail(9, 5, pixels).ToPng();
        Assert.Equal(pixels, Thumbnail.FromPng(png)!.Rgba);
        Assert.Equal(pixels, StbImageSharp.ImageResult.FromMemory(png, StbImageSharp.ColorComponents.RedGreenBlueAlpha).Data);
        for (var round = 0; round < Fuzzing.Rounds(500); round++)
            if (Thumbnail.FromPng(Fuzzing.Mutate(png, random)) is { } read) Assert.Equal(4 * read.Width * read.Height, read.Rgba.Length);
    }

    private static SaveFile Open(byte[] bytes) => SaveFile.Open(new MemoryStream(bytes), "a.gsave", "Gems");

    private static string? ProblemOf(byte[] bytes) =>
        Record.Exception(() => Open(bytes).ReadState()) is { } thrown ? Assert.IsType<GalleyException>(thrown).Message : null;

    // As someone would who edits a save on purpose.
    private static void Reseal(byte[] bytes)
    {
        if (bytes.Length < HeaderAt) return;
        var headerEnd = HeaderAt + (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8));
        if (headerEnd + Digest.Size > bytes.Length) return;
        Digest.Of(bytes.AsSpan((int)headerEnd + Digest.Size)).Write(bytes.AsSpan(20));
        Digest.Of(bytes.AsSpan(0, (int)headerEnd)).Write(bytes.AsSpan((int)headerEnd));
    }
}
