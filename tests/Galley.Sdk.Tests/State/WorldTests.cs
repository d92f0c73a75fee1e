using System.Collections;
using CsCheck;

namespace Galley.Sdk.Tests.State;

/// <summary>A world's own state counts in the hash, and a loaded world goes on as the one that never stopped.</summary>
public sealed class WorldTests : SaveStage
{
    private const string Yard = """
        Keeper: {class: Keeper, components: {Body: {class: SceneComponent}, Arm: {class: SceneComponent}, Hand: {class: Bell, attach: Arm}}}
        Post: {position: [3, 0, 0]}
        Hut: {components: {Door: {class: ChildActor, archetype: {class: Keeper, beats: 5}}}}
        """;

    public sealed class Ledger : WorldService
    {
        public event Action<int>? Paid;

        public List<string> Lines { get; } = [];

        public void Pay(int coins) => Paid?.Invoke(coins);
    }

    [NotSaved]
    public sealed class Rewinder : WorldService
    {
        public int Beats { get; private set; }

        protected override void BeginPlay() => Every(0.1f, () => Beats++);
    }

    public sealed class Bell : SceneComponent
    {
        [Property] public Reaction OnRung { get; set; } = new Reaction().Wait(0.3f).Call(nameof(Note), ("text", "rung"));

        [Callable]
        public void Note(string text) => World.GetService<Ledger>().Lines.Add($"{World.TickCount} {text}");
    }

    public sealed class Keeper : Pawn
    {
        private readonly List<int> _rounds = [1, 2, 3];

        [Property] public int Beats { get; set; }
        public int Begun { get; private set; }
        public Actor? Foe { get; set; }
        [NotSaved] public int Loaded { get; private set; }

        public void Note(string text) => World.GetService<Ledger>().Lines.Add($"{World.TickCount} {Name} {text}");

        public IEnumerator Patrol()
        {
            foreach (var round in _rounds)
            {
                foreach (var other in World.All<Keeper>())
                {
                    yield return Wait.Seconds(0.1f);
                    Note($"round {round} saw {other.Name}");
                }
                var goal = Beats + 3;
                yield return Wait.Until(() => Beats >= goal);
                yield return Rest(round);
            }
        }

        protected override void BeginPlay()
        {
            Begun++;
            var step = World.Random.Next(5) + 1;
            Every(0.07f, () => Beats += step);
            World.GetService<Ledger>().Paid += coins => Note($"was paid {coins * step}");
            Damaged += damage => Note($"was hurt {damage.Amount}");
        }

        protected override void Tick(float deltaTime) => Position += World.Random.Direction() * deltaTime;

        protected override void OnLoaded() => Loaded++;

        private IEnumerator Rest(int ticks)
        {
            for (var tick = 0; tick < ticks; tick++) yield return null;
            yield return After(0.05f, () => Note("rested"));
        }
    }

    public static TheoryData<string> Pieces => [.. Changes.Keys];

