namespace Galley.Tests;

public sealed class IndexTests
{
    [Fact]
    public void A_tree_finds_what_a_search_of_every_box_finds_as_boxes_come_move_and_go()
    {
        var (random, tree, found) = (new Random(5), new BoxTree<Entry>(), new List<Entry>());
        var all = new List<Entry>();
        var met = 0;
        for (var round = 0; round < Fuzzing.Rounds(4000); round++)
        {
            var entry = all.Count < 20 || random.Next(3) == 0 ? new() : all[random.Next(all.Count)];
            // Many in one place, as a spawner leaves them.
            entry.Box = round % 7 == 0 ? Aabb.Around(default, Vector3.One) : Aabb.Around(Any(random, 30), Vector3.Abs(Any(random, 3)));
            if (entry.Leaf < 0) Add(entry);
            else if (random.Next(3) > 0) tree.Move(entry.Leaf, entry.Box);
            else if (all.Remove(entry)) tree.Remove(entry.Leaf);

            var probe = new Probe(Aabb.Around(Any(random, 30), Vector3.Abs(Any(random, 2))), Any(random, round % 2 * 40));
            found.Clear();
            tree.Find(probe, found);
            Assert.Equal(
                all.Where(other => probe.Meets(other.Box)).Select(other => other.Leaf).Order(), found.Select(other => other.Leaf).Order());
            met += found.Count;
        }
        Assert.True(met > 500, $"Only {met} boxes were met.");

        void Add(Entry entry)
        {
            entry.Leaf = tree.Add(entry, entry.Box);
            all.Add(entry);
        }
    }

    [Fact]
    public void A_capsule_is_as_far_from_each_shape_as_the_nearest_of_a_row_of_balls_along_it()
    {
        var random = new Random(9);
        for (var round = 0; round < Fuzzing.Rounds(2000); round++)
        {
            var (place, turn) = (Any(random, 3), Turn(random));
            var capsule = Convex.Of(CollisionShape.Capsule(0.1f, 2.2f), place, turn);
            CollisionShape[] shapes =
                [CollisionShape.Box(Any(random, 3)), CollisionShape.Cylinder(0.5f, 2), CollisionShape.Capsule(0.2f, 3),
                    CollisionShape.Sphere(0.3f)];
            var other = round % 5 == 4 && Triangle.TryMake(Any(random, 3), Any(random, 3), out var triangle) ? Convex.Of(default, triangle)
                : Convex.Of(shapes[round % 5 % 4], default, Turn(random));
            var nearest = Enumerable.Range(-200, 401).Min(step =>
                Convex.Of(CollisionShape.Sphere(0.1f), place + Vector3.Transform(new Vector3(0, step / 200f, 0), turn), turn).GapTo(other)
                    .Distance);
            if (nearest < 0) continue;
            var gap = capsule.GapTo(other);
            Assert.Equal(nearest, gap.Distance, 2e-4);
            // A box has no shortcut of its own, so this is the solver's opinion of where the point lies.
            Assert.Equal(
                0, Convex.Of(CollisionShape.Box(default), gap.Point + (gap.Normal * 0.05f), turn).GapTo(other).Distance - 0.05f, 0.003);
        }
    }

    private static Vector3 Any(Random random, float most) =>
        new Vector3(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, random.NextSingle() - 0.5f) * (2 * most);

    private static Quaternion Turn(Random random) => Quaternion.Normalize(new(Any(random, 1), random.NextSingle()));

    private sealed class Entry
    {
        public Aabb Box { get; set; }

        public int Leaf { get; set; } = -1;
    }
}
