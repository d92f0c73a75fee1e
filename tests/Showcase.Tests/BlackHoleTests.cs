using BlackHole;

namespace Showcase.Tests;

/// <summary>It measures the whole heap, so no other test may run beside it.</summary>
[CollectionDefinition(nameof(BlackHoleTests), DisableParallelization = true)]
[Collection(nameof(BlackHoleTests))]
public sealed class BlackHoleTests
{
    [Fact]
    public void It_holds_for_ten_seconds_throws_and_is_fed_two_seconds_later()
    {
        using var game = Sample.Play("BlackHole");
        var hole = game.Find<Hole>("Hole");
        for (var cycle = 0; cycle < 3; cycle++)
        {
            var batch = game.World.All<Debris>().TakeLast(5).ToList();
            Assert.Equal(3, batch.Count(debris => debris.Body is CylinderCollider));
            Assert.Equal(2, batch.Count(debris => debris.Body is BoxCollider));
            Assert.False(hole.TickEnabled);

            game.AdvanceUntil(() => hole.TickEnabled);
            Assert.Equal(600, game.AdvanceUntil(() => !hole.TickEnabled));
            foreach (var debris in batch)
            {
                var expected = (hole.Path.DirectionAt(hole.Path.NearestKey(debris.Position)) * 40) + new Vector3(0, 20, 0);
                Assert.Equal(0, Vector3.Distance(expected, debris.Body.Velocity), 0.01f);
            }
            Assert.Equal(120, game.AdvanceUntil(() => game.World.All<Debris>().Count == 10));
            Assert.Equal(5, game.World.All<Debris>().Count(debris => batch.Contains(debris)));
        }
    }

    [Fact]
    public void Captives_go_alternate_ways_and_a_collision_parts_them_at_most_every_12_ticks()
    {
        using var game = Sample.Play("BlackHole");
        var all = game.World.All<Debris>().ToList();
        game.AdvanceUntil(() => all.TrueForAll(debris => debris.Direction != 0));
        Assert.Equal(1, all.Sum(debris => debris.Direction));

        var (a, b) = (all[0], all.Find(debris => debris != all[0] && debris.Direction == all[0].Direction)!);
        foreach (var other in all.Except([a, b])) other.Destroy();

        // Parts the two for two ticks, puts them together for a tick, and says whether that turned them.
        bool Collide()
        {
            var before = a.Direction;
            b.Body.Teleport(a.Position + new Vector3(3, 0, 0));
            game.Advance(2);
            a.Body.Teleport(new(0, 0, 0), Quaternion.Identity);
            b.Body.Teleport(new(0.9f, 0, 0), Quaternion.Identity);
            a.Body.Velocity = b.Body.Velocity = Vector3.Zero;
            game.Advance();
            return a.Direction != before;
        }

        Assert.True(Collide());
        Assert.Equal(-a.Direction, b.Direction);
        Assert.InRange(Vector3.Distance(a.Body.Velocity, b.Body.Velocity), 10, 12);
        Assert.All(Enumerable.Range(1, 3), _ => Assert.False(Collide()));
        game.Advance();
        Assert.True(Collide());
    }

    [Fact]
    public void The_count_matches_the_live_objects_and_a_key_hides_it()
    {
        using var game = Sample.Play("BlackHole", "BlackHoleFeed");
        var census = game.World.GameMode!.GetComponent<Census>()!;
        var counts = new HashSet<int>();
        while (game.Advance().World.TickCount < 1500)
        {
            counts.Add(game.World.All<Debris>().Count);
            Assert.Equal($"Objects: {game.World.All<Debris>().Count}", census.Get<Label>("Count").ShownText);
            Assert.Equal(game.World.TickCount is <= 300 or > 360, census.Visible);
        }
        Assert.Superset(new HashSet<int> { 5, 6, 7, 12 }, counts);
    }

    [Fact]
    public void Objects_that_expire_while_captured_break_nothing()
    {
        using var game = Sample.Play("BlackHole");
        var hole = game.Advance(120).Find<Hole>("Hole");
        foreach (var (index, debris) in game.World.All<Debris>().Index()) debris.LifeSpan = 1 + index;
        game.AdvanceUntil(() => game.World.All<Debris>().Count == 0);
        Assert.False(game.Advance().Find<Hole>("Hole").TickEnabled);

        game.AdvanceUntil(() => hole.TickEnabled);
        Assert.Equal(5, game.World.All<Debris>().Count);
        Assert.Empty(game.Warnings);
    }

    [Fact]
    public void Ten_minutes_leave_memory_flat()
    {
        using var game = Sample.Play("BlackHole");
        game.Advance(3600);
        var early = GC.GetTotalMemory(forceFullCollection: true);
        game.AdvanceTo(36000);
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - early, long.MinValue, 256 * 1024);
        Assert.InRange(game.World.All<Debris>().Count, 5, 10);
    }
}
