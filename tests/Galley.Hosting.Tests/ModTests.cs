using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Hosting.Tests;

public sealed class ModTests : OverlaidGame
{
    [Fact]
    public void A_mod_made_from_the_build_alone_extends_replaces_adds_a_level_and_brings_code()
    {
        Directory.Delete(Project.PathOf("content-src"), recursive: true);
        var mod = Mod(
            "more",
            project => $"plugins: [{project.Dll("More", "public sealed class Regrowth : Health;", CoreDll)}]")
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
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void Installed_mods_mount_by_name_before_the_command_lines_and_conflicts_are_reported()
    {
        var mods = Enumerable.Range(1, 3)
            .Select(points => Amending($"m{points}", $"components: {{Health: {{points: {points}}}}}"))
            .ToList();
        Project.CopyIn(mods[0].BuildFolder, "mods/b");
        Project.CopyIn(mods[1].BuildFolder, "mods/a");
        var folder = BuildFolder.ModsBeside(Project.BuildFolder);

        Assert.Equal(1, Open(options => options with { ModsFolder = folder }).Get<Component>("Grunt/Health").GetProperty("points"));
        Assert.Contains(
            "m2 and m1 conflict: both change Health.points of /Game/Enemy.actor",
            Assert.Single(Project.Reports).Text,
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
        var noBuild = Project.PathOf("content-src");

        var game = Open(options => options with { AllowModCode = false, Mods = [.. options.Mods, noBuild] }, damaged, coded, good);

        Assert.Equal(["enemy", "good"], game.Get<Actor>("Grunt").Tags);
        Assert.Empty(game.World.All<WorldService>());
        Assert.Collection(
            Project.Reports.Select(report => report.Text),
            text => Assert.Matches("Skipped the mod in .*content-src", text),
            text => Assert.Matches("Skipped the mod in .* is damaged", text),
            text => Assert.Matches("Skipped the mod in .*--no-mod-code", text));
    }

    [Fact]
    public void A_skipped_mod_joins_a_running_game_once_it_is_mended()
    {
        const string Crash = "public sealed class Crash : Plugin { protected override void Start() => throw new(); }";
        var mod = Mod("crashing", project => $"plugins: [{project.Dll("Crash", Crash)}]")
            .Write("Enemy.amend.yaml", "amends: /Game/Enemy.actor\ntags+: [mended]");
        mod.Cook();
        var game = Open(ScratchProject.Live, mod);

        mod.Dll("Crash", Crash.Replace("=> throw new();", "{ }"));
        mod.Cook();
        game.Reload();

        Assert.Equal(["enemy", "mended"], game.Get<Actor>("Grunt").Tags);
    }

    [Fact]
    public void A_mod_that_cannot_start_or_no_longer_fits_the_game_is_skipped()
    {
        const string Crash = "public sealed class Crash : Plugin { protected override void Start() => throw new(); }";
        var crashing = Mod("crashing", project => $"plugins: [{project.Dll("Crash", Crash)}]");
        crashing.Cook();
        var (outdated, good) = (Amending("outdated", "components: {Health: {points: 300}}"), Amending("good", "tags+: [good]"));
        Project.Dll("Core", Code.Replace("int Points", "byte Points"));
        Project.Cook();

        var game = Open(null, crashing, outdated, good);

        Assert.Equal(["enemy", "good"], game.Get<Actor>("Grunt").Tags);
        Assert.Collection(
            Project.Reports.Select(report => report.Text),
            text => Assert.Matches("Skipped the mod in .*Crash could not start", text),
            text => Assert.Matches("Skipped the mod in .*300 does not fit", text));
    }

    [Fact]
    public void A_mod_that_searches_the_process_finds_one_copy_of_itself_after_another_has_failed()
    {
        const string Searching = """
            public sealed class Search : Plugin { public static int Starts; protected override void Start() => Starts++; }
            public sealed class Census : WorldService
            {
                [Property] public string Found => $"{Search.Starts} {AppDomain.CurrentDomain.GetAssemblies()
                    .Count(other => other.FullName == GetType().Assembly.FullName && !other.Location.Contains("galley-plugins-"))}";
            }
            """;
        const string Crash = "public sealed class Crash : Plugin { protected override void Start() => throw new(); }";
        var searching = Mod("searching", project => $"plugins: [{project.Dll("Census", Searching)}]");
        var crashing = Mod("crashing", project => $"plugins: [{project.Dll("Crash", Crash)}]");
        searching.Cook();
        crashing.Cook();

        Assert.Equal("1 1", Open(null, searching, crashing).World.All<WorldService>().Single(IsCensus).GetProperty("found"));

        static bool IsCensus(WorldService service) => service.Class.Name == "Census";
    }

    [Theory]
    [InlineData("amends: »/Game/Enemi.actor", 1301, "Did you mean '/Game/Enemy.actor'?")]
    [InlineData("amends: /Game/Enemy.actor\ncomponents: {Health: {»pionts: 1}}", 1203, "Did you mean 'points'?")]
    [InlineData("amends: »/Game/Icon.tga", 1803, "a file with the same path")]
    [InlineData("amends: /Game/Enemy.actor\n»remove: [Health]", 1803, "enabled: false")]
    public void A_mods_mistakes_are_found_against_the_cooked_game(string yaml, int code, string words) =>
        Mod("wrong").Refuses("A.amend.yaml", yaml, code, words);

    [Fact]
    public void A_mod_folder_that_is_missing_is_an_error_and_one_copied_into_itself_is_a_warning()
    {
        var error = Assert.Throws<GalleyException>(() => Project.Open(options => options with { Mods = [Project.PathOf("typo")] }));
        Assert.EndsWith("there is no such folder.", error.Message, StringComparison.Ordinal);

        var mod = Amending("twice", "tags+: [twice]");
        Project.CopyIn(mod.BuildFolder, "mods/twice");
        Project.CopyIn(mod.BuildFolder, "mods/twice/build");
        Project.Open(options => options with { ModsFolder = Project.PathOf("mods") });
        Assert.Matches("twice.build is not used", Assert.Single(Project.Reports).Text);
    }

    [Fact]
    public void A_mod_adds_to_the_games_strings_and_extends_the_file_that_it_replaces_as_that_changes()
    {
        Project.Settings($"plugins: [{Project.Dll("Core", Code)}]\nstartLevel: Main.level\ninclude: [Ui.strings, Hard.data]")
            .Write("Ui.strings.yaml", "languages: {en: {yes: Aye}}").Write("Hard.data.yaml", "class: Stats\nspeed: 4").Cook();
        var mod = Mod("french").Write("Ui.strings.yaml", "languages: {fr: {yes: Oui}}")
            .Write("Hard.data.yaml", "extends: ./Hard.data\narmour: 7");
        mod.Cook();
        Project.Write("Hard.data.yaml", "class: Stats\nspeed: 5").Cook();
        mod.Cook();

        var assets = Open(null, mod).World.Assets;

        var (strings, stats) = (assets.Load<StringTable>("/Game/Ui.strings"), assets.Load<object>("/Game/Hard.data"));
        Assert.Equal(("Aye", "Oui"), (strings.Languages["en"]["yes"], strings.Languages["fr"]["yes"]));
        Assert.Equal([5, 7], ClassInfo.Of(stats.GetType()).Properties.Select(property => property.GetValue(stats)));
    }

    [Fact]
    public void A_mods_model_replaces_the_collision_shapes_of_its_nodes_and_must_keep_those_nodes()
    {
        Project.Write("Kit.gltf", TinyAssets.Gltf())
            .Write("Main.level.yaml", "actors: {Wall: {components: {Body: {class: MeshCollider, mesh: ./Kit.gltf#Barrel}}}}").Cook();
        var mod = Mod("bigger").Write("Kit.gltf", TinyAssets.Gltf(TinyAssets.DataUri(TinyAssets.Bin(size: 9))));
        mod.Cook();

        Assert.True(Open(null, mod).World.Physics.Raycast(new(4, 4, 5), new(4, 4, -5), out _));

        var error = mod.Write("Kit.gltf", TinyAssets.Gltf().Replace("Barrel", "Keg")).CookError();
        Assert.Contains("node 'Barrel'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mod_of_a_shipped_game_is_cooked_against_the_patches_that_it_gains()
    {
        Project.CopyIn(Project.BuildFolder, "dist/game-data");
        Directory.CreateDirectory(Project.PathOf("dist/mods/.git"));
        var mod = Mod("late", game: Project.PathOf("dist"));
        mod.Cook();
        Project.Dll("Core", Code + "public sealed class Shield : Component;");
        Project.Write("Imp.actor.yaml", "tags: [imp]").Write("Two.level.yaml", "actors: {Imp: {extends: ./Imp.actor}}").Cook();
        Patcher.Write(Project.PathOf("dist"), Project.BuildFolder, Project.PathOf("dist/mods/patch"));

        mod.Write("Main.level.yaml", "actors: {Imp: {extends: /Game/Imp.actor, components: {Shield: {class: Shield}}}}").Cook();

        var game = Open(options => options with { BuildFolder = Project.PathOf("dist"), ModsFolder = Project.PathOf("dist/mods") }, mod);
        Assert.Equal(["imp"], game.Get<Component>("Imp/Shield").Actor.Tags);
        Assert.Empty(Project.Reports);
    }
}
