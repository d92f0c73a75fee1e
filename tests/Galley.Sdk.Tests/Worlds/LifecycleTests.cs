namespace Galley.Sdk.Tests.Worlds;

public sealed class LifecycleTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(LifecycleTests));

    public sealed class Journal : WorldService
    {
        public List<string> Lines { get; } = [];

        public string Take()
        {
            var text = string.Join(", ", Lines);
            Lines.Clear();
            return text;
        }
    }

    public sealed class Talker : Component
    {
        [Property] public string DestroysIn { get; set; } = "";
        [Property] public string ThrowsIn { get; set; } = "";

        protected override void PostInitProperties() => Say("init");

        protected override void OnEnable() => Say("enable");

        protected override void BeginPlay() => Say("begin");

        protected override void Tick(float deltaTime) => Say("tick");

        protected override void EndPlay(EndReason reason) => Say($"end {reason}");

        protected override void OnDisable() => Say("disable");

        private void Say(string hook)
        {
            World.GetService<Journal>().Lines.Add($"{Name} {hook}");
            if (hook == DestroysIn) Actor.Destroy();
            if (hook == ThrowsIn) throw new InvalidOperationException("Out of words.");
        }
    }

    public sealed class Host : Actor
    {
        protected override void PostInitProperties() => Say("init");

        protected override void BeginPlay() => Say("begin");

        protected override void Tick(float deltaTime) => Say("tick");

        protected override void EndPlay(EndReason reason) => Say("end");

        private void Say(string hook) => World.GetService<Journal>().Lines.Add($"{Name} {hook}");
    }

    public sealed class Clock : Component
    {
        public List<float> Steps { get; } = [];

        protected override void Tick(float deltaTime) => Steps.Add(deltaTime);
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Hooks_run_stage_by_stage_with_components_before_their_actor_and_the_reverse_at_the_end()
    {
        var (game, journal) = Play(
            "A: {class: Host, components: {a: {class: Talker}, b: {class: Talker}}}, B: {components: {c: {class: Talker}}}");
        Assert.Equal("a init, b init, A init, c init, a enable, b enable, c enable, a begin, b begin, A begin, c begin", journal.Take());
        game.Run(1);
        Assert.Equal("a tick, b tick, A tick, c tick", journal.Take());
        game.Get<Actor>("A").Destroy();
        Assert.Equal("A end, b end Destroyed, b disable, a end Destroyed, a disable", journal.Take());
        game.Dispose();
        Assert.Equal("c end Quit, c disable", journal.Take());
    }

    [Fact]
    public void Tick_groups_run_in_order_with_timers_before_the_last()
    {
        var (game, journal) = Play("A: {components: {late: {class: Talker, tickGroup: late}, "
            + "after: {class: Talker, tickGroup: afterPhysics}, before: {class: Talker}}}");
        journal.After(0, () => journal.Lines.Add("timer"));
        journal.Take();
        game.Run(1);
        Assert.Equal("before tick, after tick, timer, late tick", journal.Take());
    }

    [Theory]
    [InlineData("init", "a init")]
    [InlineData("enable", "a init, b init, a enable, a disable")]
    [InlineData("begin", "a init, b init, a enable, b enable, a begin, b disable, a end Destroyed, a disable")]
    [InlineData(
        "tick", "a init, b init, a enable, b enable, a begin, b begin, a tick, b end Destroyed, b disable, a end Destroyed, a disable")]
    public void An_actor_can_be_destroyed_in_any_hook(string hook, string expected)
    {
        var (game, journal) = Play($"A: {{components: {{a: {{class: Talker, destroysIn: {hook}}}, b: {{class: Talker}}}}}}");
        game.Run(2);
        Assert.Equal((expected, 0, null), (journal.Take(), game.World.All<Actor>().Count, game.World.FindActor("A")));
    }

    [Fact]
    public void A_component_is_added_disabled_enabled_and_removed_while_the_game_runs()
    {
        var (game, journal) = Play("A: ");
        var talker = game.Get<Actor>("A").AddComponent(new Talker(), "t");
        game.Run(1);
        talker.Enabled = false;
        game.Run(1);
        talker.Enabled = true;
        game.Run(1);
        talker.Remove();
        game.Run(1);

        Assert.Equal("t init, t enable, t begin, t tick, t disable, t enable, t tick, t end Removed, t disable", journal.Take());
        Assert.Equal((false, null), (talker.IsValid, game.Get<Actor>("A").GetComponent<Talker>()));
    }

    [Fact]
    public void A_deferred_spawn_runs_no_hook_until_it_is_finished()
    {
        var (game, journal) = Play("Boss: ");
        var host = game.World.SpawnDeferred<Host>(
            Vector3.UnitX, owner: game.Get<Actor>("Boss"), instigator: game.Get<Actor>("Boss"), name: "H");
        host.AddComponent<Talker>("t");
        Assert.Equal(("", 0), (journal.Take(), game.World.All<Host>().Count));
        host.FinishSpawning();
        Assert.Equal("t init, H init, t enable, t begin, H begin", journal.Take());
        Assert.Equal("Boss", host.Owner!.Name);
        Assert.Equal("Boss", host.Instigator!.Name);
        Assert.Equal(Vector3.UnitX, host.Position);
    }

    [Theory]
    [InlineData("tick", "Tick", 1)]
    [InlineData("begin", "BeginPlay", 0)]
    public void An_exception_is_reported_once_with_its_line_and_only_that_component_stops(string hook, string name, int ticks)
    {
        var (game, journal) = Play($"A: {{components: {{bad: {{class: Talker, throwsIn: {hook}}}, good: {{class: Talker}}}}}}");
        for (var tick = 0; tick < 5; tick++) game.Tick();

        Assert.Matches(
            $@"LifecycleTests\.cs\(\d+,\d+\): error GAL3001: {name} of component 'bad' \(Talker\) of actor 'A' "
            + @"threw InvalidOperationException: Out of words\.$",
            Assert.Single(_project.Reports).Text);
        Assert.Equal(ticks, journal.Lines.Count(line => line == "bad tick"));
        Assert.Equal(5, journal.Lines.Count(line => line == "good tick"));
        Assert.True(game.HasFaulted);
    }

    [Fact]
    public void Intervals_pause_and_time_scale_decide_what_a_tick_is_given()
    {
        var (game, _) = Play("A: {components: {Plain: {class: Clock}, Slow: {class: Clock, tickInterval: 0.5}, "
            + "Menu: {class: Clock, tickWhenPaused: true}, Off: {class: Clock, tickEnabled: false}}}");
        game.Run(60);
        game.World.Paused = true;
        game.Run(10);
        (game.World.Paused, game.World.TimeScale) = (false, 0.5f);
        game.Run(60);

        Assert.Equal([.. Enumerable.Repeat(1 / 60f, 60), .. Enumerable.Repeat(1 / 120f, 60)], game.Get<Clock>("A/Plain").Steps);
        Assert.Equal([0.5f, 0.5f, 0.5f], game.Get<Clock>("A/Slow").Steps.Select(step => MathF.Round(step, 4)));
        Assert.Equal(130, game.Get<Clock>("A/Menu").Steps.Count);
        Assert.Empty(game.Get<Clock>("A/Off").Steps);
        Assert.Equal(1.5, Math.Round(game.World.Time, 9));
    }

    [Fact]
    public void Opening_a_level_waits_for_the_end_of_the_tick_and_keeps_services()
    {
        _project.Write("Next.level.yaml", "gameMode: {class: GameMode, tags: [rules]}\nactors: {B: {components: {b: {class: Talker}}}}");
        var (game, journal) = Play("A: {components: {a: {class: Talker}}}");
        journal.Take();
        game.World.OpenLevel("/Game/Next.level");
        game.Run(1);

        Assert.Equal("a tick, a end LevelClosed, a disable, b init, b enable, b begin", journal.Take());
        Assert.Equal("/Game/Next.level", game.World.LevelId);
        Assert.True(game.World.GameMode!.HasTag("rules"));
        Assert.Null(game.World.FindActor("A"));
        Assert.Throws<ArgumentException>(() => game.World.OpenLevel("/Game/Gone.level"));
    }

    [Fact]
    public void A_level_actor_keeps_a_name_that_a_service_also_has()
    {
        var (game, journal) = Play("Journal: ");
        Assert.Equal(("Journal", "JournalService"), (game.World.FindActor("Journal")?.Name, journal.Name));
    }

    private (Hosting.Game, Journal) Play(string actors)
    {
        var game = _project.Write("Main.level.yaml", $"actors: {{{actors}}}").Play(options => options with { Level = "/Game/Main.level" });
        return (game, game.World.GetService<Journal>());
    }
}
