namespace Galley.Cli.Tests;

/// <summary>The tool while an editor or a scanner holds one of the project's files.</summary>
public sealed class HeldFileTests : IDisposable
{
    private readonly ScratchProject _project = YardProject.Make();

    public void Dispose() => _project.Dispose();

    [SkippableTheory]
    [InlineData("content-src/Yard.level.yaml", "actors: {Saved: }", "\"Saved\"")]
    [InlineData("cook.yaml", "name: scratch\ninclude: [Spare.tga]", "\"Crate1\"")]
    public void Watching_takes_a_save_once_its_file_is_let_go(string file, string saved, string dumped)
    {
        Needs.Program("kill");
        using var run = _project.Start("play", "--watch", "--headless", "--dump", "dump.json");
        run.WaitFor("Watching");

        using (HeldFile.Hold(_project.WriteFile("next", saved)))
        {
            File.Move(_project.PathOf("next"), _project.PathOf(file), overwrite: true);
            run.WaitFor("is in use by another program");
            // The watcher must have seen the file's last stamp, so that only the release is left to notice.
            Thread.Sleep(TimeSpan.FromSeconds(5));
        }

        run.WaitFor("Reloaded content");
        run.Signal("TERM");
        run.Exits(0);
        Assert.Contains(dumped, File.ReadAllText(_project.PathOf("dump.json")));
    }

    [Fact]
    public void A_move_that_fails_part_of_the_way_is_undone()
    {
        _project.Write("Taken", "a file where the move needs a folder").Cook();
        var before = ScratchFolder.Snapshot(_project.PathOf("content-src"));

        var run = _project.Galley("mv", "/Game/Props/Crate.actor", "/Game/Taken/Crate.actor").Exits(1);

        Assert.Contains("Nothing was moved", run.Errors);
        Assert.Equal(before, ScratchFolder.Snapshot(_project.PathOf("content-src")));
    }
}
