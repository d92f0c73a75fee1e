using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;

namespace Galley.Hosting.Tests;

public sealed class ModNeedsTests : OverlaidGame
{
    [Fact]
    public void A_mod_uses_the_classes_assets_settings_and_amendments_of_the_mods_it_needs_and_loads_after_them()
    {
        var armoury = Mod("Armoury", project => $"plugins: [{project.Dll("Armoury", "public class Shield : Health;", CoreDll)}]\n"
                + "include: [Knight.actor]\ncollision: {profiles: {Plate: {channel: Pawn}}}")
            .Write("Knight.actor.yaml", "extends: /Game/Enemy.actor\ntags+: [knight]")
            .Write("Arm.amend.yaml", "amends: /Game/Enemy.actor\ntags+: [armed]\ncomponents: {Shield: {class: Shield, points: 1}}");
        Install(armoury, "z");
        Install(Mod("Between", _ => "needs: [Armoury]"), "y");
        var source = "public sealed class Tower : Shield;";
        var siege = Mod("Siege", project =>
                $"needs: [Between]\nplugins: [{project.Dll("Siege", source, CoreDll, armoury.PathOf("dlls/Armoury/Armoury.dll"))}]")
            .Write("Arm.amend.yaml", "amends: /Game/Enemy.actor\ntags+: [siege]\ncomponents: {Shield: {points: 2}}")
            .Write("Main.level.yaml", """
                actors:
                  Grunt: {extends: /Game/Enemy.actor}
                  Knight:
                    extends: /Game/Knight.actor
                    components: {Shield: {points: 3}, Tower: {class: Tower}, Body: {class: BoxCollider, profile: Plate}}
                """);
        Install(siege, "a");

        var game = Open(Installed);

        Assert.Equal(["enemy", "knight", "armed", "siege"], game.Get<Actor>("Knight").Tags);
        Assert.Equal((2, 3), (PointsOf("Grunt/Shield"), PointsOf("Knight/Shield")));
        Assert.Same(game.Get<Component>("Grunt/Shield").GetType(), game.Get<Component>("Knight/Tower").GetType().BaseType);
        Assert.Empty(Project.Reports);

        object? PointsOf(string path) => game.Get<Component>(path).GetProperty("points");
    }

    [Fact]
    public void A_missing_or_broken_mod_and_a_circle_skip_all_that_need_them_and_the_rest_play()
    {
        const string Crash = "public sealed class Crash : Plugin { protected override void Start() => throw new(); }";
        Install(Mod("Broken", project => $"plugins: [{project.Dll("Crash", Crash)}]"), "Broken");
        foreach (var (name, needs) in new[] { ("Gone", ""), ("A", "Gone"), ("B", "A"), ("C", "Broken"), ("X", ""), ("Y", "X"), ("Z", "Y") })
            Install(Tagging(name, needs), name);
        Install(Tagging("Good", ""), "Good");
        // The new X is cooked against a Y that did not need it yet.
        Project.CopyIn(Project.PathOf("mods/Y"), "kept");
        Install(Tagging("Y", ""), "Y");
        Install(Tagging("X", "Y"), "X");
        Project.CopyIn(Project.PathOf("kept"), "mods/Y");
        Directory.Delete(Project.PathOf("mods/Gone"), recursive: true);

        Assert.Equal(["enemy", "Good"], Open(Installed).Get<Actor>("Grunt").Tags);
        Assert.Collection(
            Project.Reports.Select(report => report.Text),
            text => Assert.EndsWith("(A). It needs the mod Gone, which is missing.", text),
            text => Assert.EndsWith("(B). It needs the mod A, which is skipped.", text),
            text => Assert.Contains("(Broken). Crash could not start", text),
            text => Assert.EndsWith("(C). It needs the mod Broken, which is skipped.", text),
            text => Assert.EndsWith("(X). Mods need each other in a circle: X -> Y -> X.", text),
            text => Assert.EndsWith("(Y). Mods need each other in a circle: Y -> X -> Y.", text),
            text => Assert.EndsWith("(Z). It needs the mod Y, which is skipped.", text));
    }

    [Fact]
    public void A_mod_is_played_with_the_mods_it_needs_from_beside_its_project_and_with_no_others()
    {
        Install(Tagging("Other", ""), "Other");
        Install(Tagging("Near", ""), "../work/Near/build");
        Project.CopyIn(Tagging("Mine", "Near").Root, "work/Mine");
        var options = new CookOptions(ProjectFolder.Find(Project.PathOf("work/Mine")));
        var built = Cook.Run(options).Output!;

        var game = Open(given => InstalledGame.WithMod(Installed(given), built, new(Project.BuildFolder, options.Project.Root)));

        Assert.Equal(["enemy", "Near", "Mine"], game.Get<Actor>("Grunt").Tags);
    }

    [Fact]
    public void A_mod_that_is_installed_twice_applies_once()
    {
        var twice = Tagging("Twice", "");
        Install(twice, "a");
        Install(Tagging("Top", "Twice"), "b");

        Assert.Equal(["enemy", "Twice", "Top"], Open(Installed, twice).Get<Actor>("Grunt").Tags);
    }

    [Fact]
    public void A_mod_is_cooked_again_when_one_that_it_needs_changes()
    {
        var needed = Mod("Base", _ => "include: [Imp.actor]").Write("Imp.actor.yaml", "tags: [old]");
        Install(needed, "base");
        var mod = Mod("Top", _ => "needs: [Base]").Write("Main.level.yaml", "actors: {Imp: {extends: /Game/Imp.actor}}");
        mod.CookUntilSettled();

        Install(needed.Write("Imp.actor.yaml", "tags: [new]"), "base");

        Assert.Equal(["/Game/Main.level"], mod.Cook().Cooked);
        Assert.Equal(["new"], Open(Installed, mod).Get<Actor>("Imp").Tags);
    }

    [Fact]
    public void A_need_that_the_cook_cannot_meet_is_an_error_at_its_name()
    {
        Install(Tagging("Armoury", ""), "a");
        Install(Tagging("Siege", "Armoury"), "b");
        var (mod, start) = (Mod("wrong"), $"modOf: {Project.BuildFolder}\n");

        mod.Refuses("cook.yaml", start + "name: x\nneeds: [Siege, »Armory]", 1803, "Did you mean 'Armoury'?");
        mod.Refuses("cook.yaml", start + "name: Armoury\nneeds: [»Siege]", 1803, "Armoury -> Siege -> Armoury");
        mod.Refuses("cook.yaml", "name: x\nneeds: »[Siege]", 1803, "Only a mod");
        Directory.Delete(Project.PathOf("mods/a"), recursive: true);
        mod.Refuses("cook.yaml", start + "name: x\nneeds: [»Siege]", 1803, "'Armoury', which Siege needs");
    }

    private GameOptions Installed(GameOptions options) => options with { ModsFolder = Project.PathOf("mods") };

    private ScratchProject Tagging(string name, string needs) =>
        Mod(name, _ => $"needs: [{needs}]").Write("Tag.amend.yaml", $"amends: /Game/Enemy.actor\ntags+: [{name}]");

    private void Install(ScratchProject mod, string folder)
    {
        mod.Cook();
        Project.CopyIn(mod.BuildFolder, $"mods/{folder}");
    }
}
