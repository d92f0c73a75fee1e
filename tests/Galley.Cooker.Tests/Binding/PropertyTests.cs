namespace Galley.Cooker.Tests.Binding;

public sealed class PropertyTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(PropertyTests));

    public enum Mood { Calm, [FormerName("Cross")] Angry }

    [Flags]
    public enum Senses { None = 0, Sight = 1, Sound = 2, Smell = 4 }

    public abstract class Weapon
    {
        [Property] public int Damage { get; set; } = 1;
    }

    public sealed class Sword : Weapon
    {
        [Property] public float Reach { get; set; } = 2;
    }

    public sealed class Bow : Weapon
    {
        [Property] public List<string> Arrows { get; set; } = [];
    }

    public sealed class Stats
    {
        [Property] public int Health { get; set; } = 10;
        [Property] public int Armour { get; set; } = 2;
    }

    public sealed class Tuning : GalleyObject
    {
        [Property] public float Total { get; set; }
        [Property] public float Seconds { get; set; } = 1;
        [Property(ReadOnly = true)] public float PerSecond { get; private set; }

        protected override void PostInitProperties() => PerSecond = Total / Seconds;
    }

    [FormerName("Monster")]
    public sealed class Creature : Component, ICookCheck
    {
        [Property] private readonly int _secret = 1;

        [Property(Min = 0, Max = 100)] public int Level { get; set; }
        [Property(Min = 0.1)] public float Speed { get; set; } = 1;
        [Property] public double Precise { get; set; }
        [Property] public byte Small { get; set; }
        [Property] public ulong Large { get; set; }
        [Property] public bool Flies { get; set; }
        [Property, FormerName("Title")] public string Label { get; set; } = "";
        [Property] public Mood Mood { get; set; }
        [Property] public Senses Senses { get; set; }
        [Property] public Vector2 Flat { get; set; }
        [Property(Min = 0)] public Vector3 Size { get; set; }
        [Property] public Quaternion Facing { get; set; } = Quaternion.Identity;
        [Property] public Color Tint { get; set; }
        [Property(Min = 0)] public FloatRange Delay { get; set; }
        [Property] public Curve Growth { get; set; } = 1;
        [Property] public int? Target { get; set; } = 5;
        [Property] public List<int> Rolls { get; } = [6];
        [Property] public string[] Names { get; set; } = [];
        [Property] public Dictionary<Mood, float> Odds { get; set; } = new() { [Mood.Calm] = 1 };
        [Property] public Stats Stats { get; set; } = new() { Armour = 7 };
        [Property] public Weapon? Weapon { get; set; }
        [Property] public Asset<Texture>? Icon { get; set; }
        [Property] public SoftAsset<Texture>? Portrait { get; set; }
        [Property] public Asset<Tuning>? Tuning { get; set; }
        [Property(DefaultsOnly = true)] public int Kind { get; set; }
        [Property(ReadOnly = true)] public int Born { get; set; }
        [Property(Transient = true)] public int Cache { get; set; }
        [Property(Config = true, Min = 1)] public int Difficulty { get; set; } = 1;
        public int Unmarked { get; set; }
        public int Secret => _secret;

        string? ICookCheck.FindMistake() => Flies && Level == 13 ? "Level 13 cannot fly." : null;
    }

    public sealed class Door : Component
    {
        [Property(Required = true)] public string? Key { get; set; }
    }

    public sealed class Spawner : Component
    {
        [Property] public Archetype<Actor>? Spawns { get; set; }
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Every_kind_of_value_arrives_as_written()
    {
        var creature = Play("""
            secret: 7, level: 010, speed: 0.1, precise: 0.1234567890123, small: 0xff, large: 18446744073709551615, flies: yes, label: no,
            mood: angry, senses: [sight, smell], flat: [1, 2], size: [1, 2, 3e0], facing: [0, 90, 0],
            tint: "#ff000080", delay: {min: 1, max: 2},
            growth: [[0, 0], [2, 10]], target: null, rolls+: [1, 2], names: [a, 5], odds+: {angry: 0.5},
            stats: {health: 3}, weapon: {class: Sword, damage: 9}
            """);

        Assert.Equal(7, creature.Secret);
        Assert.Equal(10, creature.Level);
        Assert.Equal(0.1f, creature.Speed);
        Assert.Equal(0.1234567890123, creature.Precise);
        Assert.Equal((byte)255, creature.Small);
        Assert.Equal(ulong.MaxValue, creature.Large);
        Assert.True(creature.Flies);
        Assert.Equal("no", creature.Label);
        Assert.Equal(Mood.Angry, creature.Mood);
        Assert.Equal(Senses.Sight | Senses.Smell, creature.Senses);
        Assert.Equal(new Vector2(1, 2), creature.Flat);
        Assert.Equal(new Vector3(1, 2, 3), creature.Size);
        Assert.Equal(new Color(1, 0, 0, 128 / 255f), creature.Tint);
        Assert.True(Vector3.Distance(-Vector3.UnitX, Vector3.Transform(-Vector3.UnitZ, creature.Facing)) < 1e-6f);
        Assert.Equal((new FloatRange(1, 2), 2.5f, null), (creature.Delay, creature.Growth.Evaluate(0.5f), creature.Target));
        Assert.Equal([6, 1, 2], creature.Rolls);
        Assert.Equal(["a", "5"], creature.Names);
        Assert.Equal(new() { [Mood.Calm] = 1, [Mood.Angry] = 0.5f }, creature.Odds);
        Assert.Equal((3, 7), (creature.Stats.Health, creature.Stats.Armour));
        Assert.Equal((9, 2f), (creature.Weapon!.Damage, Assert.IsType<Sword>(creature.Weapon).Reach));
    }

    [Fact]
    public void One_number_stands_for_a_range_or_a_curve_and_one_name_for_flags()
    {
        var creature = Play("delay: 3, growth: 4, senses: Sound, tint: [0.5, 0.25, 1]");
        Assert.Equal(new FloatRange(3, 3), creature.Delay);
        Assert.Equal(4f, creature.Growth.Evaluate(9));
        Assert.Equal(Senses.Sound, creature.Senses);
        Assert.Equal(new Color(0.5f, 0.25f, 1), creature.Tint);
    }

    [Fact]
    public void Former_names_keep_old_yaml_working()
    {
        _project.Write("Main.level.yaml", "actors: {A: {components: {C: {class: Monster, title: Old, mood: cross}}}}");
        var creature = _project.Play().Get<Creature>("A/C");
        Assert.Equal(("Old", Mood.Angry), (creature.Label, creature.Mood));
    }

    [Fact]
    public void Hard_and_soft_references_both_ship_and_only_hard_ones_load_with_the_level()
    {
        _project.Write("Icon.tga", TinyAssets.Tga(size: 4))
            .Write("Portrait.tga", TinyAssets.Tga(size: 16))
            .Write("Unused.tga", TinyAssets.Tga());
        var creature = Play("icon: ./Icon.tga, portrait: /Game/Portrait.tga");

        Assert.Equal((4, 16), (creature.Icon!.Value.Width, creature.World.Assets.Load(creature.Portrait!).Width));
        var level = creature.World.Assets.Content.Mounts.Find("/Game/Main.level")!.Entry;
        Assert.Equal(["/Game/Icon.tga", "/Game/Portrait.tga"], [.. level.Hard, Assert.Single(level.Soft)]);
        Assert.DoesNotContain("/Game/Unused.tga", _project.Shipped());
    }

    [Fact]
    public void A_data_asset_extends_another_and_derives_values_after_every_override()
    {
        _project.Write("Base.data.yaml", "class: Tuning\ntotal: 100\nseconds: 2")
            .Write("Hard.data.yaml", "extends: ./Base.data\ntotal: 300");
        var creature = Play("tuning: ./Hard.data");

        Assert.Equal(150, creature.Tuning!.Value.PerSecond);
        Assert.Same(creature.Tuning.Value, creature.World.Find("/Game/Hard.data"));
    }

    [Fact]
    public void Config_comes_from_cook_yaml_then_the_command_line_and_yields_to_content()
    {
        _project.Settings("config: {Creature: {difficulty: 3}}")
            .Write("Main.level.yaml", "actors: {A: {components: {C: {class: Creature}, D: {class: Creature, difficulty: 9}}}}");
        var game = _project.Play();
        var launched = _project.Open(options => options with { Sets = ["Creature.difficulty=5"] });

        Assert.Equal(3, game.Get<Creature>("A/C").Difficulty);
        Assert.Equal(9, game.Get<Creature>("A/D").Difficulty);
        Assert.Equal(3, game.Get<Actor>("A").AddComponent<Creature>().Difficulty);
        Assert.Equal((5, 9), (launched.Get<Creature>("A/C").Difficulty, launched.Get<Creature>("A/D").Difficulty));
        Assert.All(["Creature.difficulty=0", "Creature.difficulty=x", "Creature.level=2", "Nothing.level=2", "difficulty"], set =>
            Assert.StartsWith(
                $"--set {set}: ",
                Assert.Throws<Packages.GalleyException>(() => _project.Open(options => options with { Sets = [set] })).Message,
                StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("»levle: 1", 1203, "Creature has no property 'levle'. Did you mean 'level'?")]
    [InlineData("»unmarked: 1", 1203, "Mark Creature.Unmarked with [Property]")]
    [InlineData("level: »high", 1204, "'level' takes a whole number, not 'high'")]
    [InlineData("level: »1.5", 1204, "a whole number")]
    [InlineData("level: »\"1\"", 1204, "Leave out the quotes")]
    [InlineData("speed: »1:30", 1204, "a number")]
    [InlineData("speed: »1,5", 1204, "decimal comma")]
    [InlineData("speed: ».nan", 1204, "a number")]
    [InlineData("speed: »1e50", 1205, "at most")]
    [InlineData("level: »101", 1205, "at most 100, not 101")]
    [InlineData("small: »256", 1205, "from 0 to 255")]
    [InlineData("size: [1, »-2, 3]", 1205, "at least 0")]
    [InlineData("delay: {min: »-1}", 1205, "at least 0")]
    [InlineData("delay: »{min: 2, max: 1}", 1218, "above its max")]
    [InlineData("growth: »[[1, 0], [0, 1]]", 1218, "in order of time")]
    [InlineData("size: »2", 1204, "Write [2, 2, 2]")]
    [InlineData("size: »[1,5, 2, 3]", 1204, "decimal comma")]
    [InlineData("flies: »maybe", 1204, "true or false")]
    [InlineData("mood: »angy", 1206, "Did you mean 'angry'? Its members are: calm, angry.")]
    [InlineData("mood: »7", 1206, "calm, angry")]
    [InlineData("tint: »orange", 1204, "#ff8030")]
    [InlineData("label: »null", 1204, "takes text")]
    [InlineData("rolls: »3", 1204, "Write [3]")]
    [InlineData("odds: {»sad: 1}", 1206, "calm, angry")]
    [InlineData("weapon: »{damage: 1}", 1207, "needs a 'class' that is a Weapon. It could be: Sword, Bow.")]
    [InlineData("weapon: {class: »Stats}", 1207, "Stats is not a Weapon")]
    [InlineData("weapon: {class: Sword, »arrows: []}", 1203, "Sword has no property 'arrows'")]
    [InlineData("»born: 1", 1208, "read-only")]
    [InlineData("»cache: 1", 1208, "transient")]
    [InlineData("»level+: [1]", 1208, "not a list")]
    [InlineData("icon: »./Nothing.tga", 1301, "There is no asset /Game/Nothing.tga")]
    [InlineData("icon: »./Icno.tga", 1301, "Did you mean '/Game/Icon.tga'?")]
    [InlineData("icon: »./icon.tga", 1307, "spelt /Game/Icon.tga")]
    [InlineData("icon: »../../secret.tga", 1306, "inside the content folder")]
    [InlineData("icon: »./A.actor", 1302, "is an actor, but a Texture is needed")]
    [InlineData("tuning: »./Icon.tga", 1302, "is a texture, but a Tuning is needed")]
    [InlineData("tuning: »./Stats.data", 1302, "is a Stats, but a Tuning is needed")]
    public void A_mistake_is_reported_at_its_place(string line, int code, string words)
    {
        _project.Write("Icon.tga", TinyAssets.Tga()).Write("Stats.data.yaml", "class: Stats");
        _project.Refuses("A.actor.yaml", $"components:\n  C:\n    class: Creature\n    {line}\n", code, words);
    }

    [Fact]
    public void A_class_can_find_mistakes_of_its_own() =>
        _project.Refuses("A.actor.yaml", "components:\n  »C: {class: Creature, flies: true, level: 13}", 1218, "Level 13 cannot fly.");

    [Fact]
    public void A_defaults_only_property_is_for_archetypes_and_not_for_levels()
    {
        _project.Write("A.actor.yaml", "components: {C: {class: Creature, kind: 1}}").Cook();
        _project.Refuses("Main.level.yaml", "actors: {A: {extends: ./A.actor, components: {C: {»kind: 2}}}}", 1208, "defaults-only");
    }

    [Fact]
    public void Only_config_properties_go_in_cook_yaml() =>
        _project.Refuses("cook.yaml", "name: x\nconfig: {Creature: {»level: 3}}", 1208, "not a config property");

    [Fact]
    public void A_required_value_may_be_left_to_a_later_layer_but_not_left_out_where_it_is_used()
    {
        _project.Write("Door.actor.yaml", "components: {Lock: {class: Door}}")
            .Write("Main.level.yaml", "actors: {A: {extends: ./Door.actor, components: {Lock: {key: red}}}}").Cook();

        _project.Refuses("Main.level.yaml", "actors: {»A: {extends: ./Door.actor}}", 1209, "'Lock' (Door) needs a value for 'key'");
        _project.Refuses("Main.level.yaml", "actors: {A: {components: {S: {class: Spawner, spawns: »./Door.actor}}}}", 1209, "'key'");
    }

    private Creature Play(string values)
    {
        _project.Write(
            "Main.level.yaml", $"actors:\n  A:\n    components:\n      C: {{class: Creature, {values.ReplaceLineEndings(" ")}}}");
        return _project.Play().Get<Creature>("A/C");
    }
}
