namespace Galley.Hosting.Tests;

public sealed class DataAmendmentTests : OverlaidGame
{
    private const string Weapon = """
        public sealed class Weapon
        {
            [Property(Min = 0)] public int Damage;
            [Property] public List<string> Marks = [];
            [Property] public Stats Stats = new();
            [Property] public Dictionary<string, int> Prices = [];
            public override string ToString() =>
                $"{Damage} {string.Join(',', Marks)} {Stats.Speed}/{Stats.Armour} {string.Join(',', Prices.Values)}";
        }
        """;

    private static readonly string[] Swords = ["/Game/Sword.data", "/Game/Relic.data"];

    public DataAmendmentTests() => Project
        .Settings($"plugins: [{Project.Dll("Core", Code + Weapon)}]\ninclude: [Sword.data, Relic.data]")
        .Write("Sword.data.yaml", "class: Weapon\ndamage: 1\nmarks: [steel]\nstats: {speed: 2}\nprices: {town: 10}")
        .Write("Rare.data.yaml", "extends: ./Sword.data\ndamage: 1\nmarks+: [rare]")
        .Write("Relic.data.yaml", "extends: ./Rare.data\nstats: {armour: 9}")
        .Cook();

    [Fact]
    public void Two_mods_amend_one_data_asset_and_reach_what_extends_it_except_where_that_sets_the_value()
    {
        var sharp = Cooked("sharp", "S.amend.yaml", "amends: /Game/Sword.data\ndamage: 5\nmarks+: [sharp]\nstats: {speed: 3}");
        var dear = Cooked("dear", "S.amend.yaml", "amends: /Game/Sword.data\nmarks+: [dear]\nstats: {armour: 4}\nprices+: {port: 20}");

        Assert.Equal(["5 steel,sharp,dear 3/4 10,20", "1 steel,rare,sharp,dear 3/9 10,20"], Describe(Open(null, sharp, dear)));
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void Replacing_a_data_asset_reaches_what_extends_it() => Assert.Equal(
        ["7 gold 6/1 10", "1 gold,rare 6/9 10"],
        Describe(Open(null, Cooked("gold", "Sword.data.yaml", "extends: ./Sword.data\ndamage: 7\nmarks: [gold]\nstats: {speed: 6}"))));

    [Fact]
    public void Mistakes_are_found_against_the_assets_class()
    {
        var mod = Mod("wrong");
        mod.Refuses("A.amend.yaml", "amends: /Game/Sword.data\n»damge: 1", 1203, "Did you mean 'damage'?");
        mod.Refuses("A.amend.yaml", "amends: /Game/Sword.data\n»class: Stats", 1803, "cannot have 'class'");
        mod.Refuses("A.amend.yaml", "amends: »/Game/Swords.data", 1301, "Did you mean '/Game/Sword.data'?");
    }

    private static IEnumerable<string?> Describe(Game game) => Swords.Select(id => game.World.Assets.Load<object>(id).ToString());

    private ScratchProject Cooked(string name, string file, string yaml)
    {
        var mod = Mod(name).Write(file, yaml);
        mod.Cook();
        return mod;
    }
}
