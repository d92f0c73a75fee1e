namespace Galley.Hosting.Tests;

/// <summary>A save is made with one build of a real plugin, and loaded with another.</summary>
public sealed class PatchedSaveTests : IDisposable
{
    private const string Source = """
        public enum Mood { Calm, Cross }
        public sealed class Bag { public int Coins; }
        public sealed class Hero : Actor
        {
            private Bag? _bag;
            private Mood _mood;
            private int _hits, _beats, _steps;
            [Property] public int Speed { get; set; } = 1;
            [Property] public int Armour { get; set; } = 1;
            [Property] public string State => $"{Speed} {Armour} {_bag?.Coins} {_mood} {_hits} {_beats} {_steps}";
            protected override void BeginPlay()
            {
                (Armour, _bag, _mood, _hits) = (7, new() { Coins = 3 }, Mood.Cross, 2);
                Every(1, () => _beats++);
                StartCoroutine(Walk());
            }
            private IEnumerator Walk() { while (true) { yield return Wait.Seconds(1); _steps++; } }
        }
        public sealed class Greeter : Component
        {
            [Property(ReadOnly = true)] public int Greeted => World.GetService<Tally>().Count;
            protected override void BeginPlay() => World.GetService<Tally>().Count++;
        }
        public sealed class Tally : WorldService { public int Count; }
        """;

    private const string Level = "Hero: {class: Hero}, Host: {components: {G: {class: Greeter}}}";

    private readonly ScratchProject _project = new();
    private Game _game = null!;
    private IReadOnlyList<string> _dropped = [];

    public void Dispose() => _project.Dispose();

    [Fact]
    public void New_defaults_reach_what_the_game_has_not_changed_and_unchanged_code_goes_on_wherever_it_has_moved()
    {
        var save = Save();

        Load(save, Source.Replace("= 1;", "= 5;").Replace("{ Calm,", "{ Bored, Calm,")
            .Replace("private Bag?", "private Action Other() => () => _hits--; private IEnumerator Run() { yield break; } private Bag?"));

        Assert.Equal("5 7 3 Cross 2 2 2", State(afterTicks: 61));
        Assert.Empty(_dropped);
    }

    [Fact]
    public void Former_names_are_followed_and_a_number_may_change_its_type()
    {
        var save = Save();

        Load(save, Source.Replace("Bag", "Purse").Replace("public sealed class Purse", """[FormerName("Bag")] public sealed class Purse""")
            .Replace("Cross", "Angry").Replace("Calm, Angry", """Calm, [FormerName("Cross")] Angry""")
            .Replace("_hits", "_wounds").Replace("private int _wounds,", """[FormerName("_hits")] private double _wounds; private int"""));

        Assert.Equal("1 7 3 Angry 2 1 1", State());
        Assert.Empty(_dropped);
    }

    [Fact]
    public void A_hook_takes_up_a_field_that_is_gone_and_what_it_leaves_is_reported()
    {
        var save = Save();

        Load(save, Source.Replace("Hero : Actor", "Hero : Actor, IMigrates").Replace("_bag", "_pouch").Replace("_mood", "_temper")
            .Replace("private Bag?", """
                public void Migrate(SavedValues old) { if (old.TryTake("_bag", out Bag? bag)) _pouch = new() { Coins = bag!.Coins * 100 }; }
                private Bag?
                """));

        Assert.Equal("1 7 300 Calm 2 1 1", State());
        Assert.Equal(["Dropped the value of Hero.mood, which is no longer a field."], _dropped);
    }

    [Fact]
    public void An_edited_lambda_runs_its_new_code_and_an_edited_coroutine_is_dropped_by_name()
    {
        var save = Save();

        Load(save, Source.Replace("_beats++", "_beats += 10").Replace("_steps++", "_steps += 10"));

        Assert.Equal("1 7 3 Cross 2 11 1", State(afterTicks: 61));
        Assert.Equal(["Dropped the coroutine Hero.Walk, whose code has changed."], _dropped);
    }

