using System.Runtime.CompilerServices;

namespace Galley.Hosting.Tests;

public sealed class CodeReloadTests : IDisposable
{
    private readonly ScratchProject _project = new();
    private Game _game = null!;

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_new_method_body_runs_from_the_same_tick_on_the_same_state()
    {
        const string Source = """
            public enum Mood { Calm, Cross }
            public sealed record Note(string Text, Actor About);
            public sealed class Subject : Component
            {
                private static int _made;
                private readonly List<Note> _notes = [];
                private readonly Dictionary<Component, (Mood, Note)> _byComponent = [];
                private readonly HashSet<Mood> _moods = [];
                private Subject? _other;
                private int _count, _begun;
                [Property] public string State => $"{_count} {_begun} {_made} {_notes[0].Text} {_notes[0].About.Name} "
                    + $"{_byComponent[_other!].Item1} {_moods.Contains(Mood.Cross)} "
                    + $"{_other!._other == this} {World.All<Subject>().Count}";
                protected override void BeginPlay()
                {
                    (_begun, _made, _other) = (_begun + 1, _made + 1, World.All<Subject>().Single(other => other != this));
                    _notes.Add(new("kept", Actor));
                    _byComponent[_other] = (Mood.Cross, _notes[0]);
                    _moods.Add(Mood.Cross);
                }
                protected override void Tick(float deltaTime) => _count += 1;
            }
            """;
        Play(Source, "A: {components: {S: {class: Subject}}}, B: {components: {S: {class: Subject}}}").Run(10);
        Save(Source.Replace("+= 1", "+= 100").Replace("{ Calm,", "{ Bored, Calm,"));
        _game.Run(2);

        Assert.Equal(("210 1 2 kept A Cross True True 2", 12L), (Read("A/S", "state"), _game.World.TickCount));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void Generic_statics_any_hashed_collection_and_lambdas_that_have_changed_places_are_carried()
    {
        const string Source = """
            using System.Collections.Concurrent;
            using System.Collections.Frozen;
            using System.Collections.Immutable;
            public class Thing { public static readonly Thing Best = new(); }
            public static class Bus<T>
            {
                public static event Action<T>? On;
                public static int Count;
                public static void Raise(T t) => On?.Invoke(t);
            }
            public static class Post { public static void Listen<T>(Action<T> heard) { Bus<T>.On += heard; Bus<T>.Count = 5; } }
            public sealed class Lazies : StateConverter<Lazy<Thing>, Thing>
            {
                public override Thing Save(Lazy<Thing> value) => value.Value;
                public override Lazy<Thing> Load(Thing state) => new(state);
            }
            public sealed class Subject : Component
            {
                private readonly Thing _thing = new(), _best = Thing.Best;
                private readonly Hashtable _table = new();
                private readonly ConcurrentDictionary<object, int> _shared = new();
                private ImmutableDictionary<Thing, int> _map = ImmutableDictionary<Thing, int>.Empty;
                private FrozenSet<Thing> _frozen = FrozenSet<Thing>.Empty;
                private Lazy<Thing>? _lazy;
                private Func<string> _open = null!, _close = null!;
                private int _heard, _before;
                [Property] public string State => $"{_heard} {_table.Contains(_thing)} {_shared.ContainsKey(_thing)} "
                    + $"{_map.ContainsKey(_thing)} {_frozen.Contains(_thing)} {_lazy!.Value == _thing} {_best == Thing.Best} "
                    + $"{_open()} {_close()} {_before}";
                protected override void BeginPlay()
                {
                    Post.Listen<Thing>(_ => _heard++);
                    (_table[_thing], _shared[_thing], _map, _lazy, _before) = (1, 1, _map.Add(_thing, 1), new(_thing), 9);
                    _frozen = Enumerable.Range(0, 30).Select(_ => new Thing()).Append(_thing).ToFrozenSet();
                    _open = () => "open"; _close = () => "close";
                }
                protected override void OnReloaded() => Bus<Thing>.Raise(_thing);
            }
            """;
        Play(Source, "A: {components: {S: {class: Subject}}}");

        Save(Source.Replace("""_open = () => "open"; _close = () => "close";""", """_close = () => "close"; _open = () => "open";""")
            .Replace("_before", "_after")
            .Replace("private int _heard, _after;", """private int _heard; [FormerName("_before")] private int _after;"""));

        Assert.Equal("1 True True True True True True open close 9", Read("A/S", "state"));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void What_a_reload_cannot_carry_is_named()
    {
        const string Source = """
            public sealed class Subject : Component
            {
                private static readonly List<int> Seen = [];
                private readonly WeakReference _weak = new(null);
                public int Score;
                protected override void BeginPlay() { Seen.Add(1); _weak.Target = this; Score = 4; }
            }
            """;
        Play(Source, "A: {components: {S: {class: Subject}}}");

        Save(Source.Replace("Score", "Points"));

        Assert.All(
            ["the items of Subject.Seen", "what a WeakReference holds", "the field Subject.Score"],
            words => Assert.Contains(words, Assert.Single(_project.Reports).Text, StringComparison.Ordinal));
    }

    [Fact]
    public void The_actors_of_a_level_that_has_left_the_build_take_new_code()
    {
        const string Source = "public sealed class Hero : Actor { [Property] public int Version => 1; }";
        Play(Source, "A: {class: Hero}");
        File.Move(_project.PathOf("content-src/Main.level.yaml"), _project.PathOf("content-src/Other.level.yaml"));

        Save(Source.Replace("=> 1", "=> 2"));

        Assert.Equal("2", Read("A", "version"));
        Assert.Contains("until the game is restarted", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_field_of_a_renamed_class_or_another_type_starts_afresh()
    {
        const string Source = """
            public sealed class Bag { public int Size = 3; }
            public sealed class Hero : Actor
            {
                private readonly Bag _bag = new();
                private readonly List<Bag> _spares = [];
                private string? _goal = null;
                [Property] public string State => $"{_bag?.Size} {_spares?.Count} {_goal}";
            }
            """;
        Play(Source, "A: {class: Hero}");

        Save(Source.Replace("Bag", "Pack").Replace("string? _goal = null", "int _goal = 7"));

        Assert.Equal("3 0 7", Read("A", "state"));
    }

    [Fact]
    public void The_constructors_of_twins_do_not_disturb_static_fields()
    {
        const string Source = """
            public sealed class Order
            {
                public static int Count;
                public static List<Order> All = [];
                public Order() { Count++; All.Add(this); }
            }
            public sealed class Shop : Actor
            {
                private Order? _order;
                [Property] public string State => $"{Order.Count} {Order.All.Count} {Order.All.Contains(_order!)} v1";
                protected override void BeginPlay() => _order = new();
            }
            """;
        Play(Source, "A: {class: Shop}, B: {class: Shop}");

        Save(Source.Replace("v1", "v2"));

        Assert.Equal("2 2 True v2", Read("A", "state"));
    }

    [Fact]
    public void A_class_that_extends_a_hashed_collection_still_finds_its_keys()
    {
        const string Source = """
            public sealed class Scores : Dictionary<Actor, int>;
            public sealed class Friends : HashSet<Actor>;
            public sealed class Hero : Actor
            {
                private readonly Scores _scores = [];
                private readonly Friends _friends = [];
                [Property] public string State => $"{_scores.ContainsKey(this)} {_friends.Contains(this)} v1";
                protected override void BeginPlay() { _scores[this] = 1; _friends.Add(this); }
            }
            """;
        Play(Source, "A: {class: Hero}");

        Save(Source.Replace("v1", "v2"));

        Assert.Equal("True True v2", Read("A", "state"));
    }

    [Fact]
    public void A_changed_default_reaches_what_still_holds_the_old_one()
    {
        const string Source = """
            public sealed class Subject : Component
            {
                private float _tuning = 2, _touched = 2;
                [Property] public float Speed { get; set; } = 2;
                [Property] public string State => $"{Speed} {_tuning} {_touched}";
                protected override void BeginPlay() => _touched = 9;
            }
            """;
        Play(Source, "A: {components: {Plain: {class: Subject}, Yaml: {class: Subject, speed: 2}, Game: {class: Subject}}}");
        _game.Get<Component>("A/Game").SetProperty("speed", 7);
        _game.Get<Actor>("A").AddComponent((Component)_game.Get<Component>("A/Plain").Class.Construct(), "Added");

        Save(Source.Replace("= 2", "= 5").Replace("protected", "[Property] public int Fresh { get; set; } = 3; protected"));

        Assert.Equal(
            ["5 5 9", "2 5 9", "7 5 9", "5 5 9"],
            ((string[])["Plain", "Yaml", "Game", "Added"]).Select(name => Read($"A/{name}", "state")));
        Assert.Equal("3", Read("A/Game", "fresh"));
    }

    [Fact]
    public void Timers_input_bindings_event_handlers_possession_and_velocity_carry_over()
    {
        const string Source = """
            public sealed class Hero : Pawn
            {
                public Hero() => Body = AddComponent(new SphereCollider { SimulatePhysics = true }, "Body");
                public SphereCollider Body { get; }
                [Property] public string Log { get; set; } = "";
                protected override void BeginPlay()
                {
                    var captured = "closure";
                    After(0.5f, () => Log += $" old {captured}");
                    After(0.6f, Ring);
                    Damaged += _ => Log += " old damage";
                    World.Input.Listen(this).Pressed("Jump", Ring);
                }
                private void Ring() => Log += " old ring";
            }
            """;
        Play(Source, "H: {class: Hero, autoPossess: player}", "input: {actions: {Jump: [Space]}}").Run(20);
        var speed = _game.Get<Collider>("H/Body").Velocity.Y;

        Save(Source.Replace("old", "new").Replace("public Hero()", "private Action Shifts() => () => Log = Name; public Hero()"));
        Assert.Equal(speed, _game.Get<Collider>("H/Body").Velocity.Y);
        _game.Run(20);
        _game.Get<Actor>("H").TakeDamage(1);
        _game.Input.Send(new(Key.Space, 1));
        _game.Run(1);

        Assert.Equal(" new closure new ring new damage new ring", Read("H", "log"));
        Assert.Equal((_game.Get<Pawn>("H"), _game.Get<Actor>("H")), (_game.World.Player!.Pawn, _game.Get<Collider>("H/Body").Actor));
        Assert.True(_game.Get<Collider>("H/Body").Velocity.Y < speed * 1.5f);
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void What_cannot_be_carried_is_named_in_one_warning_and_a_hook_restarts_it()
    {
        const string Source = """
            public sealed class Subject : Component
            {
                [Property] public int Steps { get; set; }
                protected override void BeginPlay() { StartCoroutine(Patrol()); Every(0.1f, Beep); }
                protected override void OnReloaded() => StartCoroutine(Patrol());
                private IEnumerator Patrol() { while (true) { yield return null; Steps++; } }
                private void Beep() => Steps += 1000;
            }
            """;
        Play(Source + "public sealed class Doomed : Component;", "A: {components: {S: {class: Subject}, D: {class: Doomed}}}").Run(3);
        _project.Write("Main.level.yaml", "actors: {A: {components: {S: {class: Subject}}}}");
        Save(Source.Replace("Beep", "Boop"));
        _game.Run(10);

        Assert.Contains(
            "the callback Subject.Beep; the class Doomed; the coroutine Subject.Patrol.",
            Assert.Single(_project.Reports).Text,
            StringComparison.Ordinal);
        Assert.Equal(("13", 1), (Read("A/S", "steps"), _game.Get<Actor>("A").Components.Length));
    }

    [Fact]
    public void New_code_gains_a_tick_a_default_component_and_a_service_and_mends_a_fault()
    {
        const string Source = """
            public sealed class Ship : Actor;
            public sealed class Flaky : Component { protected override void Tick(float deltaTime) => throw new(); }
            """;
        Play(Source, "A: {class: Ship, components: {F: {class: Flaky}}}");
        _game.Tick();
        Save("""
            public sealed class Ship : Actor
            {
                private readonly SceneComponent _mast;
                public Ship() => _mast = AddComponent<SceneComponent>("Mast");
                protected override void Tick(float deltaTime) => _mast.Position += Vector3.UnitY;
            }
            public sealed class Flaky : Component { protected override void Tick(float deltaTime) => Actor.Tags.Add("mended"); }
            public sealed class Score : WorldService;
            """);
        _game.Tick();

        Assert.Equal(Vector3.UnitY, _game.Get<SceneComponent>("A/Mast").Position);
        Assert.True(_game.Get<Actor>("A").HasTag("mended"));
        Assert.True(_game.Get<WorldService>("Score").IsValid);
    }

    [Fact]
    public void A_plugin_is_swapped_with_those_that_use_it_and_no_others()
    {
        var first = _project.Dll("First", "public class Base : Component { [Property] public int Version => 1; }");
        var (second, third) = (
            _project.Dll("Second", "public sealed class Derived : Base;", first),
            _project.Dll("Third", "public sealed class Apart : Component;"));
        _game = _project.Settings($"plugins: [{first}, {second}, {third}]")
            .Write("Main.level.yaml", "actors: {A: {components: {D: {class: Derived}, X: {class: Apart}}}}")
            .Play(ScratchProject.Live);
        var apart = _game.Get<Component>("A/X");

        _project.Dll("First", "public class Base : Component { [Property] public int Version => 2; }");
        _project.Cook();

        Assert.Equal(["First", "Second"], _game.Reload()!.Plugins);
        Assert.Equal(("2", apart), (Read("A/D", "version"), _game.Get<Component>("A/X")));
    }

    [Fact]
    public void A_half_written_dll_leaves_the_old_code_running()
    {
        const string Source = "public sealed class Subject : Component { [Property] public int Version => 1; }";
        Play(Source, "A: {components: {S: {class: Subject}}}");
        var whole = PluginDll.Compile("Game", Source.Replace('1', '2'));

        _project.WriteFile("dlls/Game/Game.dll", whole[..(whole.Length / 2)]);
        Assert.Equal(("GAL1702", null, "1"), (_project.CookError().Code, _game.Reload(), Read("A/S", "version")));
        Save(Source.Replace('1', '2'));
        Assert.Equal("2", Read("A/S", "version"));
    }

    [Fact]
    public void Old_code_is_collected_whatever_it_was_used_for()
    {
        const string Source = """
            public sealed class Tuning { [Property] public List<Tuning> Children { get; set; } = []; }
            public sealed class Puff : ParticleModule;
            public sealed class Subject : Actor
            {
                [Property] public Asset<Tuning>? Tuning { get; set; }
                [Property] public Archetype<Subject> Twin { get; set; } = typeof(Subject);
                [Property] public int Version => 0;
                protected override void BeginPlay() => Every(0.02f, () => _ = World.All<Subject>().Count + Tuning?.Value.Children.Count);
                private Subject? _longGone;
                protected override void Tick(float deltaTime)
                {
                    if (Tuning is not null) World.Spawn(Twin).LifeSpan = 0.05f;
                    if (Tuning is not null && _longGone is null) (_longGone = World.Spawn(Twin)).Destroy();
                }
                protected override void OnCollided(Hit hit) => throw new();
            }
            """;
        _project.Write("T.data.yaml", "class: Tuning\nchildren: [{}]")
            .Write("P.particles.yaml", "emitters: [{modules: [{class: SpawnRate, rate: 100}, {class: Puff}]}]");
        Play(Source, "A: {class: Subject, tuning: ./T.data, components: {"
            + "B: {class: BoxCollider, simulatePhysics: true}, P: {class: ParticleSystem, effect: ./P.particles}}}");

        var retired = Enumerable.Range(1, 5).SelectMany(version => RunAndSave(Source.Replace("=> 0", $"=> {version}"))).ToList();
        for (var round = 0; round < 20 && retired.Exists(context => context.IsAlive); round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.Equal((5, 0, "5"), (retired.Count, retired.Count(context => context.IsAlive), Read("A", "version")));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IReadOnlyList<WeakReference> RunAndSave(string source)
    {
        WorldDump.Of(_game.Run(60).World);
        return Save(source).Retired;
    }

    private Game Play(string source, string actors, string settings = "") =>
        _game = _project.Settings($"plugins: [{_project.Dll("Game", source)}]\n{settings}")
            .Write("Main.level.yaml", $"actors: {{{actors}}}")
            .Play(ScratchProject.Live);

    private ReloadResult Save(string source)
    {
        _project.Dll("Game", source);
        _project.Cook();
        return _game.Reload()!;
    }

    private string? Read(string path, string property) => _game.Get<GalleyObject>(path).GetProperty(property)?.ToString();
}
