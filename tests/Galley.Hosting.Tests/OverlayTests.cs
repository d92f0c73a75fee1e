using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Hosting.Tests;

/// <summary>Mods and patches.</summary>
public sealed class OverlayTests : IDisposable
{
    private const string Code = """
        public sealed class Stats { [Property] public int Speed { get; set; } = 1; [Property] public int Armour { get; set; } = 1; }
        public class Health : Component
        {
            [Property] public int Points { get; set; }
            [Property] public Stats Stats { get; set; } = new();
            [Property] public Asset<Texture>? Icon { get; set; }
        }
        """;

    private readonly ScratchProject _game = new();
    private readonly List<ScratchProject> _mods = [];

    public OverlayTests()
    {
        _game.Settings($"plugins: [{_game.Dll("Core", Code)}]\nstartLevel: Main.level\ninclude: [Extra.tga]")
            .Write("Icon.tga", TinyAssets.Tga(1, 128, noisy: true)).Write("Extra.tga", TinyAssets.Tga(2, 128, noisy: true))
            .Write(
                "Enemy.actor.yaml", "tags: [enemy]\ncomponents: {Health: {class: Health, points: 10, icon: ./Icon.tga, stats: {speed: 2}}}")
            .Write("Boss.actor.yaml", "extends: ./Enemy.actor\ntags+: [boss]\ncomponents: {Health: {points: 10, stats: {armour: 9}}}")
            .Write("Main.level.yaml", "actors: {Grunt: {extends: ./Enemy.actor}, Boss: {extends: ./Boss.actor}}")
            .Cook();
    }

    public void Dispose() => _mods.Append(_game).ToList().ForEach(project => project.Dispose());

    [Fact]
    public void A_mod_made_from_the_build_alone_extends_replaces_adds_a_level_and_brings_code()
    {
        Directory.Delete(_game.PathOf("content-src"), recursive: true);
        var mod = Mod(
            "more",
            project => $"plugins: [{project.Dll("More", "public sealed class Regrowth : Health;", _game.PathOf("dlls/Core/Core.dll"))}]")
            .Write("Icon.tga", TinyAssets.Tga(size: 4))
            .Write(
                "Arena.level.yaml", "actors: {Troll: {extends: /Game/Boss.actor, components: {Regrowth: {class: Regrowth, points: 3}}}}");
        mod.Cook();
        var game = Open(options => options with { Level = "/Game/Arena.level" }, mod);

        Assert.Equal(["/Game/Arena.level", "/Game/Icon.tga"], mod.Shipped());
        Assert.Equal(3, game.Get<Component>("Troll/Regrowth").GetProperty("points"));
        Assert.Equal(4, ((Asset<Texture>)game.Get<Component>("Troll/Health").GetProperty("icon")!).Value.Width);
    }

    [Fact]
    public void Two_amendments_both_reach_derived_archetypes_and_placed_actors_but_not_their_overrides()
    {
        var tough = Amending("tough", "tags+: [tough]\ncomponents: {Health: {points: 50, stats: {speed: 3}}}");
        var bright = Amending("bright", "tags+: [bright]\ncomponents: {Glow: {class: SceneComponent, position: [0, 2, 0]}}");
        var game = Open(null, tough, bright);
        game.World.Spawn<Actor>("/Game/Enemy.actor", name: "Spawned");

        Assert.Equal(
            ["Grunt 50 3/1 enemy,tough,bright 2", "Boss 10 3/9 enemy,boss,tough,bright 2", "Spawned 50 3/1 enemy,tough,bright 2"],
            game.World.All<Actor>().Select(actor =>
            {
                var health = actor.FindComponent("Health")!;
                var stats = ClassInfo.Of(health.GetProperty("stats")!.GetType()).Properties.Select(
                    property => property.GetValue(health.GetProperty("stats")!));
                var height = actor.GetComponent<SceneComponent>()!.Position.Y;
                return $"{actor.Name} {health.GetProperty("points")} {string.Join('/', stats)} {string.Join(',', actor.Tags)} {height}";
            }));
        Assert.Empty(_game.Reports);
    }

