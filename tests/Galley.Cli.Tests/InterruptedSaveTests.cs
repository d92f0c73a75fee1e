namespace Galley.Cli.Tests;

public sealed class InterruptedSaveTests : IDisposable
{
    private const string Source = """
        public sealed class Hoard : WorldService
        {
            [Property(Config = true)] public int Size = 20_000;

            private int[] _noise = [];

            protected override void BeginPlay() => _noise = [.. Enumerable.Range(0, Size).Select(_ => World.Random.Next(int.MaxValue))];

            protected override void Tick(float deltaTime) => World.Save("auto");
        }
        """;

    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {Rock: }");
    private readonly World _reader;

    public InterruptedSaveTests()
    {
        _project.Settings($"plugins: [{_project.Dll("Hoard", Source)}]");
        _reader = _project.Play(options => options with { UserData = _project.PathOf("user") }).World;
        Assert.True(_reader.Save("auto", "older").Succeeded && _reader.Save("auto", "newer").Succeeded);
    }

    private string[] Files => [.. Directory.GetFiles(_project.PathOf("user/saves")).Select(path => Path.GetFileName(path)).Order()];

    public void Dispose() => _project.Dispose();

    [Fact]
    public void After_each_of_50_kills_during_saving_the_slot_and_its_previous_save_load()
    {
        var (random, leftDrafts) = (new Random(17), 0);
        for (var kill = 0; kill < 50; kill++)
        {
            var before = Files;
            using var game = _project.Player("build", "--headless", "--ticks", "1000000", "--user-data", "user");
            SpinWait.SpinUntil(() => game.HasExited || Files.Except(before).Any());
            Thread.Sleep(kill % 2 * random.Next(40));
            Assert.False(game.HasExited, game.Errors);
            game.Kill();

            Assert.Equal((null, null), (_reader.Load("auto").Problem, _reader.Saves.LoadPrevious("auto").Problem));
            Assert.InRange(Files.Length, 2, 4);
            leftDrafts += Files.Length - 2;
        }
        Assert.NotEqual(0, leftDrafts);
        _reader.Save("auto");
        Assert.Equal(["auto.gsave", "auto.gsave.previous"], Files);
    }

    // A cap on a file's size stands in for the disk. With a small world, it is the copy of the present save that does not fit.
    [SkippableTheory]
    [InlineData(20_000)]
    [InlineData(10)]
    public void On_a_full_disk_the_game_is_warned_and_both_saves_stay_as_they_were(int size)
    {
        const string Capped = "trap '' XFSZ; ulimit -f 20; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" build --headless \"$@\"";
        var before = ScratchFolder.Snapshot(_project.PathOf("user/saves"));
        using var game = new ProgramRun(_project.Root,
        [
            Needs.Program("bash"), "-c", Capped, Path.Combine(AppContext.BaseDirectory, "galley-player.dll"),
            "--ticks", "1", "--user-data", "user", "--set", $"Hoard.size={size}", "--save", "user/saves/auto.gsave",
        ]);

        Assert.Matches("error: The game could not be saved as user/saves/auto.gsave. There is no room", game.Exits(1).Errors);
        Assert.Matches("warning: The game could not be saved in slot 'auto'. There is no room", game.Errors);
        Assert.Equal(before, ScratchFolder.Snapshot(_project.PathOf("user/saves")));
        Assert.True(_reader.Load("auto").Succeeded);
    }
}
