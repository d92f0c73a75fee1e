namespace Galley.Hosting.Tests;

public sealed class AmendmentTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(AmendmentTests));
    private readonly List<ScratchProject> _mods = [];

    public sealed class Stats
    {
        [Property] public int Speed { get; set; } = 1;
        [Property] public int Armour { get; set; } = 1;
        [Property] public Dictionary<string, int> Resists { get; set; } = [];
    }

    public sealed class Troll : Actor
    {
        [Property] public Stats Stats { get; set; } = new();
        [Property] public Dictionary<string, int> Loot { get; set; } = [];
        [Property] public Dictionary<string, int> Purse { get; set; } = new() { ["copper"] = 1 };
    }

    public void Dispose()
    {
        _project.Dispose();
        _mods.ForEach(mod => mod.Dispose());
    }

    [Fact]
    public void Two_mods_both_change_a_nested_object_that_the_archetype_left_to_its_class()
    {
        var troll = Amended("", "", "stats: {speed: 2}", "stats: {armour: 3}");
        Assert.Equal((2, 3), (troll.Stats.Speed, troll.Stats.Armour));
    }

    [Fact]
    public void One_key_of_such_an_object_reaches_an_actor_that_sets_another()
    {
        var troll = Amended("", "stats: {armour: 9}", "stats: {speed: 2, armour: 3}");
        Assert.Equal((2, 9), (troll.Stats.Speed, troll.Stats.Armour));
    }

    [Fact]
    public void Two_mods_both_add_to_a_dictionary_and_what_the_class_put_there_stays()
    {
        var troll = Amended("", "", "loot+: {axe: 1}\npurse+: {gold: 1}", "loot+: {bow: 1}");
        Assert.Equal(["axe", "bow", "copper", "gold"], troll.Loot.Keys.Concat(troll.Purse.Keys));
    }

    [Fact]
    public void A_dictionary_inside_an_object_is_replaced() =>
        Assert.Equal(["ice"], Amended("stats: {resists: {fire: 1}}", "", "stats: {resists: {ice: 1}}").Stats.Resists.Keys);

    [Fact]
    public void A_dictionary_that_an_actor_replaces_takes_nothing_from_the_mods() =>
        Assert.Equal(["gem"], Amended("loot: {axe: 1}", "loot: {gem: 1}", "loot: {axe: 1, bow: 1}").Loot.Keys);

    [Fact]
    public void A_list_that_is_replaced_and_added_to_has_each_item_once() =>
        Assert.Equal(["b", "c"], Amended("tags: [a]", "", "tags: [b]\ntags+: [c]").Tags);

    [Theory]
    [InlineData("scale: [2, 2, 2]", "", "components: {Body: {scale: [3, 3, 3]}}", 3)]
    [InlineData("", "components: {Body: {scale: [4, 4, 4]}}", "scale: [3, 3, 3]", 4)]
    [InlineData("", "components: {Body: {scale: [4, 4, 4]}}", "components: {Body: {scale: [3, 3, 3]}}", 4)]
    public void The_transform_is_one_value_on_the_actor_and_on_its_root(string archetype, string entry, string amendment, float expected)
    {
        var troll = Amended($"components: {{Body: {{class: SceneComponent}}}}\n{archetype}", entry, amendment);
        Assert.Equal(new Vector3(expected), troll.Scale);
    }

    [Fact]
    public void An_attachment_can_be_undone()
    {
        const string Parts = "components: {Body: {class: SceneComponent}, Arm: {class: SceneComponent}, "
            + "Club: {class: SceneComponent, attach: Arm}}";
        var troll = Amended(Parts, "", "components: {Club: {attach: null}}");
        Assert.Equal("Body", ((SceneComponent)troll.FindComponent("Club")!).Parent!.Name);
    }

    [Theory]
    [InlineData("remove: [Arm]", "components: {Club: {class: SceneComponent, attach: Arm}}", "Club")]
    [InlineData("components: {Arm: {attach: Hand}}", "components: {Hand: {attach: Arm}}", "Hand")]
    public void An_attachment_that_an_actor_has_made_impossible_leaves_the_component_on_the_root(
        string entry, string amendment, string name)
    {
        const string Parts = "components: {Body: {class: SceneComponent}, Arm: {class: SceneComponent}, Hand: {class: SceneComponent}}";
        var troll = Amended(Parts, entry, amendment);
        Assert.Equal("Body", ((SceneComponent)troll.FindComponent(name)!).Parent!.Name);
    }

    [Fact]
    public void A_link_to_a_component_that_an_actor_has_removed_is_left_empty()
    {
        const string Parts = "components: {Body: {class: SceneComponent}, Arm: {class: SceneComponent}}";
        var troll = Amended(Parts, "remove: [Arm]", "components: {Spin: {class: RotatingMovement, updatedComponent: Arm}}");
        Assert.Null(troll.GetComponent<RotatingMovement>()!.UpdatedComponent);
    }

    /// <summary>The level's one actor, under a mod for each amendment.</summary>
    private Troll Amended(string archetype, string entry, params string[] amendments)
    {
        _project.Write("Troll.actor.yaml", $"class: Troll\n{archetype}")
            .Write("Main.level.yaml", $"actors:\n  A:\n    extends: ./Troll.actor\n    {entry}")
            .Cook();
        foreach (var amendment in amendments)
        {
            _mods.Add(new(typeof(AmendmentTests)));
            _mods[^1].Settings($"modOf: {_project.BuildFolder}").Write("A.amend.yaml", $"amends: /Game/Troll.actor\n{amendment}").Cook();
        }
        var game = _project.Open(options => options with { Mods = _mods.ConvertAll(mod => mod.BuildFolder) });
        Assert.Empty(_project.Reports);
        return game.Get<Troll>("A");
    }
}