    [Fact]
    public void What_a_patch_has_added_begins_play_and_what_was_there_does_not()
    {
        var save = Save();

        Load(save, Source, "Hero: {class: Hero, components: {G: {class: Greeter}}}, Twin: {class: Hero, speed: 4}, "
            + "Host: {position: [9, 0, 0], components: {G: {class: Greeter}}}, Guest: {components: {G: {class: Greeter}}}");

        Assert.Equal(3, _game.Get<Component>("Host/G").GetProperty("greeted"));
        Assert.Equal(9, _game.Get<Actor>("Host").Position.X);
        Assert.Equal(("1 7 3 Cross 2 1 1", "4 7 3 Cross 2 0 0"), (State(), _game.Get<Actor>("Twin").GetProperty("state")));
        Assert.Empty(_dropped);
    }

    [Fact]
    public void A_removed_mods_actors_components_and_services_are_dropped_by_name()
    {
        using var mod = new ScratchProject();
        Cook(Source, Level);
        mod.WriteFile("cook.yaml", $"name: pets\nmodOf: '{_project.BuildFolder}'\nplugins: [{mod.Dll("Pets", """
            public sealed class Dog : Actor;
            public sealed class Leash : Component { public void Tug(Damage damage) { } }
            public sealed class Kennel : WorldService
            {
                protected override void BeginPlay() => After(0.1f, () =>
                {
                    var hero = World.FindActor("Hero")!;
                    hero.Damaged += hero.AddComponent<Leash>().Tug;
                    (hero.Owner = World.Spawn<Dog>()).AttachTo(hero);
                });
            }
            """)}]");
        mod.Cook();
        var save = WorldState.Capture(_project.Open(options => options with { Mods = [mod.BuildFolder] }).Run(70).World);

        _dropped = WorldState.Restore((_game = _project.Open()).World, save);

        Assert.Equal(("1 7 3 Cross 2 2 2", 2), (State(afterTicks: 61), _game.World.All<Actor>().Count));
        Assert.Null(_game.Get<Actor>("Hero").Owner);
        Assert.All(
            ["Dog", "Leash", "Kennel"], name => Assert.Single(_dropped, sentence => sentence.Contains(name, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_save_whose_level_is_gone_fails_and_leaves_the_running_world_alone()
    {
        var save = Save();
        File.Move(_project.PathOf("content-src/Main.level.yaml"), _project.PathOf("content-src/Other.level.yaml"));
        var world = _project.Play().Run(5).World;
        var before = WorldState.Hash(world);

        var error = Assert.Throws<Packages.GalleyException>(() => WorldState.Restore(world, save));

        Assert.Contains("/Game/Main.level", error.Message, StringComparison.Ordinal);
        Assert.Equal(before, WorldState.Hash(world));
    }

    [Fact]
    public void A_widget_shows_the_patchs_words_beside_what_the_game_has_changed()
    {
        const string Layout = "elements: {Title: {class: Label, text: Old, fontSize: 20}, Gone: {class: Label}, List: {class: Panel}}";
        const string Hud = "Hud: {components: {W: {class: Widget, layout: ./Hud.widget}}}";
        _project.Write("Hud.widget.yaml", Layout);
        Cook(Source, Hud);
        var widget = _project.Open().Get<Widget>("Hud/W");
        widget.Get<Label>("Title").FontSize = 44;
        widget.Get<Panel>("List").Add("Row", new Label { Text = "Added" });
        _project.Write("Hud.widget.yaml", Layout.Replace("Old", "New").Replace("Gone", "Fresh"));

        Load(WorldState.Capture(widget.World), Source, Hud);

        widget = _game.Get<Widget>("Hud/W");
        Assert.Equal(["Title", "Fresh", "List", "Row"], widget.Tree.ByName.Keys);
        Assert.Equal(("New", 44, "Added"),
            (widget.Get<Label>("Title").ShownText, widget.Get<Label>("Title").FontSize, widget.Get<Label>("Row").ShownText));
    }

    private void Cook(string source, string actors) =>
        _project.Settings($"plugins: [{_project.Dll("Game", source)}]").Write("Main.level.yaml", $"actors: {{{actors}}}").Cook();

    private ReadOnlyMemory<byte> Save()
    {
        Cook(Source, Level);
        return WorldState.Capture(_project.Open().Run(70).World);
    }

    private void Load(ReadOnlyMemory<byte> save, string source, string actors = Level)
    {
        Cook(source, actors);
        _dropped = WorldState.Restore((_game = _project.Open()).World, save);
    }

    private object? State(int afterTicks = 0) => _game.Run(afterTicks).Get<Actor>("Hero").GetProperty("state");
}