    [Fact]
    public void Installed_mods_mount_by_name_before_the_command_lines_and_conflicts_are_reported()
    {
        var mods = Enumerable.Range(1, 3)
            .Select(points => Amending($"m{points}", $"components: {{Health: {{points: {points}}}}}"))
            .ToList();
        _game.CopyIn(mods[0].BuildFolder, "mods/b");
        _game.CopyIn(mods[1].BuildFolder, "mods/a");
        var folder = BuildFolder.ModsBeside(_game.BuildFolder);

        Assert.Equal(1, Open(options => options with { ModsFolder = folder }).Get<Component>("Grunt/Health").GetProperty("points"));
        Assert.Contains(
            "m2 and m1 conflict: both change Health.points of /Game/Enemy.actor",
            Assert.Single(_game.Reports).Text,
            StringComparison.Ordinal);
        Assert.Equal(
            3,
            Open(options => options with { ModsFolder = folder }, mods[2]).Get<Component>("Grunt/Health").GetProperty("points"));
    }

    [Fact]
    public void A_broken_mod_and_a_refused_one_are_skipped_with_a_message_and_the_rest_apply()
    {
        var (good, damaged) = (Amending("good", "tags+: [good]"), Amending("damaged", "tags+: [damaged]"));
        var package = Directory.GetFiles(damaged.BuildFolder, "*.gpak").Single();
        File.WriteAllBytes(package, [.. File.ReadAllBytes(package)[..^1], 0xff]);
        var coded = Mod("coded", project => $"plugins: [{project.Dll("Coded", "public sealed class Extra : WorldService;")}]");
        coded.Cook();

        var game = Open(
            options => options with { AllowModCode = false, Mods = [.. options.Mods, _game.PathOf("content-src")] }, damaged, coded, good);

        Assert.Equal(["enemy", "good"], game.Get<Actor>("Grunt").Tags);
        Assert.Empty(game.World.All<WorldService>());
        Assert.Collection(
            _game.Reports.Select(report => report.Text),
            text => Assert.Matches("Skipped the mod in .*content-src", text),
            text => Assert.Matches("Skipped the mod in .* is damaged", text),
            text => Assert.Matches("Skipped the mod in .*--no-mod-code", text));
    }

    [Fact]
    public void A_mod_that_cannot_start_or_no_longer_fits_the_game_is_skipped()
    {
        const string Crash = "public sealed class Crash : Plugin { protected override void Start() => throw new(); }";
        var crashing = Mod("crashing", project => $"plugins: [{project.Dll("Crash", Crash)}]");
        crashing.Cook();
        var (outdated, good) = (Amending("outdated", "components: {Health: {points: 300}}"), Amending("good", "tags+: [good]"));
        _game.Dll("Core", Code.Replace("int Points", "byte Points"));
        _game.Cook();

        var game = Open(null, crashing, outdated, good);

        Assert.Equal(["enemy", "good"], game.Get<Actor>("Grunt").Tags);
        Assert.Collection(
            _game.Reports.Select(report => report.Text),
            text => Assert.Matches("Skipped the mod in .*Crash could not start", text),
            text => Assert.Matches("Skipped the mod in .*300 does not fit", text));
    }

    [Fact]
    public void A_patch_left_over_from_before_an_update_does_no_harm()
    {
        _game.CopyIn(_game.BuildFolder, "v1");
        _game.Write("Icon.tga", TinyAssets.Tga(size: 4)).Cook();
        Patcher.Write(_game.PathOf("v1"), _game.BuildFolder, _game.PathOf("patch"));
        var game = _game.Open(options => options with { Mods = [_game.PathOf("patch")] });
        Assert.Equal(4, game.World.Assets.Load<Texture>("/Game/Icon.tga").Width);
    }

    [Theory]
    [InlineData("amends: »/Game/Enemi.actor", 1301, "Did you mean '/Game/Enemy.actor'?")]
    [InlineData("amends: /Game/Enemy.actor\ncomponents: {Health: {»pionts: 1}}", 1203, "Did you mean 'points'?")]
    [InlineData("amends: »/Game/Icon.tga", 1803, "a file with the same path")]
    [InlineData("amends: /Game/Enemy.actor\n»remove: [Health]", 1803, "enabled: false")]
    public void A_mods_mistakes_are_found_against_the_cooked_game(string yaml, int code, string words) =>
        Mod("wrong").Refuses("A.amend.yaml", yaml, code, words);

