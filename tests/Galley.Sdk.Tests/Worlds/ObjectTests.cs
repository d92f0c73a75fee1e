using Galley.Hosting;

namespace Galley.Sdk.Tests.Worlds;

public sealed class ObjectTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(ObjectTests))
        .Write("Trap.actor.yaml", "tags: [trap]\ncomponents: {Burn: {class: Burn, totalDamage: 300}, Marker: {class: SceneComponent}}")
        .Write("Main.level.yaml", "actors: {Trap: {extends: ./Trap.actor, components: {Burn: {seconds: 2}}}, Trap_3: }");

    public interface IHurts;

    public sealed class Burn : Component, IHurts
    {
        [Property(Category = "Damage")] public float TotalDamage { get; set; } = 10;
        [Property] public float Seconds { get; set; } = 1;
        [Property(ReadOnly = true)] public float PerSecond { get; private set; }
        [Property(Transient = true)] public int Victims { get; set; }
        [Property] public List<int> Marks { get; set; } = [];
        [Property] public SceneComponent? Spot { get; set; }

        [Callable]
        public void Douse() => Seconds = 0;

        protected override void PostInitProperties() => PerSecond = TotalDamage / Seconds;

        protected override void OnPropertyChanged(string name)
        {
            if (name is nameof(TotalDamage) or nameof(Seconds)) PostInitProperties();
        }
    }

    public sealed class Note : GalleyObject
    {
        [Property] public List<string> Words { get; set; } = ["hello"];
    }

    public sealed class Shop : Component
    {
        [Property] public Dictionary<string, int> Prices { get; set; } = new(StringComparer.OrdinalIgnoreCase) { ["Axe"] = 5 };
    }

    public sealed class Wanderer : Component
    {
        private float _hidden;

        public void Nudge() => _hidden++;

        protected override void Tick(float deltaTime) => Actor.Position += World.Random.Direction() * deltaTime * (1 + (0 * _hidden));
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Derived_values_follow_every_override_and_every_change_from_outside()
    {
        var burn = _project.Play().Get<Burn>("Trap/Burn");
        Assert.Equal(150, burn.PerSecond);
        burn.SetProperty("seconds", 3);
        Assert.Equal(100f, burn.GetProperty("perSecond"));
        Assert.Throws<InvalidOperationException>(() => burn.SetProperty("perSecond", 1));
        Assert.Throws<ArgumentException>(() => burn.SetProperty("seconds", "long"));
    }

    [Fact]
    public void A_class_tells_its_base_properties_methods_and_default_object()
    {
        var info = _project.Play().Get<Burn>("Trap/Burn").Class;
        Assert.Equal(typeof(Component), info.Base!.Type);
        Assert.Equal("Damage", info.FindProperty("totalDamage")!.Options.Category);
        Assert.Equal(10f, ((Burn)info.DefaultObject).TotalDamage);
        Assert.Equal(["Remove", "SetEnabled", "Douse"], info.Methods.Select(method => method.Name));
        Assert.Equal(ObjectFlags.DefaultObject, ((Burn)info.DefaultObject).ObjectFlags);
    }

    [Fact]
    public void Objects_are_found_by_path_and_know_their_role()
    {
        var world = _project.Play().World;
        var (live, archetype) = (world.Find("/World/Trap/Burn")!, world.Find("/Game/Trap.actor/Burn")!);

        Assert.Equal(("/World/Trap/Burn", world, ObjectFlags.None), (live.ObjectPath, live.Outer!.Outer, live.ObjectFlags));
        Assert.Equal("/Game/Trap.actor/Burn", archetype.ObjectPath);
        Assert.Equal(1f, ((Burn)archetype).Seconds);
        Assert.Equal(ObjectFlags.DefaultObject | ObjectFlags.Archetype, archetype.ObjectFlags);
        Assert.Same(live.Class.DefaultObject, world.Find(((Burn)live.Class.DefaultObject).ObjectPath));
        Assert.Null(world.Find("/World/Trap/Nothing"));
        ((Burn)live).Actor.Destroy();
        Assert.Equal(ObjectFlags.PendingDestroy, live.ObjectFlags);
    }

    [Fact]
    public void Names_stay_unique_however_they_were_chosen()
    {
        var world = _project.Play().World;
        string?[] wanted = [null, null, "Trap", "Trap_4", "Trap_9", null, null, null, "Trap_10"];
        var actors = wanted.Select(name => world.Spawn<Actor>("/Game/Trap.actor", name: name)).ToList();

        Assert.Distinct(world.All<Actor>().Select(actor => actor.Name));
        Assert.All(actors, actor => Assert.Same(actor, world.FindActor(actor.Name)));
    }

    [Fact]
    public void A_duplicate_has_the_live_values_but_not_the_transient_ones_and_shares_nothing()
    {
        var game = _project.Play();
        var (trap, burn) = (game.Get<Actor>("Trap"), game.Get<Burn>("Trap/Burn"));
        (burn.Seconds, burn.Victims, burn.Marks, trap.Position) = (6, 4, [1], Vector3.One);
        burn.Spot = trap.AddComponent(new SceneComponent { LocalPosition = Vector3.UnitY }, "Added");

        var twin = game.World.Duplicate(trap).GetComponent<Burn>()!;
        burn.Marks.Add(2);

        Assert.Equal(6f, twin.Seconds);
        Assert.Equal(50f, twin.PerSecond);
        Assert.Equal(0, twin.Victims);
        Assert.Single(twin.Marks);
        Assert.Equal((twin.Actor, new Vector3(1, 2, 1)), (twin.Spot!.Actor, twin.Spot.Position));
    }

    [Fact]
    public void A_duplicate_of_an_actor_that_has_lost_its_root_stands_as_the_original_does()
    {
        var world = _project.Play().World;
        var bird = world.Spawn<Actor>(Vector3.One);
        var body = bird.AddComponent<SceneComponent>();
        bird.AddComponent(new SceneComponent { LocalPosition = Vector3.UnitX }, "Wing");
        body.Remove();

        var twin = world.Duplicate(bird);
        Assert.Equal((Vector3.One, new Vector3(2, 1, 1)), (twin.Position, twin.GetComponent<SceneComponent>()!.Position));
    }

    [Theory]
    [InlineData("", 5)]
    [InlineData(", prices: {Axe: 7}", 7)]
    public void A_dictionary_keeps_the_comparer_that_its_class_gave_it(string keys, int price)
    {
        _project.Write("Main.level.yaml", $"actors: {{A: {{components: {{Shop: {{class: Shop{keys}}}}}}}}}");
        Assert.Equal(price, _project.Play().Get<Shop>("A/Shop").Prices["AXE"]);
    }

    [Fact]
    public void Plain_objects_are_made_from_a_class_or_a_template()
    {
        var trap = _project.Play().Get<Actor>("Trap");
        var first = trap.CreateSubobject<Note>();
        first.Words.Add("again");
        var second = trap.CreateSubobject(template: first);
        first.Words.Clear();

        Assert.Equal(["/World/Trap/Note2", "hello", "again"], [second.ObjectPath, .. second.Words]);
        Assert.Same(second, trap.World.Find(second.ObjectPath));
    }

    [Fact]
    public void A_loop_over_a_class_stays_right_while_actors_come_and_go()
    {
        var game = _project.Play();
        var spawned = Enumerable.Range(0, 50).Select(_ => game.World.Spawn<Actor>("/Game/Trap.actor")).ToList();
        var met = 0;
        foreach (var hurts in game.World.All<IHurts>())
        {
            Assert.True(((Burn)hurts).IsValid);
            spawned.LastOrDefault(actor => actor.IsValid)?.Destroy();
            game.World.Spawn<Actor>("/Game/Trap.actor");
            game.Run(1);
            met++;
        }
        Assert.Equal((26, 51, 51), (met, game.World.All<IHurts>().Count, game.World.WithTag("trap").Count()));
    }

    [Fact]
    public async Task Two_worlds_run_side_by_side_to_the_same_hash_and_the_hash_sees_private_fields()
    {
        _project.Write("Main.level.yaml", "actors: {A: {components: {W: {class: Wanderer}}}}");
        Game[] games = [_project.Play(), _project.Open()];
        await Task.WhenAll(games.Select(game => Task.Run(() => game.Run(500))));

        Assert.Equal(WorldState.Hash(games[0].World), WorldState.Hash(games[1].World));
        games[1].Get<Wanderer>("A/W").Nudge();
        Assert.NotEqual(WorldState.Hash(games[0].World), WorldState.Hash(games[1].World));
        Assert.NotEqual(games[0].Get<Actor>("A").Position, _project.Settings("seed: 7").Play().Run(500).Get<Actor>("A").Position);
    }

    [Fact]
    public void A_steady_tick_of_many_actors_allocates_nothing()
    {
        var game = _project.Play();
        for (var count = 0; count < 2000; count++) game.World.Spawn<Actor>().AddComponent<Wanderer>();
        game.Get<Actor>("Trap").Every(0.05f, () => { });
        game.Run(10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var tick = 0; tick < 50; tick++) game.Tick();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