    private static Dictionary<string, Action<World, Keeper>> Changes => new()
    {
        ["gravity"] = (world, _) => world.Physics.Gravity = Vector3.UnitX,
        ["kill height"] = (world, _) => world.Physics.KillHeight = -5,
        ["time scale"] = (world, _) => world.TimeScale = 0.5f,
        ["pause"] = (world, _) => world.Paused = true,
        ["random"] = (world, _) => world.Random.NextFloat(),
        ["cursor"] = (world, _) => world.Input.CaptureCursor = true,
        ["owner"] = (world, keeper) => keeper.Owner = world.FindActor("Post"),
        ["instigator"] = (world, keeper) => keeper.Instigator = world.FindActor("Post"),
        ["tag"] = (_, keeper) => keeper.Tags.Add("Tired"),
        ["rotation"] = (world, _) => world.FindActor("Post")!.Rotation = new Angles(0, 30),
        ["local place"] = (_, keeper) => keeper.GetComponent<Bell>()!.LocalScale = new(2),
        ["socket"] = (_, keeper) => keeper.Root.Sockets = new() { ["Hat"] = Transform.Identity },
        ["life span"] = (_, keeper) => keeper.LifeSpan = 0.4f,
        ["tick interval"] = (_, keeper) => keeper.TickInterval = 0.04f,
        ["tick order"] = (_, keeper) => keeper.TickOrder = 3,
        ["tick after"] = (world, keeper) => keeper.TickAfter(world.FindActor("Hut.Door")!),
        ["tick off"] = (_, keeper) => keeper.TickEnabled = false,
        ["disabled"] = (_, keeper) => keeper.GetComponent<Bell>()!.Enabled = false,
        ["timer"] = (_, keeper) => keeper.After(0.2f, keeper.Destroy),
        ["coroutine"] = (_, keeper) => keeper.StartCoroutine(keeper.Patrol()),
        ["reaction"] = (_, keeper) => keeper.GetComponent<Bell>()!.OnRung.Run(keeper.GetComponent<Bell>()!),
        ["handler"] = (world, keeper) => world.FindActor("Post")!.Root.TransformChanged += _ => keeper.Note("heard"),
        ["own handler"] = (_, keeper) => keeper.Root.TransformChanged += _ => keeper.Beats++,
        ["input handler"] = (world, keeper) => world.Input.Listen(keeper).Axis(default, _ => keeper.Beats++),
        ["movement input"] = (_, keeper) => keeper.AddComponent<FloatingPawnMovement>().AddInput(Vector3.UnitX),
        ["possession"] = (world, keeper) => world.Spawn<AIController>().Possess(keeper),
        ["spawn"] = (world, _) => world.Spawn<Keeper>(Vector3.One),
        ["named spawn"] = (world, _) => world.Spawn<Actor>(name: "Post"),
        ["deferred spawn"] = (world, keeper) => keeper.After(0.2f, world.SpawnDeferred<Keeper>().FinishSpawning),
        ["duplicate"] = (world, keeper) => world.Duplicate(keeper),
        ["destroy"] = (world, _) => world.FindActor("Hut")?.Destroy(),
        ["dead foe"] = (world, keeper) => (keeper.Foe = world.Spawn<Keeper>(Vector3.UnitY)).Destroy(),
        ["add component"] = (_, keeper) => keeper.AddComponent<Bell>(parent: keeper.GetComponent<Bell>()),
        ["remove component"] = (_, keeper) => keeper.FindComponent("Arm")?.Remove(),
        ["remove root"] = (_, keeper) => keeper.FindComponent("Body")?.Remove(),
        ["replace component"] = (_, keeper) =>
        {
            keeper.FindComponent("Arm")?.Remove();
            keeper.AddComponent<Spline>("Arm").Points.Add(Vector3.One);
        },
        ["attach"] = (world, keeper) => world.FindActor("Post")!.AttachTo(keeper.GetComponent<Bell>()!),
        ["reattach"] = (_, keeper) => keeper.GetComponent<Bell>()!.AttachTo(keeper.Root, keepWorldTransform: true),
        ["subobject"] = (world, keeper) => keeper.CreateSubobject<Scroll>().Reader = world.CreateSubobject<Scroll>(),
        ["service"] = (world, _) => world.GetService<Ledger>().Lines.Add("late"),
        ["remembering"] = (world, _) => world.RemembersLevel = true,
    };

    public sealed class Scroll : GalleyObject
    {
        public Scroll? Reader { get; set; }
    }

    [Theory]
    [MemberData(nameof(Pieces))]
    public void Each_piece_of_state_changes_the_hash_and_is_saved(string piece)
    {
        Play(Yard);
        Run(3);
        var before = WorldState.Hash(World);

        Changes[piece](World, Get<Keeper>("Keeper"));

        Assert.NotEqual(before, WorldState.Hash(World));
        GoesOnAlike(40);
    }

    [Fact]
    public void Any_mix_of_changes_saved_at_any_tick_goes_on_alike()
    {
        WriteLevel(Yard);
        Project.Cook();
        var changes =
            Changes.Where(change => change.Key is not ("timer" or "life span" or "tick after")).Select(change => change.Value).ToList();
        Gen.Select(Gen.Int[0, changes.Count - 1], Gen.Int[0, 9]).List[1, 12].Sample(
            steps =>
            {
                var game = Project.Open();
                foreach (var (change, ticks) in steps)
                {
                    changes[change](game.World, game.Get<Keeper>("Keeper"));
                    game.Run(ticks);
                }
                var loaded = Load(WorldState.Capture(game.World));
                StateAssert.Alike(game.World, loaded.World);
                foreach (var each in (World[])[game.World, loaded.World]) each.GetService<Ledger>().Pay(2);
                StateAssert.Alike(game.Run(60).World, loaded.Run(60).World);
                Assert.Empty(Dropped);
            },
            seed: "0000000000aa", iter: 60, threads: 1);
    }

    [Fact]
    public void A_load_runs_no_begin_play_keeps_handlers_and_ids_and_tells_each_object()
    {
        Play(Yard);
        var ids = World.All<Actor>().ToDictionary(actor => actor.StableId, actor => actor.Name);

        var loaded = GoesOnAlike(1);
        var (keeper, ledger) = (loaded.Get<Keeper>("Keeper"), loaded.World.GetService<Ledger>());
        keeper.TakeDamage(2);
        ledger.Pay(0);

        Assert.Equal((1, 1), (keeper.Begun, keeper.Loaded));
        Assert.Equal(["1 Keeper was hurt 2", "1 Keeper was paid 0", "1 Hut.Door was paid 0"], ledger.Lines);
        Assert.All(ids, id => Assert.Equal(id.Value, loaded.World.FindActorById(id.Key)?.Name));
    }

