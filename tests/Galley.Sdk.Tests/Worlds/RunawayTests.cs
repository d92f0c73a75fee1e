namespace Galley.Sdk.Tests.Worlds;

/// <summary>What multiplies while a game runs is stopped, and the rest of the game goes on.</summary>
public sealed class RunawayTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(RunawayTests));

    public void Dispose() => _project.Dispose();

    [Fact]
    public void An_actor_that_spawns_itself_twice_is_stopped_and_the_next_may_still_spawn()
    {
        var world = Play("A: {class: Breeder}, B: {components: {C: {class: ChildActor, archetype: {tags: [child]}}}}").World;
        Assert.InRange(world.All<Breeder>().Count, 200, 400);
        Assert.Single(world.WithTag("child"));
        Assert.Contains("nested 200 deep", _project.Reports[0].Text);
    }

    [Theory]
    [InlineData("[{call: Fire}]", "nested 200 deep")]
    [InlineData("[{call: Fire}, {call: Fire}]", "nested 200 deep")]
    [InlineData("[{call: FireIfShallow}, {call: FireIfShallow}]", "1,000,000 calls")]
    [InlineData("[{wait: 0}, {call: Fire}, {call: Fire}]", "1,000,000 reactions")]
    public void A_reaction_that_sets_itself_off_is_stopped(string steps, string limit)
    {
        var game = Play($"A: {{class: Relay, onFired: {steps}}}");
        game.World.All<Relay>().Single().Fire();
        for (var tick = 0; tick < 30; tick++) game.Tick();
        Assert.Contains(limit, _project.Reports[0].Text);
        Assert.Empty(game.World.Scheduler.Active);
    }

    [Fact]
    public void A_reaction_may_set_itself_off_once_after_each_wait_for_ever()
    {
        var game = Play("A: {class: Relay, onFired: [{wait: 0}, {call: Fire}]}");
        game.World.All<Relay>().Single().Fire();
        for (var tick = 0; tick < 1000; tick++) game.Tick();
        Assert.Empty(_project.Reports);
        Assert.Single(game.World.Scheduler.Active);
    }

    [Fact]
    public void A_chain_of_a_hundred_thousand_actors_moves_is_searched_and_is_destroyed()
    {
        var world = Play("A: {}").World;
        var (top, last) = (world.FindActor("A")!, world.FindActor("A")!);
        for (var count = 0; count < 100_000; count++)
        {
            var link = world.Spawn<Actor>(Vector3.UnitY);
            link.AttachTo(last);
            last = link;
        }
        var (marker, collider) = (top.AddComponent<Spline>(), last.AddComponent<BoxCollider>());
        top.Position = Vector3.UnitX;
        Assert.Equal(new(1, 100_000, 0), collider.Position);
        Assert.Equal((marker, collider), (last.GetComponentInParent<Spline>(), top.GetComponentInChildren<BoxCollider>()));
        collider.Remove();

        top.Destroy();

        Assert.Empty(world.All<Actor>());
        Assert.Equal(new(1, 100_000, 0), last.Position);
    }

    [Fact]
    public void Particles_that_have_died_make_room_for_others()
    {
        _project.Write("E.particles.yaml", "emitters: [{loops: 1, modules: [{class: SpawnBurst, count: 1000000}]}]");
        var game = Play(string.Join(", ", Enumerable.Range(0, 9).Select(index =>
            $"A{index}: {{components: {{P: {{class: ParticleSystem, effect: ./E.particles}}}}}}")));
        var systems = game.World.All<ParticleSystem>().ToList();
        game.Tick();
        Assert.Equal((8_000_000, 0), (systems.Sum(system => system.ParticleCount), systems[8].ParticleCount));
        systems[0].Clear();
        systems[8].Activate();
        game.Tick();
        Assert.Equal(1_000_000, systems[8].ParticleCount);
    }

    [Fact]
    public void A_spline_of_more_samples_than_a_float_can_count_has_a_length()
    {
        var spline = Play("A: {components: {S: {class: Spline}}}").World.All<Spline>().Single();
        spline.Points = [Vector3.UnitX, .. Enumerable.Repeat(Vector3.Zero, 530_000)];
        Assert.InRange(spline.Length, 1, 1.2);
    }

    private Hosting.Game Play(string actors) => _project.Write("Main.level.yaml", $"actors: {{{actors}}}").Play();

    public sealed class Breeder : Actor
    {
        protected override void BeginPlay()
        {
            World.Spawn<Breeder>();
            World.Spawn<Breeder>();
        }
    }

    public sealed class Relay : Actor
    {
        private int _depth;

        [Property] public Reaction? OnFired { get; set; }

        [Callable]
        public void Fire() => OnFired?.Run(this);

        [Callable]
        public void FireIfShallow()
        {
            if (++_depth < 40) Fire();
            _depth--;
        }
    }
}
