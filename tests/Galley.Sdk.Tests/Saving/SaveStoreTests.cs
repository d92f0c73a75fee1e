using Galley.Packages;

namespace Galley.Sdk.Tests.Saving;

public sealed class SaveStoreTests : IDisposable
{
    private const string Quick = "quick.gsave", Previous = "quick.gsave.previous";

    private readonly ScratchFolder _folder = new();
    private readonly SaveStore _store;

    public SaveStoreTests() => _store = new(new DiskFolder(_folder.Root), "Gems");

    private IEnumerable<string> Files => _store.Folder.Files.Order(StringComparer.Ordinal);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_save_keeps_the_one_before_and_deleting_takes_both()
    {
        for (byte number = 1; number <= 3; number++) Write(number);
        Assert.Equal([Quick, Previous], Files);
        Assert.Equal([[3], [2]], Files.Select(_store.ReadState));
        _store.Delete(Quick);
        Assert.Empty(Files);
    }

    [Fact]
    public void A_damaged_save_is_named_and_offers_the_one_before_which_it_never_pushes_out()
    {
        Write(1);
        Write(2);
        var damaged = File.ReadAllBytes(_folder.PathOf(Quick));
        damaged[^1] ^= 1;
        _folder.WriteFile(Quick, damaged);
        Assert.Matches(
            @"quick\.gsave is damaged: .* The save before it, from 1970-01-01 00:00:00Z, is whole: .*quick\.gsave\.previous\.$",
            Assert.Throws<GalleyException>(() => _store.ReadState(Quick)).Message);

        Write(3);
        Assert.Equal([3], _store.ReadState(Quick));
        Assert.Equal([1], _store.ReadState(Previous));
        Assert.Equal(damaged, File.ReadAllBytes(_folder.PathOf("quick.gsave.unusable")));
    }

    [Fact]
    public void A_write_that_fails_late_leaves_the_save_and_no_draft()
    {
        Write(1);
        Directory.CreateDirectory(_folder.PathOf(Previous));
        Assert.Throws<GalleyException>(() => Write(2));
        Assert.Equal([Quick], Files);
        Assert.Equal([1], _store.ReadState(Quick));
    }

    [Fact]
    public void The_draft_of_a_killed_write_is_deleted_and_that_of_another_running_game_is_not()
    {
        _folder.WriteFile("galley-save-0123.tmp", "half a save");
        _folder.WriteFile("notes.tmp", "the player's");
        _store.Folder.Write("other.gsave", [7], beforeReplacing: () => Write(1));
        Assert.Equal(["notes.tmp", "other.gsave", Quick], Files);
    }

    [SkippableFact]
    public void A_save_that_is_a_link_stays_one()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        File.CreateSymbolicLink(_folder.PathOf(Quick), _folder.WriteFile("cloud/mine.gsave", ""));
        Write(1);
        Write(2);
        Assert.NotNull(new FileInfo(_folder.PathOf(Quick)).LinkTarget);
        Assert.Equal([2], _store.ReadState("cloud/mine.gsave"));
    }

    [Fact]
    public void Any_name_is_one_plain_file_of_its_own_on_every_system()
    {
        string[] slots =
        [
            "quick", "Quick", "QUICK", "../x", "..", ".", "a/b", @"a\b", "/etc/x", "con", "CON", "nul.txt", "lpt1", "a:b", "a.", "a ", " ",
            "*?", "%61", "a", "a+b", "\u00e9", "e\u0301", "セーブ", "حفظ", "🗝", "a\0b", "a\nb", "quick.gsave",
            new('Z', SlotName.MostBytes),
        ];
        var files = slots.Select(SlotName.ToFile).ToList();
        Assert.Equal(slots, files.Select(SlotName.FromFile));
        Assert.Equal(slots.Length, files.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(files, file => Assert.Matches(@"^[a-z0-9_%A-F-]+\.gsave$", file));
        Assert.DoesNotContain(files, file => DeviceNames.Has(Path.GetFileNameWithoutExtension(file)));

        Write(1, files[^1]);
        Write(2, files[^1]);
        Assert.Equal([1], _store.ReadState(files[^1] + SaveStore.PreviousEnding));
    }

    [Fact]
    public void A_name_that_is_empty_too_long_or_not_text_is_refused() => Assert.All(
        (string?[])[null, "", new('a', 81), new('セ', 27), "a\ud800"],
        slot => Assert.Matches("^A slot", Assert.Throws<GalleyException>(() => SlotName.ToFile(slot)).Message));

    [Fact]
    public async Task Writes_run_in_order_off_the_callers_thread_and_go_on_after_a_failure()
    {
        var (queue, order, caller) = (new WriteQueue(), new List<int>(), Environment.CurrentManagedThreadId);
        var failed = queue.Add(() => throw new IOException("The disk is full."));
        foreach (var number in Enumerable.Range(0, 30))
            _ = queue.Add(() => order.Add(Environment.CurrentManagedThreadId == caller ? -1 : number));
        queue.WaitForAll();
        Assert.Equal(Enumerable.Range(0, 30), order);
        Assert.Equal("The disk is full.", await failed);
    }

    private void Write(byte state, string file = Quick) =>
        _store.Write(file, new("Gems", DateTimeOffset.UnixEpoch, null, 0, 0, ""), new[] { state });
}