    [Fact]
    public void A_destroyed_actor_that_is_still_held_comes_back_destroyed_and_readable()
    {
        Play(Yard);
        var foe = World.Spawn<Keeper>(new Vector3(4, 5, 6), name: "Foe");
        (foe.Beats, Get<Keeper>("Keeper").Foe) = (12, foe);
        foe.Destroy();

        var held = Assert.IsType<Keeper>(Reloaded().Get<Keeper>("Keeper").Foe);

        Assert.Equal((false, "Foe", 12, new Vector3(4, 5, 6)), (held.IsValid, held.Name, held.Beats, held.Position));
    }

    [Fact]
    public void Loading_again_and_again_leaves_nothing_of_what_happened_after_the_save()
    {
        Play(Yard);
        Get<Keeper>("Keeper").StartCoroutine(Get<Keeper>("Keeper").Patrol());
        Run(12);
        var (state, ledger) = (WorldState.Capture(World), World.GetService<Ledger>());
        var expected = Future();

        foreach (var change in Changes.Values)
        {
            WorldState.Restore(World, state);
            change(World, Get<Keeper>("Keeper"));
            ledger.Every(0.1f, () => ledger.Pay(1));
            Run(3);
            WorldState.Restore(World, state);
            WorldState.Restore(World, state);

            Assert.Equal(expected, Future());
        }

        string Future()
        {
            ledger.Pay(1);
            return WorldState.Hash(Game.Run(40).World);
        }
    }

    [Fact]
    public void Going_back_in_the_same_world_leaves_a_service_that_has_opted_out_running()
    {
        Play(Yard);
        Run(12);
        var (state, hash, rewinder) = (WorldState.Capture(World), WorldState.Hash(World), World.GetService<Rewinder>());
        var later = WorldState.Hash(Game.Run(48).World);

        WorldState.Restore(World, state);

        Assert.Equal((hash, 12L), (WorldState.Hash(World), World.TickCount));
        Assert.Equal((later, 18), (WorldState.Hash(Game.Run(48).World), rewinder.Beats));
    }

    [Fact]
    public void Placed_actors_that_nothing_has_touched_cost_no_bytes()
    {
        Project.Write("Prop.actor.yaml",
            "tags: [Prop]\ncomponents: {Body: {class: BoxCollider}, "
            + "Mesh: {class: MeshRenderer, mesh: /Engine/Cube}, Hull: {class: ConvexCollider}}");

        Assert.Equal(SizeWith(100), SizeWith(3000));

        int SizeWith(int props)
        {
            Play(string.Join(
                '\n', Enumerable.Range(0, props).Select(index => $"P{index}: {{extends: ./Prop.actor, position: [{index * 2}, 0, 0]}}")));
            Run(2);
            Assert.Equal(props, World.All<Actor>().Count(actor => actor.Tags.Count == 1));
            return WorldState.Capture(World).Length;
        }
    }

    [Fact]
    public void A_remembered_level_is_found_as_it_was_left_also_after_a_save_elsewhere()
    {
        Project.Settings("startLevel: /Game/Main.level\ninclude: [Away.level.yaml]").Write("Away.level.yaml", "actors: {Tree: {}}");
        Play(Yard);
        Find("Post").Destroy();
        (World.RemembersLevel, Get<Keeper>("Keeper").Foe) = (true, World.Spawn<Keeper>(name: "Guest"));
        Find("Guest").LifeSpan = 0.5f;
        World.OpenLevel("/Game/Away.level");
        var keeper = Get<Keeper>("Keeper");
        Run(1);
        var place = keeper.Position;
        Run(120);

        var game = Reloaded();
        game.World.OpenLevel("/Game/Main.level");
        var back = game.Run(1).Get<Keeper>("Keeper");

        Assert.Equal((place, 1, 1, game.Get<Actor>("Guest")), (back.Position, back.Begun, back.Loaded, back.Foe));
        Assert.Null(game.World.FindActor("Post"));
        Assert.True(game.Run(28).World.FindActor("Guest") is not null && game.Run(2).World.FindActor("Guest") is null);

        game.World.OpenLevel("/Game/Away.level");
        game.Run(1).World.ForgetLevel("/Game/Main.level");
        game.World.OpenLevel("/Game/Main.level");
        Assert.NotNull(game.Run(1).World.FindActor("Post"));
    }
}
