namespace Galley.Sdk.Tests.Particles;

public sealed class ParticleSystemTests
{
    private const string Stream = "{name: A, modules: [{class: SpawnRate, rate: 120}]}";

    [Theory]
    [InlineData(200)]
    [InlineData(50_000)]
    public void A_rate_and_a_life_of_one_second_hold_about_that_many_particles(int rate)
    {
        using var fire = new EffectProject($"{{modules: [{{class: SpawnRate, rate: {rate}}}, {{class: Lifetime, seconds: 1}}]}}");
        Assert.InRange(fire.CountAfter(150), rate * 0.98, rate * 1.01);
    }

    [Fact]
    public void An_effect_with_twenty_disabled_parts_simulates_exactly_as_one_written_without_them()
    {
        const string Modules = "{class: SpawnRate, rate: {min: 50, max: 90}}, {class: SphereShape, speed: 2}, {class: Noise}";
        var emitters = string.Concat(Enumerable.Range(0, 10).Select(i => $"{{name: Old{i}, enabled: false, modules: [{Modules}]}}, "));
        var modules = string.Concat(Enumerable.Repeat("{class: BoxShape, enabled: false}, ", 10));
        using var stripped = new EffectProject($"{emitters}{{name: A, modules: [{modules}{Modules}]}}");
        using var plain = new EffectProject($"{{name: A, modules: [{Modules}]}}");
        using var reseeded = new EffectProject($"{{name: A, modules: [{Modules}]}}", settings: "seed: 7");

        Assert.True(plain.CountAfter(90) > 50);
        stripped.Game.Run(90);
        reseeded.Game.Run(90);

        Assert.Equal(WorldState.Hash(plain.Game.World), WorldState.Hash(stripped.Game.World));
        Assert.NotEqual(plain.Positions(), reseeded.Positions());
        Assert.Equal(plain.System.ParticleCount, stripped.System.GetParticles(10).Count);
        stripped.System.SetEmitterEnabled("Old3", true);
        stripped.Game.Run(10);
        Assert.Equal(0, stripped.System.GetParticles("Old3").Count);
    }

    [Fact]
    public void Bursts_come_once_a_loop_after_the_delay_and_the_system_finishes_once()
    {
        using var fire = new EffectProject(
            "{delay: 0.5, duration: 0.25, loops: 3, modules: [{class: SpawnBurst, count: 10}, {class: Lifetime, seconds: 2}]}");
        var finished = 0;
        fire.System.Finished += () => finished++;

        Assert.Equal([0, 10, 10, 20, 30], new[] { 30, 1, 14, 1, 70 }.Select(fire.CountAfter));
        Assert.Equal(0, finished);
        Assert.Equal(0, fire.CountAfter(120));
        Assert.Equal(1, finished);
        Assert.False(fire.System.IsActive);
    }

    [Fact]
    public void An_inactive_system_is_toggled_on_and_its_particles_outlive_toggling_it_off()
    {
        using var fire = new EffectProject(Stream, "autoActivate: false");
        Assert.Equal(0, fire.CountAfter(10));
        fire.System.Toggle();
        Assert.Equal(20, fire.CountAfter(10));
        fire.System.Toggle();
        Assert.Equal(20, fire.CountAfter(10));
        Assert.Equal(0, fire.CountAfter(60));
    }

    [Fact]
    public void A_spawned_effect_plays_one_loop_and_takes_its_actor_with_it()
    {
        using var fire = new EffectProject(Stream);
        var puff = ParticleSystem.Spawn(fire.Game.World, fire.System.Effect!, new(5, 0, 0));
        fire.Game.Run(30);
        Assert.Equal(new(5, 0, 0), puff.GetParticles("A").GetPosition(0));
        fire.Game.Run(100);
        Assert.Single(fire.Game.World.All<Actor>());
    }

    [Theory]
    [InlineData("world", 0)]
    [InlineData("local", 3)]
    public void Particles_follow_their_component_only_in_local_space(string space, float x)
    {
        using var fire = new EffectProject($"{{space: {space}, modules: [{{class: SpawnBurst, count: 1}}]}}");
        fire.Game.Run(1);
        fire.System.Position = new(3, 0, 0);
        fire.Game.Run(1);
        Assert.Equal(x, fire.Positions()[0].X - fire.System.Emitters[0].FromWorldPoint(default).X);
    }

    [Theory]
    [InlineData("capacity: 7", "120", "", "", 7)]
    [InlineData("detail: high", "120", "detail: medium", "", 0)]
    [InlineData("detail: medium", "120", "detail: medium", "", 60)]
    [InlineData("duration: 1", "{min: 120, parameter: heat}", "parameters: {heat: 0.5}", "", 30)]
    [InlineData("duration: 0.5", "[[0, 120], [0.49, 120], [0.49, 0]]", "", "", 30)]
    [InlineData("lods: [{distance: 10, rate: 0.5}, {distance: 50, rate: 0}]", "120", "", "", 60)]
    [InlineData("lods: [{distance: 10, rate: 0.5}, {distance: 50, rate: 0}]", "120", "",
        "Eye: {position: [0, 0, 20], components: {C: {class: Camera}}}", 30)]
    public void Capacity_detail_parameters_curves_and_distance_limit_births(
        string keys, string rate, string component, string actors, int count)
    {
        using var fire = new EffectProject($"{{{keys}, modules: [{{class: SpawnRate, rate: {rate}}}]}}", component, actors);
        Assert.Equal(count, fire.CountAfter(30));
    }

    [Theory]
    [InlineData("parameters: {haet: »2}", "no parameter 'haet'. Did you mean 'heat'?")]
    [InlineData("onFinished: [{call: SetParameter, name: »haet, value: 1}]", "no parameter 'haet'")]
    [InlineData("onFinished: [{call: SetEmitterEnabled, emitter: »Odl, enabled: true}]", "no Emitter named 'Odl'. Did you mean 'Old'?")]
    public void A_misspelt_parameter_or_emitter_is_a_cook_error_and_a_cooked_out_one_is_not(string keys, string words)
    {
        const string Level = "actors: {A: {components: {B: {class: ParticleSystem, effect: ./Fire.particles, KEYS}}}}";
        using var fire = new EffectProject("{name: Old, enabled: false, modules: [{class: SpawnRate, rate: {parameter: heat}}]}");

        fire.Project.Refuses("Main.level.yaml", Level.Replace("KEYS", keys), 1305, words);
        fire.Project.Write("Main.level.yaml", Level.Replace("KEYS", keys.Replace("»", "").Replace("haet", "heat").Replace("Odl", "Old")));
        Assert.Empty(fire.Project.Cook().Diagnostics);
    }

    [Fact]
    public void A_steady_tick_allocates_nothing()
    {
        using var fire = new EffectProject("""
            {modules: [{class: SpawnRate, rate: 3000}, {class: ConeShape}, {class: Acceleration}, {class: Drag}, {class: Vortex},
              {class: Noise}, {class: Attractor}, {class: PlaneCollision}, {class: ColorOverLife}, {class: SizeOverLife}]}
            """);
        fire.Game.Run(90);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var tick = 0; tick < 30; tick++) fire.Game.Tick();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
