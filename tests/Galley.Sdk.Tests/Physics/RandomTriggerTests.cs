namespace Galley.Tests;

public sealed class RandomTriggerTests : Stage
{
    [Fact]
    public void The_events_always_add_up_to_what_a_query_finds()
    {
        Play("");
        var random = new Random(3);
        var inside = new Dictionary<Collider, HashSet<Collider>>();
        var (found, entries) = (new List<Collider>(), 0);
        for (var tick = 0; tick < Fuzzing.Rounds(400); tick++)
        {
            while (inside.Count < 40) Add();
            foreach (var trigger in inside.Keys.ToList()) Change(trigger);
            Run(1);
            foreach (var (trigger, others) in inside)
            {
                trigger.GetOverlaps(found);
                Assert.True(others.SetEquals(found), $"{trigger} has heard of {others.Count} and touches {found.Count}, at tick {tick}.");
            }
        }
        Assert.True(entries > 500, $"Only {entries} overlaps began.");

        Vector3 Any(float most) => new Vector3(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, random.NextSingle() - 0.5f) * most;

        void Add()
        {
            Collider[] kinds = [new SphereCollider(), new BoxCollider { Size = new(3, 0.2f, 0.2f) }, new CapsuleCollider()];
            var trigger = World.Spawn<Actor>(Any(7)).AddComponent(kinds[random.Next(3)]);
            trigger.Profile = "Trigger";
            var others = inside[trigger] = [];
            trigger.OverlapBegan += overlap => entries += others.Add(overlap.Other) ? 1 : -1000;
            trigger.OverlapEnded += overlap => others.Remove(overlap.Other);
        }

        void Change(Collider trigger)
        {
            switch (random.Next(100))
            {
                case 0 when inside.Remove(trigger): trigger.Actor.Destroy(); break;
                case 1: trigger.Position = Any(7); break;
                case 2: trigger.LocalScale = Vector3.One + Any(1); break;
                case 3: trigger.Profile = random.Next(3) == 0 ? "NoCollision" : "OverlapAll"; break;
                case < 30: trigger.Rotation *= Quaternion.Normalize(new(Any(0.2f), 1)); break;
                case < 70: trigger.Position += Any(0.2f); break;
            }
        }
    }
}
