namespace Galley.Cli.Tests;

/// <summary>Small files that describe a great deal. Each ends, within a heap of 1 GB, in success or in one error at a limit.</summary>
public sealed class MultiplyingContentTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {A: {extends: ./A0.actor}}");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(30, 2, "./A#.actor", "2,500,000 actors and components")]
    [InlineData(30, 2, "{extends: ./A#.actor}", "500,000 values")]
    [InlineData(250, 1, "./A#.actor", "200 actors deep")]
    public void Archetypes_that_nest_the_next_are_refused_once(int depth, int children, string archetype, string limit)
    {
        Nest(depth, children, archetype);
        Assert.Contains(limit, OnlyError());
    }

    [Fact]
    public void A_level_counts_the_children_of_all_its_actors_and_follows_a_growing_archetype()
    {
        Nest(10, 2, "./A#.actor");
        _project.Write("Main.level.yaml", "actors:\n" + Lines(500, index => $"  A{index}: {{extends: ./A0.actor}}")).Cook();
        _project.Write("A10.actor.yaml", "components: {A: {class: SceneComponent}, B: {class: SceneComponent}}");
        Assert.Contains("child actors of /Game/Main.level", OnlyError());
    }

    [Fact]
    public void The_values_that_each_child_copies_are_counted()
    {
        Nest(14, 2, "./A#.actor");
        _project.Write("A14.actor.yaml", $"tags: [{Lines(20_000, _ => "x,")}]".Replace('\n', ' '));
        Assert.Contains("100,000,000 values", OnlyError());
    }

    [Fact]
    public void A_chain_of_twenty_thousand_components_cooks_and_plays()
    {
        Chain(20_000, "SceneComponent");
        Run("play", "--headless", "--ticks", "3").Exits(0);
        Assert.Equal(19_999, ((SceneComponent)_project.Open().World.Find("A/C19999")!).Position.Y);
    }

    [Theory]
    [InlineData(25_002, "SceneComponent", "25,000 attachments")]
    [InlineData(4_002, "BoxCollider", "4,000 attachments")]
    public void A_longer_chain_is_refused(int length, string component, string limit)
    {
        Chain(length, component);
        Assert.Contains(limit, OnlyError());
    }

    [Fact]
    public void Two_hundred_emitters_of_a_million_particles_play_with_one_warning()
    {
        _project.Write("E.particles.yaml", "emitters:\n" + Lines(200, _ => "  - {modules: [{class: SpawnBurst, count: 1000000}]}"))
            .Write("A0.actor.yaml", "components: {P: {class: ParticleSystem, effect: ./E.particles}}");
        Assert.Equal(1, Run("play", "--headless", "--ticks", "3").Exits(0).Errors.AsSpan().Count("limit of 9,000,000 particles"));
    }

    [Fact]
    public void Aliases_of_one_long_text_are_refused()
    {
        _project.Write("A0.actor.yaml", $"tags: [&a {new string('x', 1_000_000)}, {string.Concat(Enumerable.Repeat("*a, ", 100_000))}]");
        Assert.Contains("200,000,000 letters", OnlyError());
    }

    [Fact]
    public void A_long_chain_that_keeps_appending_is_refused()
    {
        for (var index = 0; index < 500; index++)
            _project.Write($"A{index}.actor.yaml", $"extends: ./A{index + 1}.actor\ntags+: [{new string('x', 200_000)}]");
        _project.Write("A500.actor.yaml", "");
        Assert.Contains("20,000,000 values", OnlyError());
    }

    [Fact]
    public void One_mistake_repeated_without_end_gives_only_so_many_errors()
    {
        _project.Write("A0.actor.yaml", "components:\n" + Lines(5000, index => $"  C{index}: {{class: Nothing}}"));
        Assert.Equal(251, _project.TryCook().Diagnostics.Count);
    }

    [Fact]
    public void The_settings_file_may_have_more_errors_than_that()
    {
        _project.Settings(Lines(300, index => $"wrong{index}: 1"));
        Assert.Equal(300, _project.TryCook().Diagnostics.Count);
    }

    [SkippableTheory]
    [InlineData("TERM", "cook")]
    [InlineData("INT", "cook")]
    [InlineData("TERM", "why", "Main.level")]
    public void A_signal_ends_a_cook_that_is_stuck_in_a_plugin(string signal, params string[] command)
    {
        Needs.Program("kill");
        _project.Settings("plugins: [plugins/Stuck/Stuck.csproj]").Plugin("Stuck", """
            public class Stuck : Actor
            {
                [Property] public int Size { get; set { Console.Error.WriteLine("stuck"); Thread.Sleep(-1); } }
            }
            """).Write("A0.actor.yaml", "class: Stuck\nsize: 1");
        // A shell's background job inherits an ignored SIGINT, which 'env' puts back.
        using var cook = new ProgramRun(
            _project.Root, ["env", "--default-signal=INT", "dotnet", Path.Combine(AppContext.BaseDirectory, "Galley.Cli.dll"), .. command]);
        cook.WaitFor("stuck\n");
        cook.Signal(signal);
        Assert.Contains("Stopped.", cook.Exits(1).Errors);
    }

    [SkippableFact]
    public void A_signal_ends_a_live_session_whose_later_cook_is_stuck_in_a_plugin()
    {
        Needs.Program("kill");
        var dll = _project.Dll("Stuck", """
            public class Stuck : Actor
            {
                [Property] public int Size { get => 0; set { Console.Error.WriteLine("stuck"); System.Threading.Thread.Sleep(-1); } }
            }
            """);
        using var run = _project.Settings($"plugins: [{dll}]").Write("A0.actor.yaml", "").Start("play", "--watch", "--headless");
        run.WaitFor("Watching");
        _project.Write("A0.actor.yaml", "class: Stuck\nsize: 1");
        run.WaitFor("stuck\n");
        run.Signal("TERM");
        run.Exits(0);
    }

    [Fact]
    public void A_player_that_runs_out_of_memory_says_so_in_a_line()
    {
        // One great block. A heap that small objects have filled may leave the runtime itself no room to throw.
        _project.Write("Main.level.yaml", $"actors: {{A: {{tags: [{new string('a', 12_000_000)}]}}}}").Cook();

        using var run = ProgramRun.Start(
            "galley-player", _project.Root, ["build", "--headless", "--ticks", "1"], ("DOTNET_GCHeapHardLimit", "1800000"));

        Assert.Contains("not enough memory", run.Exits(1).Errors);
    }

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));

    private void Nest(int depth, int children, string archetype)
    {
        for (var level = 0; level < depth; level++)
        {
            var next = archetype.Replace("#", $"{level + 1}");
            var components = Lines(children, child => $"  C{child}: {{class: ChildActor, archetype: {next}}}");
            _project.Write($"A{level}.actor.yaml", "components:\n" + components);
        }
        _project.Write($"A{depth}.actor.yaml", "");
    }

    private void Chain(int length, string component) => _project.Write("A0.actor.yaml", "components:\n  C0: {class: SceneComponent}\n"
        + Lines(length - 1, index => $"  C{index + 1}: {{class: {component}, attach: C{index}, position: [0, 1, 0]}}"));

    private ProgramRun Run(params string[] arguments) =>
        ProgramRun.Start("Galley.Cli", _project.Root, arguments, ("DOTNET_GCHeapHardLimit", "40000000"));

    private string OnlyError()
    {
        using var cook = Run("cook", "--json");
        var error = Assert.Single(cook.Exits(1).Json["diagnostics"]!.AsArray())!;
        Assert.Equal("GAL1103", (string?)error["code"]);
        return (string)error["message"]!;
    }
}
