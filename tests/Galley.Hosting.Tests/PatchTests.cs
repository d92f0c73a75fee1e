using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Hosting.Tests;

public sealed class PatchTests : OverlaidGame
{
    [Fact]
    public void A_patch_left_over_from_before_an_update_does_no_harm()
    {
        Project.CopyIn(Project.BuildFolder, "v1");
        Project.Write("Icon.tga", TinyAssets.Tga(size: 4)).Cook();
        Patcher.Write(Project.PathOf("v1"), Project.BuildFolder, Project.PathOf("patch"));
        var game = Project.Open(options => options with { Mods = [Project.PathOf("patch")] });
        Assert.Equal(4, game.World.Assets.Load<Texture>("/Game/Icon.tga").Width);
    }

    [Fact]
    public void A_patch_holds_what_changed_records_removals_and_refuses_the_wrong_base()
    {
        Project.CopyIn(Project.BuildFolder, "v1");
        Project.Write("Icon.tga", TinyAssets.Tga(7, 64, noisy: true)).Cook();
        Project.CopyIn(Project.BuildFolder, "v2");
        var changedCode = Project.Dll("Core", Code + "public sealed class News : WorldService;");
        Project.Settings($"plugins: [{changedCode}]\nstartLevel: Main.level").Cook();

        var first = Patcher.Write(Project.PathOf("v1"), Project.PathOf("v2"), Project.PathOf("p1"));
        var second = Patcher.Write(Project.PathOf("v2"), Project.BuildFolder, Project.PathOf("p2"));
        var game = Project.Open(
            options => options with { BuildFolder = Project.PathOf("v1"), Mods = [Project.PathOf("p2"), Project.PathOf("p1")] });

        Assert.Equal([(1, 0, 0), (0, 1, 1)], new[] { first, second }.Select(patch => (patch.Assets, patch.Plugins, patch.Removed)));
        Assert.InRange(first.Bytes - game.World.Assets.Content.Mounts.Find("/Game/Icon.tga")!.Entry.Payload.StoredSize, 0, 4096);
        Assert.Equal((64, 1), (game.World.Assets.Load<Texture>("/Game/Icon.tga").Width, game.World.All<WorldService>().Count));
        Assert.Equal(Project.Shipped(), game.World.Assets.Content.Mounts.List().Select(asset => asset.Entry.Id));
        var refusal = Assert.Throws<GalleyException>(
            () => Project.Open(options => options with { BuildFolder = Project.PathOf("v1"), Mods = [Project.PathOf("p2")] }));
        Assert.Contains("a patch for another build", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_patch_for_a_shipped_folder_follows_the_patches_that_it_has()
    {
        Project.CopyIn(Project.BuildFolder, "dist/game-data");
        Patch("dist", "first", iconSize: 4);
        Patch("dist", "second", iconSize: 16);
        Assert.Equal(Project.PathOf("dist/mods/first"), Patch("dist", "second", iconSize: 32).Follows);
        Assert.Equal(32, OpenShipped().World.Assets.Load<Texture>("/Game/Icon.tga").Width);

        Patch("dist/game-data", "third", iconSize: 2);
        Assert.Matches("first and .*third are patches for the same build", Assert.Throws<GalleyException>(OpenShipped).Message);

        PatchSummary Patch(string old, string name, int iconSize)
        {
            Project.Write("Icon.tga", TinyAssets.Tga(size: iconSize)).Cook();
            return Patcher.Write(Project.PathOf(old), Project.BuildFolder, Project.PathOf($"dist/mods/{name}"));
        }

        Game OpenShipped() =>
            Project.Open(options => options with { BuildFolder = Project.PathOf("dist"), ModsFolder = Project.PathOf("dist/mods") });
    }

    [Theory]
    [InlineData("dist/game-data")]
    [InlineData("dist/mods/patch")]
    public void Changed_code_in_what_players_get_is_damage(string build)
    {
        Project.CopyIn(Project.BuildFolder, "dist/game-data");
        Project.Dll("Core", Code + "public sealed class News : WorldService;");
        Project.Cook();
        Patcher.Write(Project.PathOf("dist"), Project.BuildFolder, Project.PathOf("dist/mods/patch"));
        File.AppendAllText(Directory.GetFiles(Project.PathOf(build), "Core.dll", SearchOption.AllDirectories).Single(), "x");

        var error = Assert.Throws<GalleyException>(() =>
            Project.Open(options => options with { BuildFolder = Project.PathOf("dist"), ModsFolder = Project.PathOf("dist/mods") }));

        Assert.Contains("Core.dll is damaged", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_patch_that_cannot_be_read_is_named_before_the_one_that_needed_it()
    {
        Project.CopyIn(Project.BuildFolder, "dist/game-data");
        foreach (var size in (int[])[2, 4])
        {
            Project.Write("Icon.tga", TinyAssets.Tga(size: size)).Cook();
            Patcher.Write(Project.PathOf("dist"), Project.BuildFolder, Project.PathOf($"dist/mods/p{size}"));
        }
        Project.WriteFile("dist/mods/p2/manifest.galley", "cut");

        var error = Assert.Throws<GalleyException>(() =>
            Project.Open(options => options with { BuildFolder = Project.PathOf("dist"), ModsFolder = Project.PathOf("dist/mods") }));

        Assert.Matches("Skipped the mod in .*p2", Assert.Single(Project.Reports).Text);
        Assert.Matches("p4 .* follows an earlier patch", error.Message);
    }

    [Fact]
    public void Code_that_is_handed_out_as_a_patch_is_refused_as_a_mods_is_with_the_patches_that_follow_it()
    {
        Project.CopyIn(Project.BuildFolder, "v1");
        Project.Dll("Core", Code + "public sealed class News : WorldService;");
        Project.Cook();
        Project.CopyIn(Project.BuildFolder, "v2");
        Project.Write("Icon.tga", TinyAssets.Tga(7, 64)).Cook();
        Patcher.Write(Project.PathOf("v1"), Project.PathOf("v2"), Project.PathOf("mods/p1"));
        Patcher.Write(Project.PathOf("v2"), Project.BuildFolder, Project.PathOf("mods/p2"));

        var game = Project.Open(options =>
            options with { BuildFolder = Project.PathOf("v1"), ModsFolder = Project.PathOf("mods"), AllowModCode = false });

        Assert.Equal((128, 0), (game.World.Assets.Load<Texture>("/Game/Icon.tga").Width, game.World.All<WorldService>().Count));
        Assert.Collection(
            Project.Reports.Select(report => report.Text),
            text => Assert.Matches("p1.*--no-mod-code", text),
            text => Assert.Matches("p2.*--no-mod-code", text));
    }

    [Theory]
    [InlineData("/Game/Boss.actor")]
    [InlineData("/Game/Main.level")]
    public void A_patch_can_be_inspected_without_the_games_classes(string id)
    {
        Project.CopyIn(Project.BuildFolder, "v1");
        Project.Write("Boss.actor.yaml", "extends: ./Enemy.actor\ncomponents: {Health: {points: 77}}").Cook();
        Patcher.Write(Project.PathOf("v1"), Project.BuildFolder, Project.PathOf("patch"));

        using var patch = new BuildView(Project.PathOf("patch"), finder: null);
        var shown = patch.Describe(id);

        var boss = shown.MapAt("actors").Find("Boss")?.AsMap() ?? shown;
        Assert.Equal(77, boss.MapAt("components").MapAt("Health")["points"].AsInteger());
    }
}
