namespace Galley.Cli.Tests;

public sealed class SaveOptionTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {Spark: {lifeSpan: 1}, Rock: }");

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_run_that_is_saved_and_loaded_ends_as_one_that_never_stopped_and_inspect_shows_the_save()
    {
        _project.Galley("play", "--headless", "--ticks", "40", "--save", "out/half").Exits(0);
        _project.Player("build", "--headless", "--ticks", "30", "--load", "out/half", "--dump", "end.json").Exits(0);
        var end = _project.ReadJson("end.json");
        Assert.Equal((70, WorldState.Hash(_project.Open().Run(70).World)), ((int)end["tick"]!, (string?)end["hash"]));

        using var elsewhere = new ScratchFolder();
        var save = elsewhere.Galley("inspect", _project.PathOf("out/half")).Exits(0).Json;
        Assert.Equal(("scratch", "/Game/Main.level", 40), ((string?)save["game"], (string?)save["level"], (int)save["tick"]!));
        Assert.Contains("Spark", save["state"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_file_is_one_clear_line()
    {
        _project.Play().Save(_project.PathOf("a.gsave"));
        _project.WriteFile("cut.gsave", File.ReadAllBytes(_project.PathOf("a.gsave"))[..^1]);

        Assert.StartsWith("error: cut.gsave is damaged", Run("--load", "cut.gsave").Exits(1).Errors, StringComparison.Ordinal);
        Assert.StartsWith("error: cut.gsave is damaged", _project.Galley("inspect", "cut.gsave").Exits(1).Errors, StringComparison.Ordinal);
        Assert.Equal("error: There is no save gone.gsave.\n", Run("--load", "gone.gsave").Exits(1).Errors);
        Assert.Equal("error: build is a folder, not a save.\n", Run("--save", "build").Exits(1).Errors);
        Assert.Contains("cannot be given together", Run("--load", "a.gsave", "--level", "Main").Exits(2).Errors, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_game_saves_in_the_usual_folder_but_a_run_of_a_set_length_does_not_and_ends_though_it_loads()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only on Linux can a test move the usual folder.");
        var dll = _project.Dll("Loop", """
            public sealed class Loop : WorldService
            {
                [Property(Config = true)] public bool Quits;

                protected override void Tick(float deltaTime)
                {
                    _ = World.TickCount == 1 ? World.Save("auto") : World.Load("auto");
                    if (Quits) World.Quit();
                }
            }
            """);
        _project.Settings($"plugins: [{dll}]").Cook();
        var home = ("XDG_DATA_HOME", _project.PathOf("data"));

        ProgramRun.Start("galley-player", _project.Root, ["build", "--headless", "--ticks", "20"], home).Exits(0);
        Assert.False(Directory.Exists(_project.PathOf("data")));
        ProgramRun.Start("Galley.Cli", _project.Root, ["run", "--headless", "--set", "Loop.quits=true"], home).Exits(0);
        Assert.True(File.Exists(_project.PathOf("data/scratch/saves/auto.gsave")));
    }

    private ProgramRun Run(params string[] options) => _project.Player(["build", "--headless", "--ticks", "1", .. options]);
}
