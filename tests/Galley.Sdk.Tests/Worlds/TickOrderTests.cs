using CsCheck;
using Galley.Tests;

namespace Galley.Sdk.Tests.Worlds;

public sealed class TickOrderTests : Stage
{
    public sealed class Roll : WorldService
    {
        public List<string> Names { get; } = [];
    }

    public sealed class Caller : Pawn
    {
        public Action? OnTick { get; set; }

        protected override void Tick(float deltaTime)
        {
            World.GetService<Roll>().Names.Add(Name);
            OnTick?.Invoke();
        }
    }

    public sealed class Part : Component
    {
        protected override void Tick(float deltaTime) => World.GetService<Roll>().Names.Add(Name);
    }

    public sealed class Legs : MovementComponent
    {
        protected override void Tick(float deltaTime) => World.GetService<Roll>().Names.Add(Name);
    }

    [Theory]
    [InlineData("tickEnabled: true")]
    [InlineData("tickEnabled: false")]
    [InlineData("tickWhenPaused: true")]
    [InlineData("tickOrder: 5")]
    public void A_pawns_movement_ticks_after_it_however_either_is_switched(string values)
    {
        Play($"Hero: {{class: Caller, {values}, components: {{Legs: {{class: Legs}}, Keys: {{class: Part}}}}}}");
        foreach (var path in (string[])["Hero", "Hero/Legs", "Hero/Keys", "Hero"])
        {
            Game.Get<Behaviour>(path).TickEnabled = false;
            Run(2);
            Game.Get<Behaviour>(path).TickEnabled = true;

            Assert.Equal("Keys Hero Legs", Order());
        }
    }

    [Fact]
    public void A_lower_order_ticks_first_and_one_with_an_interval_keeps_its_order()
    {
        Play("A: {class: Caller, tickOrder: 1}\nB: {class: Caller}\n"
            + "C: {class: Caller, tickOrder: -3, tickInterval: 0.001}\nD: {class: Caller}");

        Assert.Equal("C B D A", Order());
    }

    [Fact]
    public void An_order_that_is_set_while_ticking_is_off_applies_when_it_is_on()
    {
        Play("A: {class: Caller}\nB: {class: Caller, tickEnabled: false}");
        Find("B").TickOrder = -1;
        Find("B").TickEnabled = true;

        Assert.Equal("B A", Order());
    }

    [Fact]
    public void A_change_of_order_from_inside_a_tick_loses_no_tick_and_doubles_none()
    {
        Play("A: {class: Caller}\nB: {class: Caller}\nC: {class: Caller}");
        Get<Caller>("B").OnTick = () => (Find("A").TickOrder, Find("C").TickOrder) = (1, -1);

        Assert.Equal(["A B C", "C B A"], [Order(), Order()]);
    }

    [Fact]
    public void One_that_follows_another_stays_behind_it_with_its_own_followers()
    {
        Play("Shell: {class: Caller}\nTurret: {class: Caller}\nTank: {class: Caller}\nTree: {class: Caller}");
        Find("Shell").TickAfter(Find("Turret"));
        Find("Turret").TickAfter(Find("Tank"));
        Assert.Equal("Tank Tree Turret Shell", Order());

        (Find("Tank").TickOrder, Find("Tree").TickOrder) = (9, 4);
        Assert.Equal("Tree Tank Turret Shell", Order());

        Assert.Throws<InvalidOperationException>(() => Find("Tank").TickAfter(Find("Shell")));
        Find("Tank").Destroy();
        Assert.Equal("Tree Turret Shell", Order());
    }

    [Fact]
    public void A_long_chain_of_followers_is_moved_without_recursion()
    {
        Play("");
        var chain = Enumerable.Range(0, 50_000).Select(_ => World.Spawn<Caller>()).ToList();
        for (var index = 1; index < chain.Count; index++) chain[index].TickAfter(chain[index - 1]);
        var other = World.Spawn<Caller>();

        chain[0].TickOrder = 1;

        Assert.Equal(string.Join(' ', chain.Prepend(other).Select(actor => actor.Name)), Order());
    }

    [Fact]
    public void Whatever_is_switched_spawned_or_destroyed_the_rest_tick_by_order_and_then_age()
    {
        Play("");
        var edit = Gen.Select(Gen.Int[0, 5], Gen.Int[0, 999], Gen.Int[-1, 1]);
        edit.List[1, 40].List[1, 12].Sample(
            ticks =>
            {
                foreach (var actor in World.All<Actor>()) actor.Destroy();
                foreach (var edits in ticks)
                {
                    edits.ForEach(Apply);
                    var expected =
                        World.All<Caller>().Where(actor => actor.TickEnabled).OrderBy(actor => (actor.TickGroup, actor.TickOrder));
                    Assert.Equal(string.Join(' ', expected.Select(actor => actor.Name)), Order());
                }
            },
            seed: "0000000000aa", iter: 300, threads: 1);

        void Apply((int Kind, int Pick, int Order) change)
        {
            var all = World.All<Caller>().ToList();
            var actor = change.Kind == 0 || all.Count == 0 ? World.Spawn<Caller>() : all[change.Pick % all.Count];
            if (change.Kind is 1 or 2) actor.TickEnabled = !actor.TickEnabled;
            if (change.Kind == 3) actor.TickOrder = change.Order;
            if (change.Kind == 4) actor.TickGroup = (TickGroup)(change.Order + 1);
            if (change is { Kind: 5, Order: 0 }) actor.Destroy();
        }
    }

    private string Order()
    {
        var names = World.GetService<Roll>().Names;
        names.Clear();
        Run(1);
        return string.Join(' ', names);
    }
}
