using Galley.Cooker.Cache;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Tests.Pipeline;

/// <summary>What Windows does to a project, as far as any system can show it. The rest is tried under Wine, by <c>.ci/wine</c>.</summary>
public sealed class WindowsHabitTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {}");

    public void Dispose() => _project.Dispose();

    [SkippableTheory]
    [InlineData("Aux.tga", "Aux.tga", "name of a device")]
    [InlineData("com1.actor.yaml", "com1.actor.yaml", "name of a device")]
    [InlineData("NUL .txt", "NUL .txt", "name of a device")]
    [InlineData("What?.tga", "What?.tga", "'?'")]
    [InlineData("a\\b.txt", "a\\b.txt", "'\\'")]
    [InlineData("Props./Notes.txt", "Props.", "ends in a dot")]
    [InlineData("Deep/Old /Notes.txt", "Deep/Old ", "ends in a space")]
    [InlineData("Con/Notes.txt", "Con", "folder named 'Con'")]
    public void A_name_that_Windows_cannot_hold_is_one_warning(string file, string named, string why)
    {
        Skip.If(OperatingSystem.IsWindows());
        _project.Write(file, file.EndsWith(".tga", StringComparison.Ordinal) ? TinyAssets.Tga() : []);
        if (file != named) _project.Write(file + "2", "");

        var warning = Assert.Single(_project.Cook().Diagnostics);

        Assert.Equal(("GAL1008", $"content-src/{named}"), (warning.Code, warning.At.File));
        Assert.Contains(why, warning.Message);
        Assert.Empty(_project.Settings("exclude: ['**/*.*']").Cook().Diagnostics);
    }

    [Theory]
    [InlineData("Auxiliary.tga")]
    [InlineData("COM10.tga")]
    [InlineData("My.aux")]
    [InlineData("Café 100% #1.tga")]
    public void A_name_that_only_looks_like_one_is_fine(string name) => Assert.Null(PortableNames.FindFault(name));

    [Theory]
    [InlineData("content-src/Main.level.yaml")]
    [InlineData("cook.yaml")]
    [InlineData("build/manifest.galley")]
    public void A_file_that_stays_held_is_named_and_the_next_cook_succeeds(string file)
    {
        _project.Cook();
        _project.Write("Main.level.yaml", "actors: {New: }");

        using (HeldFile.Hold(_project.PathOf(file))) Assert.Contains($"{_project.PathOf(file)} is in use", _project.CookError().Message);

        Assert.NotNull(_project.Play().World.FindActor("New"));
    }

    [Fact]
    public void A_cache_entry_that_is_already_there_is_not_replaced()
    {
        var (cache, key) = (new CookCache(_project.PathOf("cache"), null), Digest.Of("key"));
        cache.Put(key, new() { ["made"] = 1 });
        // Where files can be replaced while they are open, this one would then no longer be the entry.
        var entry = Directory.GetFiles(_project.PathOf("cache"), "*", SearchOption.AllDirectories).Single();
        using var scanner = File.Open(entry, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);

        Parallel.For(0, 64, _ => cache.Put(key, new() { ["made"] = 1 }));

        scanner.SetLength(1);
        Assert.Equal(1, new FileInfo(entry).Length);
        cache.Put(key, new() { ["made"] = 1 });
        Assert.Equal(1, cache.Find(key, found => found)!["made"].AsInteger());
    }

    [Fact]
    public void Windows_line_ends_are_shown_as_line_ends_and_a_lone_carriage_return_is_still_made_visible() =>
        Assert.Equal("one\ntwo\ufffdthree", TerminalText.Safe("one\r\ntwo\rthree"));
}
