using Galley.Hosting;
using Galley.Tests;

namespace Galley.Sdk.Tests.Worlds;

public sealed class BatchTickTests : Stage
{
    public class Sheep : Actor, IBatchTick<Sheep>
    {
        public List<(int Flock, float Time)> Calls { get; } = [];

        public Action? OnTick { get; set; }

        public static void TickAll(ReadOnlySpan<Sheep> all, float deltaTime)
        {
            foreach (var sheep in all)
            {
                if (!sheep.IsValid) continue;
                sheep.Calls.Add((all.Length, deltaTime));
                sheep.OnTick?.Invoke();
            }
        }
    }

    public sealed class Ram : Sheep
    {
        protected override void Tick(float deltaTime) => Calls.Add((0, deltaTime));
    }

    public sealed class Bee : Actor, IParallelTick<Bee>, IBatchTick<Bee>
    {
        [Property] public Vector3 Velocity { get; set; }

        public Action<Bee>? InPart { get; set; }

        public static void TickPart(ReadOnlySpan<Bee> part, float deltaTime)
        {
            foreach (var bee in part)
            {
                bee.Position += bee.Velocity * deltaTime * part.Length / 100;
                bee.InPart?.Invoke(bee);
            }
        }

        public static void TickAll(ReadOnlySpan<Bee> all, float deltaTime)
        {
            foreach (var bee in all)
                if (bee.Position.Y > 20) bee.Destroy();
        }
    }

    public static TheoryData<string> SharedThings => [.. Changes.Keys];

    private static Dictionary<string, Action<Bee>> Changes => new()
    {
        ["spawn"] = bee => bee.World.Spawn<Actor>(),
        ["destroy"] = bee => bee.Destroy(),
        ["random"] = bee => bee.World.Random.NextFloat(),
        ["ray"] = bee => bee.World.Physics.Raycast(default, Vector3.One, out _),
        ["timer"] = bee => bee.After(1, bee.Destroy),
        ["attach"] = bee => bee.AttachTo(bee.World.FindActor("Floor")!),
        ["disable"] = bee => bee.Root.Enabled = false,
        ["stop"] = bee => bee.TickEnabled = false,
        ["remove"] = bee => bee.Root.Remove(),
        ["resize"] = bee => ((SphereCollider)bee.Root).Radius = 3,
        ["damage"] = bee => bee.TakeDamage(1),
        ["print"] = bee => bee.World.Debug.Print("buzz"),
    };

    [Fact]
    public void A_class_and_its_subclasses_tick_in_one_call_and_each_keeps_its_ticking_properties()
    {
        Play("A: {class: Sheep}\nB: {class: Ram}\nOff: {class: Sheep, tickEnabled: false}\nSlow: {class: Sheep, tickInterval: 0.05}\n"
            + "Late: {class: Sheep, tickGroup: late}");

        Run(3);

        Assert.Equal([2, 2, 2], Flocks("A"));
        Assert.Equal([2, 0, 2, 0, 2, 0], Flocks("B"));
        Assert.Empty(Flocks("Off"));
        Assert.Equal([1, 1, 1], Flocks("Late"));
        Assert.Equal(0.05f, Assert.Single(Get<Sheep>("Slow").Calls).Time, 0.0001f);
    }

    [Fact]
    public void A_batch_may_destroy_and_spawn_its_own_kind()
    {
        Play("A: {class: Sheep}\nB: {class: Sheep}");
        var doomed = Get<Sheep>("B");
        Get<Sheep>("A").OnTick = () =>
        {
            doomed.Destroy();
            for (var lamb = 0; lamb < 100; lamb++) World.Spawn<Sheep>();
        };

        Run(2);

        Assert.Equal([2, 101], Flocks("A"));
        Assert.Empty(doomed.Calls);
    }

    [Fact]
    public void A_batch_that_throws_is_reported_once_by_its_method()
    {
        Play("A: {class: Sheep}\nB: {class: Sheep}");
        Get<Sheep>("A").OnTick = () => throw new InvalidOperationException("baa");

        Game.Tick();
        Game.Tick();

        Assert.Contains(
            "Sheep.TickAll threw InvalidOperationException: baa", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
        Assert.Single(Flocks("A"));
    }

    [Fact]
    public void A_parallel_tick_that_moves_colliders_gives_one_result_on_any_number_of_cores()
    {
        WriteLevel(Floor + Box("Zone", "0, 10, 0", "30, 2, 30", "profile: Trigger"));
        Project.Cook();

        var results = ((int[])[1, 2, 7]).Select(Swarm).ToList();

        Assert.Single(results.Distinct());
        Assert.Contains("Bee_", results[0], StringComparison.Ordinal);

        string Swarm(int cores)
        {
            var (game, heard) = (Project.Open(), new List<string>());
            game.World.Ticks.Batches.MostCores = cores;
            game.Get<Actor>("Zone").OverlapBegan += overlap => heard.Add(overlap.Actor.Name);
            for (var index = 0; index < 1500; index++)
            {
                var bee = game.World.Spawn<Bee>(game.World.Random.Direction() * 12);
                bee.Velocity = game.World.Random.Direction() * 20;
                bee.AddComponent(new SphereCollider { Radius = 0.1f }).TransformChanged += _ =>
                    bee.Velocity += bee.World.Random.Direction();
            }
            return $"{WorldState.Hash(game.Run(20).World)} {string.Join(' ', heard)}";
        }
    }

    [Theory]
    [MemberData(nameof(SharedThings))]
    public void A_parallel_tick_is_refused_what_is_shared_even_on_one_core(string change)
    {
        Play(Floor + "Bee: {class: Bee, components: {Body: {class: SphereCollider}}}");
        Get<Bee>("Bee").InPart = Changes[change];

        Game.Tick();

        Assert.Matches("Bee.TickPart threw .* Do the rest in TickAll", Assert.Single(Project.Reports).Text);
        Assert.Equal(2, World.All<Actor>().Count);
    }

    [Fact]
    public void A_parallel_tick_can_be_the_first_to_read_input_assets_and_queries()
    {
        Play("");
        var found = 0;
        for (var index = 0; index < 2000; index++)
        {
            World.Spawn<Bee>().InPart = bee =>
            {
                var isRead = bee.World.Assets.Load<Model>("/Engine/Sphere").Meshes.Length > 0 && bee.World.Input.Pointer.X < 2;
                if (isRead && bee.World.All<Bee>().Count == 2000) Interlocked.Increment(ref found);
            };
        }

        Run(1);

        Assert.Equal(2000, found);
    }

    private List<int> Flocks(string name) => Get<Sheep>(name).Calls.ConvertAll(call => call.Flock);
}
