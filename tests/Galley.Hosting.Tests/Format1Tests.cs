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
        // Its font has no digits, and its menu shows one.
        var warning = Assert.Single(Cook.Run(new(ProjectFolder.Find(copy.PathOf("sources")))).Diagnostics);
        Assert.Equal(("GAL1232", false), (warning.Code, warning.IsError));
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

    [Fact]
    public void Its_saves_load_whole_and_go_on_to_the_same_end()
    {
        using Game main = Resume("main"), gallery = Resume("gallery");
        AssertPlaysTheRecording(main);
        AssertIsTheGallery(gallery);
    }

    private static Game Resume(string save) => Game.Open(new(Path.Combine(Fixture, "build"))
    {
        LoadFile = Path.Combine(Fixture, $"../Saves1/{save}.gsave"),
        Language = "de",
        Report = report => Assert.Fail(report.Text),
    }).Run(75);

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
        AssertPlaysTheRecording(game);
        AssertHasTheAssets(game.World.Assets);
        game.World.OpenLevel("/Game/Gallery.level");
        AssertIsTheGallery(game.Run(120));
    }

    private static void AssertPlaysTheRecording(Game game)
    {
        Assert.Equal(["Floor", "Rock", "Crate", "Keeper", "Drop1", "Drop2"], game.World.All<Actor>().Select(actor => actor.Name));
        Assert.Equal("Fierce 50", game.Get<Component>("Keeper/Dropper").GetProperty("summary"));
        Assert.Equal((200f, null), (game.Get<Collider>("Drop2/Body").Mass, game.World.Find("Drop2/Smoke")));
        Assert.Equal(0.5, game.Get<Actor>("Crate").Position.Y, 0.02);
        Assert.Equal(60, game.Get<ParticleSystem>("Crate/Smoke").ParticleCount, 1f);
        Assert.Equal("Andenken", game.Get<Widget>("Keeper/Hud").Get<Label>("Title").ShownText);
        Assert.True(game.Get<SoundSource>("Keeper/Knock").IsPlaying && game.Get<Animator>("Keeper/Moves").IsPlaying);
    }

    private static void AssertHasTheAssets(AssetLibrary assets)
    {
        Assert.All(assets.Content.Mounts.List().Where(asset => asset.Entry.Kind != "actor"), asset => assets.Load<object>(asset.Entry.Id));
        var glow = assets.Load<Material>("/Game/Glow.material");
        Assert.Equal(Color.FromHex("#ff8030"), glow.BaseColor);
        Assert.Equal(BlendMode.Additive, glow.Blend);
        Assert.Equal(16, glow.BaseColorTexture!.Value.Width);
        var pane = assets.Load<Texture>("/Game/Pane.png");
        Assert.Equal((3, 2, TextureFilter.Nearest), (pane.Width, pane.Height, pane.Filter));
        Assert.Equal([0, 128, 255, 102], pane.Mip(0)[^4..].ToArray());
        var wood = assets.Load<Material>("/Game/Kit.gltf#Wood").BaseColorTexture!.Value;
        Assert.Equal((TextureFormat.Bc1, 4, 3), (wood.Format, wood.Width, wood.Mips));
        Assert.Equal(new(Vector3.Zero, new(1, 1, 0)), assets.Load<Model>("/Game/Kit.gltf").Bounds);
        Assert.Equal(["Slide", "Rise", "Bulge"], assets.Load<Model>("/Game/Rig.gltf").Clips.Select(clip => clip.Name));
        var font = assets.Load<Font>("/Game/Squares.ttf");
        var (a, b) = (font.GlyphOf(new('A')), font.GlyphOf(new('B')));
        Assert.Equal((0.75f, 0.5f, -0.125f), (font.Ascent, font.Advance(a), font.Kerning(a, b)));
        Assert.Contains(byte.MaxValue, new GlyphRasterizer().Rasterize(font, a).Pixels.ToArray());
    }

    private static void AssertIsTheGallery(Game game)
    {
        var (player, menu) = (game.World.Player!.Pawn!, game.World.GameMode!.HudWidget!);
        Assert.Equal(5f, player.Position.Z);
        Assert.Equal(90f, MathF.Round(player.ControlRotation.Yaw));
        Assert.Equal(70f, game.World.Camera!.FieldOfView);
        var (lamp, load) = (game.Get<SpotLight>("Barrel/Lamp"), game.Get<Collider>("Barrel.Load/Body"));
        Assert.Equal((new Vector3(8, 0, -2), new Color(1, 0.5f, 0)), (lamp.Position, lamp.Color));
        Assert.Equal((new Vector3(8, 4, 0), 200f), (load.Position, load.Mass));
        Assert.InRange(game.Get<Actor>("Pebble").Position.Y, 0, 1);
        Assert.Equal(Vector3.UnitX, game.Get<MeshRenderer>("Puppet/Mesh").GetSocket("Hand").Position);
        Assert.Equal("Barrel", game.Get<AIController>("Eye").Focus?.Name);
        Assert.Equal(("AB 7", 0.25f), (menu.Get<Label>("Coins").ShownText, menu.Get<Bar>("Health").Value));

        menu.Get<Button>("Close").Click();
        Assert.Equal((false, "/Game/Main.level"), (menu.Visible, game.Run(1).World.LevelId));
    }
}
