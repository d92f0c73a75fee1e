using Shooter;

namespace Showcase.Tests;

public sealed class ShooterTests
{
    [Fact]
    public void A_shot_starts_ahead_of_the_camera_and_is_gone_after_180_ticks()
    {
        using var game = Sample.Play("Shooter", "ShooterSkyShot");
        var (hero, eye) = (game.World.Player!.Pawn!, game.World.Camera!);
        var shot = Assert.Single(game.AdvanceTo(6).World.All<Projectile>());
        Assert.Equal(0, Vector3.Distance(eye.Position + eye.Forward, shot.Position), 0.01f);
        Assert.Equal(40, Angles.From(shot.Rotation).Pitch, 0.01f);
        Assert.Equal(30, shot.Movement.Velocity.Length(), 0.01f);
        Assert.Equal((hero, hero), (shot.Owner, shot.Instigator));

        Assert.InRange(game.AdvanceTo(50).World.Player!.Pawn!.Position.Y, 2, 2.3f);
        Assert.InRange(shot.Mesh.GetMaterialInstance().EmissiveStrength, 1, 5);
        Assert.Equal(6, shot.Mesh.Material!.Value.EmissiveStrength);
        game.AdvanceUntil(() => !shot.IsValid);
        Assert.Equal(6 + 180, game.World.TickCount);
        Assert.InRange(hero.Position.X, 2, 4);
    }

    [Fact]
    public void The_gun_is_an_actor_that_follows_the_hidden_bone_of_the_arms()
    {
        using var game = Sample.Play("Shooter", "ShooterSkyShot");
        var hero = game.AdvanceTo(10).World.Player!.Pawn!;
        var (arms, gun) = ((MeshRenderer)hero.FindComponent("Arms")!, hero.GetComponent<ChildActor>()!.Child!);
        Assert.Equal("Fire", hero.GetComponent<Animator>()!.Clip);
        Assert.Equal(0, Vector3.Distance(arms.GetSocket("Baton").Position, gun.Position), 0.001f);
        Assert.True(arms is { HiddenBones: ["Baton"], OnlyOwnerSees: true, CastShadow: false });
        Assert.True(hero.FindComponent("Body") is MeshRenderer { OwnerDoesNotSee: true });
    }

    [Fact]
    public void No_shot_passes_the_thin_screen_and_a_bounce_keeps_three_tenths_of_the_normal_speed()
    {
        using var game = Sample.Play("Shooter");
        var screen = game.Find<BoxCollider>("Screen/Body");
        Assert.Equal(0.1f, screen.Size.Z);
        for (var i = 0; i < 20; i++)
        {
            var shot = Launch(game, screen.Position + new Vector3(0, 0, 1 + (i * 0.027f)), new(0, i * 2));
            var before = shot.Movement.Velocity.Z;
            game.Advance(6);
            Assert.True(shot.Position.Z > screen.Position.Z);
            Assert.Equal(-0.3f * before, shot.Movement.Velocity.Z, 0.01f);
        }
    }

    [Fact]
    public void A_tall_box_hit_near_its_top_falls_over()
    {
        using var game = Sample.Play("Shooter");
        var domino = game.Advance(30).Find<Actor>("Domino1");
        var shot = Launch(game, domino.Position + new Vector3(0, 1.1f, 2), default);
        game.Advance(10);
        Assert.False(shot.IsValid);
        game.Advance(240);
        Assert.InRange(domino.Up.Y, -0.1f, 0.5f);
    }

    [Fact]
    public void Killing_every_robot_wins()
    {
        using var game = Sample.Play("Shooter", "ShooterWin");
        Assert.Equal("Robots left: 5", game.Hud("Goal"));
        game.AdvanceUntil(() => game.World.GameMode!.State != GameState.Playing);
        game.AssertEnded(GameState.Won);
        Assert.Equal("Robots left: 0", game.Hud("Goal"));
        Assert.Empty(game.World.All<AIController>());
    }

    [Fact]
    public void A_player_who_stands_still_is_hunted_down()
    {
        using var game = Sample.Play("Shooter");
        game.AdvanceUntil(() => game.World.GameMode!.State != GameState.Playing);
        game.AssertEnded(GameState.Lost);
        Assert.Equal(0, game.World.GameMode!.HudWidget!.Get<Bar>("Health").Value);
    }

    [Fact]
    public void A_dead_player_cannot_shoot()
    {
        using var game = Sample.Play("Shooter");
        game.World.Player!.Pawn!.TakeDamage(100);
        game.AssertEnded(GameState.Lost);
        Assert.Empty(game.Tap("MouseLeft").Advance(2).World.All<Projectile>());
    }

    [Fact]
    public void A_robots_explosion_has_the_scale_of_its_burst()
    {
        using var game = Sample.Play("Shooter");
        game.World.All<Hunter>().First().Pawn!.TakeDamage(100);
        var explosion = Assert.Single(game.World.All<ParticleSystem>(), system => system.Effect!.Id == "/Game/Shared/Explosion.particles");
        Assert.Equal(new(2), explosion.Scale);
    }

    [Fact]
    public void With_the_mod_a_shot_at_the_sky_is_pink_and_finds_a_robot()
    {
        using var game = Sample.Play("Shooter", "ShooterSkyShot", mods: SampleGame.CookMod("samples/ShooterMod"));
        var shot = Assert.Single(game.AdvanceTo(6).World.All<Projectile>());
        Assert.Equal(Color.FromHex("#ff40c0"), shot.Mesh.Material!.Value.Emissive);
        Assert.Equal("Robots left: 4", game.Advance(60).Hud("Goal"));
        Assert.Empty(game.Warnings);
    }

    private static Projectile Launch(TestGame game, Vector3 from, Angles aim) =>
        game.World.Spawn<Projectile>(new("/Game/Shooter/Projectile.actor"), from, aim);
}
