using Galley.Cooker.Documents;
using Galley.Cooker.Project;
using Galley.Importing;

namespace Galley.Cooker.Tests.Extending;

public sealed class YamlAssetTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(YamlAssetTests))
        .Settings("include: ['**/*.quest']").Write("Main.level.yaml", "")
        .Write("Rats.quest.yaml", "reward: 5\nsteps: {find: {goal: 1}, slay: {goal: 10}}");

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_marked_class_has_files_that_extend_each_other_and_are_listed_by_kind()
    {
        _project.Write("Boss.quest.yml", "extends: ./Rats.quest\nclass: TimedQuest\nseconds: 60");

        var assets = _project.Play().World.Assets;

        Assert.Equal(["/Game/Boss.quest", "/Game/Rats.quest"], assets.List("quest").Order());
        var boss = Assert.IsType<TimedQuest>(assets.Load<Quest>("/Game/Boss.quest"));
        Assert.Equal((5, 60, 10), (boss.Reward, boss.Seconds, boss.Steps["slay"].Goal));
    }

    [Theory]
    [InlineData("Bad.quest.yaml", "»rewrad: 1", 1203, "Did you mean 'reward'")]
    [InlineData("Bad.quest.yaml", "»reward: 500", 1218, "needs steps")]
    [InlineData("Bad.quest.yaml", "»steps: {idle: {goal: 0}}", 1400, "a step has no goal")]
    [InlineData("Bad.quest.yaml", "class: »Step", 1207, "not a Quest")]
    [InlineData("Bad.material.yaml", "extends: »./Rats.quest", 1302, "is a quest")]
    [InlineData("A.actor.yaml", "components: {G: {class: Giver, first: »./Rats.quest#sly}}", 1305, "Did you mean 'slay'")]
    [InlineData("A.actor.yaml", "components: {G: {class: Giver, quest: ./Rats.quest, skipped: [find, »fnd]}}", 1305, "no Step")]
    public void A_mistake_is_reported_at_its_line(string file, string yaml, int code, string words) =>
        _project.Refuses(file, yaml, code, words);

    [Fact]
    public void A_part_follows_a_live_edit_and_is_missed_by_the_file_that_names_it()
    {
        _project.Write("Main.level.yaml", "actors: {Ann: {components: {G: {class: Giver, first: ./Rats.quest#slay}}}}");
        var game = _project.Play(options => options with { Level = "/Game/Main.level" });
        var first = game.Get<Giver>("Ann/G").First!;
        Assert.Equal(10, first.Value.Goal);

        _project.Write("Rats.quest.yaml", "steps: {slay: {goal: 12}}").Cook();
        game.Reload();
        Assert.Equal(12, first.Value.Goal);

        Assert.Equal("content-src/Main.level.yaml", _project.Write("Rats.quest.yaml", "steps: {hunt: {goal: 12}}").CookError().At.File);
    }

    [Fact]
    public void A_mod_adds_and_replaces_files_of_the_games_kind_and_names_their_parts()
    {
        using var game = new ScratchProject().Write("A.perk.yaml", "cost: 1").Write("B.perk.yaml", "cost: 2").Write("Main.level.yaml", "");
        var plugin = game.Dll("Perks", """
            [YamlAsset("perk")]
            public sealed class Perk : IAssetWithParts<string>
            {
                [Property] public int Cost { get; set; }
                [Property] public Asset<string>? Like { get; set; }
                public IEnumerable<string> PartNames => ["price"];
                public string? FindPart(string name) => $"{Cost} gold";
            }
            """);
        game.Settings($"plugins: [{plugin}]\ninclude: ['*.perk']").Cook();
        using var mod = new ScratchProject().Settings($"modOf: {game.BuildFolder}\ninclude: [C.perk]")
            .Write("A.perk.yaml", "cost: 9").Write("C.perk.yaml", "extends: /Game/B.perk\nlike: /Game/B.perk#price");
        mod.Cook();

        var assets = game.Open(options => options with { Mods = [mod.BuildFolder] }).World.Assets;

        Assert.Equal(["9 gold", "2 gold", "2 gold"], assets.List("perk").Order().Select(id => assets.Load<string>(id + "#price")));
    }

    [Theory]
    [InlineData("[YamlAsset(\"material\")] public class A;", 1003, "Galley itself")]
    [InlineData("[YamlAsset(\"perk\")] public class A; [YamlAsset(\"perk\")] public class B;", 1003, "which A has")]
    [InlineData("[YamlAsset(\"../Perk\")] public class A;", 1207, "lower-case")]
    [InlineData("[YamlAsset(null!)] public class A;", 1207, "lower-case")]
    [InlineData("[YamlAsset(\"perk\")] public class A : Actor;", 1207, "an actor")]
    [InlineData("[YamlAsset(\"perk\")] public record A(int Cost);", 1207, "parameterless")]
    [InlineData("[YamlAsset(\"perk\")] public class A { [Property] public int Extends; }", 1207, "reserved")]
    [InlineData("public class A { [Property, PartName(\"Skin\", typeof(Model))] public string? Bone; }", 1703, "names 'Skin'")]
    public void A_class_that_is_marked_wrongly_is_named(string code, int number, string words) =>
        _project.Refuses("cook.yaml", $"name: scratch\nplugins: [»{_project.Dll("Perks", code)}]", number, words);

    [Fact]
    public void A_new_built_in_kind_leaves_alone_the_files_that_a_plugin_already_reads()
    {
        var table = new ImporterTable([.. new ImporterTable().All, new Later.BuiltInImporter()]);
        Assert.Equal(typeof(Sky), table.Find("Rats.quest.yaml")?.Importer.AssetType);

        table.Add(new Later.AnyYamlImporter(), "");
        Assert.Equal("any", table.Find("Rats.quest.yaml")?.Importer.Kind);
        Assert.Equal("material", table.Find("Rats.material.yaml")?.Importer.Kind);

        table.Add(new YamlAssetImporter(typeof(Quest)), "");
        Assert.Equal(typeof(Quest), table.Find("Rats.quest.yaml")?.Importer.AssetType);
    }

    [YamlAsset("quest")]
    private class Quest : IAssetWithParts<Step>, ICookCheck, ICookedAsset
    {
        [Property] public int Reward { get; set; }

        [Property] public Dictionary<string, Step> Steps { get; set; } = [];

        public IEnumerable<string> PartNames => Steps.Keys;

        public Step? FindPart(string name) => Steps.GetValueOrDefault(name);

        public string? FindMistake() => Reward > 100 && Steps.Count == 0 ? "So great a reward needs steps." : null;

        public void Validate()
        {
            if (Steps.Values.Any(step => step.Goal < 1)) throw new InvalidDataException("a step has no goal");
        }
    }

    private sealed class TimedQuest : Quest
    {
        [Property] public int Seconds { get; set; }
    }

    private sealed class Step
    {
        [Property] public int Goal { get; set; }
    }

    private sealed class Giver : Component
    {
        [Property] public Asset<Quest>? Quest { get; set; }

        [Property] public Asset<Step>? First { get; set; }

        [Property, PartName(nameof(Quest), typeof(Step))] public List<string> Skipped { get; set; } = [];
    }

    // Its classes are nested a level deeper, so that the scratch project does not take them for a plugin's.
    private static class Later
    {
        internal sealed class AnyYamlImporter : AssetImporter<Step>
        {
            public override string Kind => "any";

            public override IReadOnlyList<string> Extensions => [".yaml"];

            public override Step Import(ImportContext context) => new() { Goal = context.Bytes.Length };
        }

        internal sealed class BuiltInImporter : DocumentImporter
        {
            public override string Kind => "quest";

            internal override Type AssetType => typeof(Sky);
        }
    }
}
