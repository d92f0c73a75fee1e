using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;

namespace Galley.Hosting.Tests;

/// <summary>What users made with the first release keeps working: see Format1/README.md.</summary>
public sealed class Format1Tests
{
    private static readonly string Fixture = Repository.PathOf("tests/Galley.Hosting.Tests/Format1");

    [Fact]
    public void Its_build_plays_its_recording() => AssertIsTheGame(Path.Combine(Fixture, "build"));

    [Fact]
    public void Its_sources_cook_to_the_same_game()
    {
        using var copy = new ScratchFolder();
        copy.CopyIn(Fixture, ".");
        Assert.Empty(Cook.Run(new(ProjectFolder.Find(copy.PathOf("sources")))).Diagnostics);
        AssertIsTheGame(copy.PathOf("sources/build"));
        Assert.Empty(Cook.Run(new(ProjectFolder.Find(copy.PathOf("mod-sources")))).Diagnostics);
    }

    [Fact]
    public void Its_patch_and_its_mod_apply()
    {
        using var game = Play(Path.Combine(Fixture, "build"), Path.Combine(Fixture, "patch"), Path.Combine(Fixture, "mod"));
        Assert.Equal("Calm 50", game.Get<Component>("Keeper/Dropper").GetProperty("summary"));
        Assert.Equal(["crate", "heavy", "gilded"], game.Get<Actor>("Drop1").Tags);
    }

    private static Game Play(string build, params string[] mods) => Game.Open(new(build)
    {
        InputFile = Path.Combine(Fixture, "recording.txt"),
        Language = "de",
        Mods = mods,
        Report = report => Assert.Fail(report.Text),
    }).Run(120);

    private static void AssertIsTheGame(string build)
    {
        using var game = Play(build);
        var assets = game.World.Assets;
        Assert.All(assets.Content.Mounts.List().Where(asset => asset.Entry.Kind != "actor"), asset => assets.Load<object>(asset.Entry.Id));

        Assert.Equal(["Floor", "Rock", "Crate", "Keeper", "Drop1", "Drop2"], game.World.All<Actor>().Select(actor => actor.Name));
        Assert.Equal("Fierce 50", game.Get<Component>("Keeper/Dropper").GetProperty("summary"));
        Assert.Equal((200f, null), (game.Get<Collider>("Drop2/Body").Mass, game.World.Find("Drop2/Smoke")));
        Assert.Equal(0.5, game.Get<Actor>("Crate").Position.Y, 0.02);
        Assert.Equal(60, game.Get<ParticleSystem>("Crate/Smoke").ParticleCount, 1f);
        Assert.Equal("Andenken", game.Get<Widget>("Keeper/Hud").Get<Label>("Title").ShownText);
        Assert.True(game.Get<SoundSource>("Keeper/Knock").IsPlaying && game.Get<Animator>("Keeper/Moves").IsPlaying);
        var glow = assets.Load<Material>("/Game/Glow.material");
        Assert.Equal((Color.FromHex("#ff8030"), BlendMode.Additive, 16), (glow.BaseColor, glow.Blend, glow.BaseColorTexture!.Value.Width));
    }
}
