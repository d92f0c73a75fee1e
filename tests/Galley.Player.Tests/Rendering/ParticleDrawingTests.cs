using Galley.Player.Rendering;

namespace Galley.Player.Tests.Rendering;

public sealed class ParticleDrawingTests : InProcessWindow
{
    public ParticleDrawingTests() => Project.Types = [typeof(NearThenFar), typeof(GreenOnRed)];

    [SkippableFact]
    public void The_translucent_particles_of_one_emitter_are_drawn_from_back_to_front()
    {
        // The near one is born first, so drawing in order of birth would put the far one on top.
        WriteEffect("modules: [{class: SpawnBurst, count: 2}, {class: NearThenFar}]");
        With((game, renderer) =>
        {
            game.Run(2);
            var middle = Shot(renderer).At(0, 0);
            Assert.True(middle.Y > 100 && middle.X > middle.Y + 30, $"The middle is {middle}.");
        });
    }

    [SkippableTheory]
    [InlineData(10)]
    [InlineData(40)]
    public void Particles_at_one_depth_keep_their_order_however_many_there_are(int count)
    {
        WriteEffect($"modules: [{{class: SpawnBurst, count: {count}}}, {{class: GreenOnRed}}]");
        With((game, renderer) =>
        {
            game.Run(2);
            Assert.InRange(Shot(renderer).At(0, 0).Y, 200, 255);
        });
    }

    [SkippableTheory]
    [InlineData(true, 0, true)]
    [InlineData(false, 0, false)]
    [InlineData(true, 1, false)]
    public void Only_particles_that_move_every_tick_move_between_ticks(bool tickEnabled, float tickInterval, bool moves)
    {
        WriteEffect("modules: [{class: SpawnBurst, count: 1}, {class: InitialVelocity, direction: [1, 0, 0], speed: 20}]");
        With((game, renderer) =>
        {
            game.Run(2);
            var system = Assert.Single(game.World.All<ParticleSystem>());
            system.TickEnabled = tickEnabled;
            system.TickInterval = tickInterval;
            game.Tick();
            var atTick = renderer.Capture(Front, Side, Side);
            renderer.History.Blend = 0;
            Assert.Equal(moves, !atTick.SequenceEqual(renderer.Capture(Front, Side, Side)));
        });
    }

    [SkippableFact]
    public void Mesh_particles_that_their_owner_does_not_see_still_cast_shadows()
    {
        WriteEffect("mesh: /Engine/Cube, modules: [{class: SpawnBurst, count: 1}]");
        With((game, renderer) =>
        {
            game.Run(2);
            var system = Assert.Single(game.World.All<ParticleSystem>());
            system.OwnerDoesNotSee = true;
            renderer.Draw(Front with { Viewer = system.Actor }, Side, Side);
            Assert.Equal(0, renderer.Statistics.MeshesInView);
            Assert.Equal(12, renderer.Statistics[RenderPass.NearShadow].Triangles);
        });
    }

    private void WriteEffect(string emitter) => Project
        .Write("Puffs.particles.yaml", $"emitters: [{{{emitter}}}]")
        .Write("Main.level.yaml", $$"""
            actors:
              {{Night}}
              Puffs: {components: {Puffs: {class: ParticleSystem, effect: ./Puffs.particles} } }
            """);

    private sealed class NearThenFar : ParticleModule
    {
        public override void Initialize(ParticleBatch particles, EmitterState emitter)
        {
            particles[ParticleChannel.Size].Fill(2);
            particles.SetPosition(1, -Vector3.UnitZ);
            (particles.Colors[0], particles.Colors[1]) = (new(255, 0, 0, 160), new(0, 255, 0, 160));
        }
    }

    // The last two are clear, since even an unstable sort tends to leave them last.
    private sealed class GreenOnRed : ParticleModule
    {
        public override void Initialize(ParticleBatch particles, EmitterState emitter)
        {
            particles[ParticleChannel.Size].Fill(2);
            particles.Colors.Fill(new(255, 0, 0, 255));
            particles.Colors[^3] = new(0, 255, 0, 255);
            particles.Colors[^2..].Clear();
        }
    }
}
