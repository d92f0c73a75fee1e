namespace Galley.Sdk.Tests.Particles;

public sealed class ParticleModuleTests
{
    [Fact]
    public void Shapes_fill_their_volumes_and_no_more()
    {
        using var ball = Burst("{class: SphereShape, radius: 2}, {class: PointShape, offset: [10, 0, 0]}");
        var distances = ball.Positions().Select(position => Vector3.Distance(position, new(10, 0, 0))).ToList();
        Assert.InRange(distances.Max(), 1.9f, 2.001f);
        Assert.InRange(distances.Count(distance => distance < 1), 90, 160);

        using var box = Burst("{class: BoxShape, size: [2, 0, 6]}");
        Assert.True(Vector3.Distance(new(1, 0, 3), box.Positions().Select(Vector3.Abs).Aggregate(Vector3.Max)) < 0.05f);

        using var cone = Burst("{class: ConeShape, angle: 30, speed: 4, direction: [1, 0, 0]}");
        Assert.All(cone.Velocities(), velocity => Assert.Equal(4, velocity.Length(), 1e-3));
        Assert.InRange(cone.Velocities().Min(velocity => velocity.X / 4), 0.866f, 0.87f);
    }

    [Fact]
    public void Gravity_and_drag_reach_terminal_speed()
    {
        using var fall = Burst("{class: Acceleration}, {class: Drag, drag: 5}", ticks: 180);
        Assert.All(fall.Velocities(), velocity => Assert.Equal(-9.81 / 5, velocity.Y, 0.01));
    }

    [Fact]
    public void A_plane_bounces_particles_and_lets_none_through()
    {
        using var rain = Burst(
            "{class: InitialVelocity, direction: [0, -1, 0], speed: 10}, {class: PlaneCollision, point: [0, -1, 0], restitution: 0.3}", 20);
        Assert.All(rain.Velocities(), velocity => Assert.Equal(3, velocity.Y, 1e-4));
        Assert.All(rain.Positions(), position => Assert.True(position.Y >= -1));
    }

    [Fact]
    public void An_attractor_swallows_and_a_vortex_turns_anticlockwise()
    {
        using var hole =
            Burst("{class: SphereShape, radius: 2, surface: true}, {class: Attractor, strength: 4, killRadius: 0.3}", ticks: 45);
        Assert.Equal(1000, hole.System.ParticleCount);
        Assert.Equal(0, hole.CountAfter(20));

        using var swirl = Burst("{class: PointShape, offset: [1, 0, 0]}, {class: Vortex, strength: 60, pull: 120}");
        Assert.True(Vector3.Distance(new(-2, 0, -1), swirl.Velocities()[0]) < 1e-3f);
    }

    [Fact]
    public void Colour_and_size_follow_age()
    {
        using var fade =
            Burst("{class: ColorOverLife, colors: ['#ff0000', '#0000ff00']}, {class: SizeOverLife, scale: [[0, 1], [1, 5]]}", 61);
        var particles = fade.System.GetParticles(0);
        Assert.All(particles.Tints.ToArray(), tint => Assert.Equal(new(191, 0, 64, 191), tint));
        Assert.All(particles[ParticleChannel.SizeScale].ToArray(), scale => Assert.Equal(2, scale, 0.01));
    }

    [Fact]
    public void A_plugin_adds_a_module()
    {
        using var lifted = Burst("{class: Lift, height: 7}");
        Assert.All(lifted.Positions(), position => Assert.Equal(7, position.Y));
    }

    [Theory]
    [InlineData("{class: Lifetime, seconds: {min: 2, max: 1}}", "above its max")]
    [InlineData("{class: ColorOverLife, times: [0]}", "one number for each colour")]
    [InlineData("{class: SpawnRate, rate: -1}", "rate")]
    public void A_mistake_in_a_module_fails_the_cook(string module, string message)
    {
        using var fire = new EffectProject($"{{modules: [{module}]}}");
        Assert.Contains(message, fire.Project.CookError().ToString(), StringComparison.Ordinal);
    }

    private static EffectProject Burst(string modules, int ticks = 1)
    {
        var fire =
            new EffectProject($"{{loops: 1, modules: [{{class: SpawnBurst, count: 1000}}, {{class: Lifetime, seconds: 4}}, {modules}]}}");
        Assert.Equal(1000, fire.CountAfter(ticks));
        return fire;
    }

    public sealed class Lift : ParticleModule
    {
        [Property] public float Height { get; init; }

        public override void Update(ParticleBatch particles, EmitterState emitter) =>
            particles.Vectors(ParticleChannel.PositionY).Fill(new(Height));
    }
}
