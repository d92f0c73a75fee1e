using System.Collections;

namespace Galley.Sdk.Tests.Worlds;

public sealed class SchedulingTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(SchedulingTests));
    private readonly List<long> _ticks = [];

    public sealed class Spin : Component
    {
        [Property] public float Rate { get; set; }

        [Callable]
        public void SetRate(float rate, Asset<Texture>? icon = null) => Rate = rate + (icon?.Value.Width ?? 0);
    }

    public sealed class Coin : Component
    {
        [Property] public Reaction OnCollected { get; set; } = new Reaction().Call("Destroy");
    }

    public sealed class Downloader : Component
    {
        public TaskCompletionSource Download { get; } = new();
        public long FinishedInTick { get; private set; }

        protected override async void BeginPlay()
        {
            await Download.Task;
            FinishedInTick = World.TickCount;
            throw new InvalidOperationException("too large");
        }
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Timers_fire_on_the_exact_tick_and_die_with_their_owner()
    {
        var (game, actor) = Play("A: {lifeSpan: 3}");
        actor.After(0.5f, () => _ticks.Add(-game.World.TickCount));
        actor.Every(0.7f, () => _ticks.Add(game.World.TickCount));
        actor.After(1, () => _ticks.Add(0)).Cancel();

        Assert.True(game.Run(179).World.FindActor("A")!.IsValid);
        Assert.False(game.Run(1).World.All<Actor>().Count > 0);
        game.Run(100);
        Assert.Equal([-30, 42, 84, 126, 168], _ticks);
    }

    [Fact]
    public void What_follows_an_await_runs_in_the_next_tick_and_its_exception_is_a_fault()
    {
        var (game, actor) = Play("A: {components: {B: {class: Downloader}}}");
        var downloader = actor.GetComponent<Downloader>()!;
        game.Run(3);

        downloader.Download.SetResult();
        Assert.Equal(0, downloader.FinishedInTick);
        game.Tick();
        game.Tick();

        Assert.Equal((4, true), (downloader.FinishedInTick, game.HasFaulted));
        Assert.Matches(@"SchedulingTests.cs\(.*GAL3001: An async method threw .*too large", Assert.Single(_project.Reports).Text);
    }

    [Fact]
    public void Changing_the_world_from_another_thread_is_refused_and_reported()
    {
        var (game, actor) = Play("A: ");
        Exception? refusal = null;
        var other = new Thread(() => refusal = Record.Exception(() => game.World.Spawn<Actor>()));
        actor.After(0, () =>
        {
            other.Start();
            other.Join();
        });

        Assert.Single(game.Run(2).World.All<Actor>());
        Assert.IsType<InvalidOperationException>(refusal);
        Assert.Contains("from another thread", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_coroutine_that_yields_a_number_is_named()
    {
        var (_, actor) = Play("A: ");
        actor.StartCoroutine(Blink());
        Assert.Contains("SchedulingTests.Blink yielded 0. Yield null", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wait_that_is_not_a_number_is_a_fault_and_holds_up_no_other_timer()
    {
        var (game, actor) = Play("A: ");
        actor.After(0.5f, () => _ticks.Add(game.World.TickCount));
        actor.StartCoroutine(Travel(distance: 0, speed: 0));

        for (var tick = 0; tick < 60; tick++) game.Tick();

        Assert.Equal([30], _ticks);
        Assert.Contains("GAL3001", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);

        static IEnumerator Travel(float distance, float speed)
        {
            yield return Wait.Seconds(distance / speed);
        }
    }

    [Fact]
    public void A_timer_that_restarts_itself_at_once_runs_once_a_tick()
    {
        var (game, actor) = Play("A: ");
        Again();
        game.Run(3);
        Assert.Equal([0, 1, 2, 3], _ticks);

        void Again()
        {
            _ticks.Add(game.World.TickCount);
            actor.After(0, Again);
        }
    }

    [Fact]
    public void A_coroutine_waits_for_ticks_seconds_conditions_and_other_routines()
    {
        var (game, actor) = Play("A: ");
        var task = actor.StartCoroutine(Outer());
        game.Run(200);
        Assert.Equal([0, 1, 31, 50, 110, 117], _ticks);
        Assert.False(task.IsActive);

        IEnumerator Outer()
        {
            Func<object?>[] waits =
            [
                () => null, () => Wait.Seconds(0.5f), () => Wait.Until(() => game.World.TickCount >= 50),
                Inner, () => actor.After(0.1f, () => { }),
            ];
            foreach (var wait in waits)
            {
                _ticks.Add(game.World.TickCount);
                yield return wait();
            }
            _ticks.Add(game.World.TickCount);
            actor.Destroy();
            yield return null;
            _ticks.Add(-1);
        }

        IEnumerator Inner()
        {
            yield return Wait.Seconds(1);
        }
    }

    [Fact]
    public void Yaml_replaces_a_default_reaction_with_steps_that_wait()
    {
        _project.Write("Icon.tga", TinyAssets.Tga(size: 8));
        var (game, plain) = Play("""
            A: {components: {Coin: {class: Coin}}},
            B: {components: {Spin: {class: Spin}, Coin: {class: Coin, onCollected: [
                {call: Spin.SetRate, rate: 1500, icon: ./Icon.tga}, {call: C.Destroy}, {wait: 0.5}, {call: Destroy}]}}},
            C: {}
            """);
        var fancy = game.Get<Actor>("B");
        foreach (var coin in game.World.All<Coin>()) coin.OnCollected.Run(coin);

        Assert.Equal((false, 1508f, null), (plain.IsValid, game.Get<Spin>("B/Spin").Rate, game.World.FindActor("C")));
        game.Run(29);
        Assert.True(fancy.IsValid);
        game.Run(1);
        Assert.False(fancy.IsValid);
    }

    [Theory]
    [InlineData("{call: »Destory}", 1216, "Did you mean 'Destroy'?")]
    [InlineData("{call: »Spinn.SetRate}", 1210, "Did you mean 'Spin'?")]
    [InlineData("{call: »Spin.SetRate}", 1216, "needs the argument 'rate'")]
    [InlineData("{call: Spin.SetRate, »rat: 1}", 1216, "Did you mean 'rate'?")]
    [InlineData("{call: Spin.SetRate, rate: »fast}", 1204, "a number")]
    [InlineData("{call: Spin.SetRate, rate: 1, icon: »./Gone.tga}", 1301, "There is no asset")]
    [InlineData("{wait: »-1}", 1205, "at least 0")]
    [InlineData("»Destroy", 1216, "{call: Method}")]
    public void The_cook_checks_a_reactions_targets_and_arguments(string step, int code, string words) =>
        _project.Refuses(
            "A.actor.yaml", $"components: {{Spin: {{class: Spin}}, Coin: {{class: Coin, onCollected: [{step}]}}}}", code, words);

    [Fact]
    public void Removing_what_an_inherited_reaction_calls_is_an_error()
    {
        _project.Write(
            "Base.actor.yaml", "components: {Spin: {class: Spin}, Coin: {class: Coin, onCollected: [{call: Spin.SetRate, rate: 1}]}}");
        _project.Refuses("A.actor.yaml", "extends: ./Base.actor\nremove: [»Spin]", 1216, "Spin.SetRate");
    }

    private (Hosting.Game, Actor) Play(string actors)
    {
        var game = _project.Write("Main.level.yaml", $"actors: {{{actors.ReplaceLineEndings(" ")}}}").Play();
        return (game, game.Get<Actor>("A"));
    }

    private static IEnumerator Blink()
    {
        yield return 0;
    }
}