    [Fact]
    public void A_patch_holds_what_changed_records_removals_and_refuses_the_wrong_base()
    {
        _game.CopyIn(_game.BuildFolder, "v1");
        _game.Write("Icon.tga", TinyAssets.Tga(7, 64, noisy: true)).Cook();
        _game.CopyIn(_game.BuildFolder, "v2");
        _game.Settings($"plugins: [{_game.Dll("Core", Code + "public sealed class News : WorldService;")}]\nstartLevel: Main.level").Cook();

        var first = Patcher.Write(_game.PathOf("v1"), _game.PathOf("v2"), _game.PathOf("p1"));
        var second = Patcher.Write(_game.PathOf("v2"), _game.BuildFolder, _game.PathOf("p2"));
        var game = _game.Open(
            options => options with { BuildFolder = _game.PathOf("v1"), Mods = [_game.PathOf("p2"), _game.PathOf("p1")] });

        Assert.Equal([(1, 0, 0), (0, 1, 1)], new[] { first, second }.Select(patch => (patch.Assets, patch.Plugins, patch.Removed)));
        Assert.InRange(first.Bytes - game.World.Assets.Content.Mounts.Find("/Game/Icon.tga")!.Entry.Payload.StoredSize, 0, 4096);
        Assert.Equal((64, 1), (game.World.Assets.Load<Texture>("/Game/Icon.tga").Width, game.World.All<WorldService>().Count));
        Assert.Equal(_game.Shipped(), game.World.Assets.Content.Mounts.List().Select(asset => asset.Entry.Id));
        var refusal = Assert.Throws<GalleyException>(
            () => _game.Open(options => options with { BuildFolder = _game.PathOf("v1"), Mods = [_game.PathOf("p2")] }));
        Assert.Contains("a patch for another build", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_patch_for_a_shipped_folder_follows_the_patches_that_it_has()
    {
        _game.CopyIn(_game.BuildFolder, "dist/game-data");
        Patch("dist", "first", iconSize: 4);
        Patch("dist", "second", iconSize: 16);
        Assert.Equal(_game.PathOf("dist/mods/first"), Patch("dist", "second", iconSize: 32).Follows);
        Assert.Equal(32, OpenShipped().World.Assets.Load<Texture>("/Game/Icon.tga").Width);

        Patch("dist/game-data", "third", iconSize: 2);
        Assert.Matches("first and .*third are patches for the same build", Assert.Throws<GalleyException>(OpenShipped).Message);

        PatchSummary Patch(string old, string name, int iconSize)
        {
            _game.Write("Icon.tga", TinyAssets.Tga(size: iconSize)).Cook();
            return Patcher.Write(_game.PathOf(old), _game.BuildFolder, _game.PathOf($"dist/mods/{name}"));
        }

        Game OpenShipped() =>
            _game.Open(options => options with { BuildFolder = _game.PathOf("dist"), ModsFolder = _game.PathOf("dist/mods") });
    }

    [Theory]
    [InlineData("dist/game-data")]
    [InlineData("dist/mods/patch")]
    public void Changed_code_in_what_players_get_is_damage(string build)
    {
        _game.CopyIn(_game.BuildFolder, "dist/game-data");
        _game.Dll("Core", Code + "public sealed class News : WorldService;");
        _game.Cook();
        Patcher.Write(_game.PathOf("dist"), _game.BuildFolder, _game.PathOf("dist/mods/patch"));
        File.AppendAllText(Directory.GetFiles(_game.PathOf(build), "Core.dll", SearchOption.AllDirectories).Single(), "x");

        var error = Assert.Throws<GalleyException>(() =>
            _game.Open(options => options with { BuildFolder = _game.PathOf("dist"), ModsFolder = _game.PathOf("dist/mods") }));

        Assert.Contains("Core.dll is damaged", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_patch_that_cannot_be_read_is_named_before_the_one_that_needed_it()
    {
        _game.CopyIn(_game.BuildFolder, "dist/game-data");
        foreach (var size in (int[])[2, 4])
        {
            _game.Write("Icon.tga", TinyAssets.Tga(size: size)).Cook();
            Patcher.Write(_game.PathOf("dist"), _game.BuildFolder, _game.PathOf($"dist/mods/p{size}"));
        }
        _game.WriteFile("dist/mods/p2/manifest.galley", "cut");

        var error = Assert.Throws<GalleyException>(() =>
            _game.Open(options => options with { BuildFolder = _game.PathOf("dist"), ModsFolder = _game.PathOf("dist/mods") }));

        Assert.Matches("Skipped the mod in .*p2", Assert.Single(_game.Reports).Text);
        Assert.Matches("p4 .* follows an earlier patch", error.Message);
    }

    [Fact]
    public void A_mod_folder_that_is_missing_is_an_error_and_one_copied_into_itself_is_a_warning()
    {
        var error = Assert.Throws<GalleyException>(() => _game.Open(options => options with { Mods = [_game.PathOf("typo")] }));
        Assert.EndsWith("there is no such folder.", error.Message, StringComparison.Ordinal);

        var mod = Amending("twice", "tags+: [twice]");
        _game.CopyIn(mod.BuildFolder, "mods/twice");
        _game.CopyIn(mod.BuildFolder, "mods/twice/build");
        _game.Open(options => options with { ModsFolder = _game.PathOf("mods") });
        Assert.Matches("twice.build is not used", Assert.Single(_game.Reports).Text);
    }

    [Fact]
    public void A_mod_adds_to_the_games_strings_and_extends_the_file_that_it_replaces_as_that_changes()
    {
        _game.Settings($"plugins: [{_game.Dll("Core", Code)}]\nstartLevel: Main.level\ninclude: [Ui.strings, Hard.data]")
            .Write("Ui.strings.yaml", "languages: {en: {yes: Aye}}").Write("Hard.data.yaml", "class: Stats\nspeed: 4").Cook();
        var mod = Mod("french").Write("Ui.strings.yaml", "languages: {fr: {yes: Oui}}")
            .Write("Hard.data.yaml", "extends: ./Hard.data\narmour: 7");
        mod.Cook();
        _game.Write("Hard.data.yaml", "class: Stats\nspeed: 5").Cook();
        mod.Cook();

        var assets = Open(null, mod).World.Assets;

        var (strings, stats) = (assets.Load<StringTable>("/Game/Ui.strings"), assets.Load<object>("/Game/Hard.data"));
        Assert.Equal(("Aye", "Oui"), (strings.Languages["en"]["yes"], strings.Languages["fr"]["yes"]));
        Assert.Equal([5, 7], ClassInfo.Of(stats.GetType()).Properties.Select(property => property.GetValue(stats)));
    }

    [Fact]
    public void Code_that_is_handed_out_as_a_patch_is_refused_as_a_mods_is_with_the_patches_that_follow_it()
    {
        _game.CopyIn(_game.BuildFolder, "v1");
        _game.Dll("Core", Code + "public sealed class News : WorldService;");
        _game.Cook();
        _game.CopyIn(_game.BuildFolder, "v2");
        _game.Write("Icon.tga", TinyAssets.Tga(7, 64)).Cook();
        Patcher.Write(_game.PathOf("v1"), _game.PathOf("v2"), _game.PathOf("mods/p1"));
        Patcher.Write(_game.PathOf("v2"), _game.BuildFolder, _game.PathOf("mods/p2"));

        var game = _game.Open(options =>
            options with { BuildFolder = _game.PathOf("v1"), ModsFolder = _game.PathOf("mods"), AllowModCode = false });

        Assert.Equal((128, 0), (game.World.Assets.Load<Texture>("/Game/Icon.tga").Width, game.World.All<WorldService>().Count));
        Assert.Collection(
            _game.Reports.Select(report => report.Text),
            text => Assert.Matches("p1.*--no-mod-code", text),
            text => Assert.Matches("p2.*--no-mod-code", text));
    }

    [Theory]
    [InlineData("/Game/Boss.actor")]
    [InlineData("/Game/Main.level")]
    public void A_patch_can_be_inspected_without_the_games_classes(string id)
    {
        _game.CopyIn(_game.BuildFolder, "v1");
        _game.Write("Boss.actor.yaml", "extends: ./Enemy.actor\ncomponents: {Health: {points: 77}}").Cook();
        Patcher.Write(_game.PathOf("v1"), _game.BuildFolder, _game.PathOf("patch"));

        using var patch = new BuildView(_game.PathOf("patch"), baseGame: null);
        var shown = patch.Describe(id);

        var boss = shown.MapAt("actors").Find("Boss")?.AsMap() ?? shown;
        Assert.Equal(77, boss.MapAt("components").MapAt("Health")["points"].AsInteger());
    }

    private ScratchProject Mod(string name, Func<ScratchProject, string>? settings = null)
    {
        _mods.Add(new());
        _mods[^1].WriteFile("cook.yaml", $"name: {name}\nmodOf: {_game.BuildFolder}\n{settings?.Invoke(_mods[^1])}");
        return _mods[^1];
    }

    // Every mod uses one file name, which must not make one replace another.
    private ScratchProject Amending(string name, string yaml)
    {
        var mod = Mod(name).Write("Enemy.amend.yaml", "amends: /Game/Enemy.actor\n" + yaml);
        mod.Cook();
        return mod;
    }

    private Game Open(Func<GameOptions, GameOptions>? configure, params ScratchProject[] mods) =>
        _game.Open(options => (configure ?? (same => same))(options with { Mods = [.. mods.Select(mod => mod.BuildFolder)] }));
}
