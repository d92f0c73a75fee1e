using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace Galley.Sdk.Tests.State;

/// <summary>Whatever a plugin keeps in a field counts in the hash and comes back from a save.</summary>
public sealed class FieldTests : SaveStage
{
    private const string Level = "A: {components: {Chest: {class: Chest}}}\nB: {components: {Chest: {class: Chest}}}";

    [Flags]
    public enum Status { None = 0, Wet = 1, Hot = 2 }

    public sealed record Item(string Name, int Count);

    public sealed class Node
    {
        public Node? Next { get; set; }
        [Property] public int Number { get; set; }
    }

    public sealed class Pack(int weight) : List<Item>
    {
        public int Weight { get; } = weight;
    }

    public sealed class Stance
    {
        public static readonly Stance Low = new(), High = new();
    }

    public sealed class Backwards : IComparer<int>
    {
        public int Compare(int x, int y) => y - x;
    }

    [InlineArray(3)]
    public struct Three
    {
        private int _first;
    }

    public sealed class Shelf
    {
        [Property] public List<Node> Nodes { get; set; } = [];
    }

    public sealed class Chest : Component
    {
        public object? Held { get; set; }
        public List<int> Numbers { get; set; } = [];
        [Property] public Asset<Shelf>? Shelf { get; set; }
        [NotSaved] public int Cached { get; set; } = 7;
    }

    public sealed class Patterns : StateConverter<Regex, string>
    {
        public override string Save(Regex value) => value.ToString();

        public override Regex Load(string state) => new(state);
    }

    public static TheoryData<string> Kinds => [.. Makers.Keys];

    private static Dictionary<string, Func<int, object>> Makers => new()
    {
        ["numbers"] = n => ((byte)n, (sbyte)-n, (short)n, ulong.MaxValue - (ulong)n, 'a' + n, n / 7d, n / 7f, n / 8m, (Half)n),
        ["text"] = n => $"half of a pair \ud83d {n}",
        ["enum"] = n => (Status.Wet | Status.Hot, (Status)(n * 4)),
        ["vectors"] = n => (new Transform(new(n), Quaternion.Identity, Vector3.One), Matrix4x4.CreateScale(n), new Color(n, 0, 0), (int?)n),
        ["dates"] = n =>
            (new DateTime(n, DateTimeKind.Utc), TimeSpan.FromTicks(n), new DateOnly(2000 + n, 1, 1), new Guid(n, 0, 0, new byte[8])),
        ["big"] = n => (BigInteger.Pow(n + 2, 40), (Int128)n, new Version(n, 0), Tuple.Create(n, "x")),
        ["builder"] = n => new StringBuilder().Append(n),
        ["bits"] = n => new BitArray([n]),
        ["random"] = n => (new Random(n), new SeededRandom(n)),
        ["array"] = n => new[] { new[] { 1f, n }, [] },
        ["grid"] = n => new[,] { { new Item("a", 1), null }, { null, new("b", n) } },
        ["inline"] = n =>
        {
            var three = default(Three);
            three[2] = n;
            return three;
        },
        ["memory"] = n => new ReadOnlyMemory<int>([n]),
        ["anonymous"] = n => new { Count = n },
        ["expression"] = n => (IReadOnlyList<int>)[n, 2],
        ["subclass"] = n => new Pack(n) { new("rope", 1) },
        ["dictionary key"] = n => new Dictionary<Item, int> { [new("key", n)] = 1 },
        ["dictionary comparer"] = n => new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Key"] = n },
        ["sorted"] = n => (new SortedDictionary<int, int>(new Backwards()) { [n] = 1, [-1] = 2 }, new SortedSet<int> { n },
            new SortedList<int, int> { [n] = 0 }),
        ["ordered"] = n => new OrderedDictionary<int, int> { [n] = 1 },
        ["set"] = n => new HashSet<int> { n },
        ["queue"] = n => new Queue<int>([1, n]),
        ["stack"] = n => new Stack<int>([1, n]),
        ["linked"] = n => new LinkedList<int>([1, n]),
        ["heap"] = n => new PriorityQueue<string, int>([("a", 5), ("b", n), ("c", 5)]),
        ["old"] = n => (new ArrayList { n }, new Hashtable { ["a"] = n, [new Node()] = 2, [new Node { Number = 1 }] = 3 }),
        ["wrapped"] = n => (new ObservableCollection<int> { n }, new List<int> { n }.AsReadOnly(), new Collection<int> { n }),
        ["concurrent"] = n => (new ConcurrentQueue<int>([n]), new ConcurrentStack<int>([1, n]),
            new ConcurrentDictionary<string, int> { ["a"] = n, ["b"] = 1 }),
        ["immutable"] = n => (ImmutableArray.Create(n), ImmutableList.Create(n), ImmutableStack.Create(1, n), ImmutableQueue.Create(1, n)),
        ["immutable keys"] = n => ImmutableDictionary<Item, Node>.Empty.Add(new("a", n), new()).Add(new("b", 1), new()),
        ["immutable set"] = n => ImmutableHashSet.Create(new Node { Number = n }, new Node { Number = -1 }, new Node { Number = -2 }),
        ["frozen"] = n => (new[] { $"{n}", "b" }.ToFrozenSet(), new Dictionary<int, int> { [n] = 1 }.ToFrozenDictionary()),
        ["converted"] = n => new Regex($"a{{{n}}}"),
        ["galley"] = n => (new Reaction().Wait(n), new Curve((0, n)), (LocalizedText)$"{n}", new Asset<Model>("/Engine/Cube"),
            new Material { Metallic = n }),
        ["type"] = n => (typeof(Node), ClassInfo.Of(typeof(Chest)), n),
        ["closure"] = n => (Func<int>)(() => n),
    };

    private Chest First => Get<Chest>("A");

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_value_of_any_kind_changes_the_hash_and_comes_back(string kind)
    {
        Play(Level);
        Gen.Select(Gen.Int[0, 50], Gen.Int[1, 50]).Sample(
            (number, more) =>
            {
                First.Held = Makers[kind](number);
                var before = WorldState.Hash(World);
                First.Held = Makers[kind](number);
                Assert.Equal(before, WorldState.Hash(World));
                First.Held = Makers[kind](number + more);
                Assert.NotEqual(before, WorldState.Hash(World));
            },
            seed: "0000000000aa", iter: 5, threads: 1);

        var held = Reloaded().Get<Chest>("A/Chest").Held!;

        Assert.IsType(First.Held!.GetType(), held);
        Assert.NotSame(First.Held, held);
    }

    [Fact]
    public void Keys_are_found_again_and_comparers_still_apply()
    {
        Play(Level);
        var (node, item) = (new Node(), new Item("key", 3));
        First.Held = (node, new Dictionary<Node, int> { [node] = 1 }, new HashSet<Item> { item }, ImmutableHashSet.Create(item),
            new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Key"] = 2 }, new HashSet<Actor> { Find("B") });

        var loaded = Reloaded();

        var (key, byNode, items, fixedItems, byName, actors) =
            ((Node, Dictionary<Node, int>, HashSet<Item>, ImmutableHashSet<Item>, Dictionary<string, int>,
                HashSet<Actor>))loaded.Get<Chest>("A/Chest").Held!;
        Assert.Equal((1, 2), (byNode[key], byName["KEY"]));
        Assert.True(items.Contains(item) && fixedItems.Contains(item) && actors.Contains(loaded.Get<Actor>("B")));
    }

    [Fact]
    public void A_dictionary_or_set_fills_the_places_of_removed_entries_as_it_would_have()
    {
        Play(Level);
        var (map, set) =
            (Enumerable.Range(0, 20).ToDictionary(number => number), Enumerable.Range(0, 20).Select(number => $"{number}").ToHashSet());
        foreach (var number in (int[])[7, 0, 19, 12]) Assert.True(map.Remove(number) && set.Remove($"{number}"));
        First.Held = (map, set);

        var (loadedMap, loadedSet) = ((Dictionary<int, int>, HashSet<string>))Reloaded().Get<Chest>("A/Chest").Held!;
        for (var number = 100; number < 130; number++)
            Assert.True(map.TryAdd(number, 0) && loadedMap.TryAdd(number, 0) && set.Add($"{number}") && loadedSet.Add($"{number}"));

        Assert.Equal(map.Keys.ToList(), loadedMap.Keys.ToList());
        Assert.Equal(set.ToList(), loadedSet.ToList());
    }

    [Fact]
    public void Cycles_and_very_long_chains_keep_their_shape()
    {
        Play(Level);
        var first = new Node();
        first.Next = Enumerable.Range(1, 100_000).Aggregate(first, (next, number) => new() { Next = next, Number = number });
        First.Held = first;

        var loaded = (Node)Reloaded().Get<Chest>("A/Chest").Held!;

        Assert.Same(loaded, Enumerable.Range(0, 100_001).Aggregate(loaded, (node, _) => node.Next!));
    }

    [Theory]
    [InlineData("A", "B")]
    [InlineData("B", "A")]
    public void A_list_that_still_equals_its_default_stays_shared(string owner, string borrower)
    {
        Play(Level);
        Get<Chest>(borrower).Held = Get<Chest>(owner).Numbers;

        var loaded = Reloaded();

        Assert.Same(loaded.Get<Chest>($"{owner}/Chest").Numbers, loaded.Get<Chest>($"{borrower}/Chest").Held);
    }

    [Fact]
    public void What_is_in_an_asset_a_static_field_or_the_world_is_found_and_not_copied()
    {
        Project.Write("Top.data.yaml", "class: Shelf\nnodes: [{}, {number: 2}]");
        Play("A: {components: {Chest: {class: Chest, shelf: ./Top.data}}}");
        First.Held = Shared(First);

        var box = Reloaded().Get<Chest>("A/Chest");

        Assert.Equal(Shared(box), (object[])box.Held!, ReferenceEqualityComparer.Instance);

        static object[] Shared(Chest box) =>
            [Stance.High, box.Shelf!.Value.Nodes[1], box.World.Random, box.World.Physics, box.World,
                box.World.Assets.Load<Model>("/Engine/Cube")];
    }

    [Fact]
    public void A_field_that_has_opted_out_is_no_part_of_the_hash_and_starts_afresh()
    {
        Play(Level);
        var before = WorldState.Hash(World);

        First.Cached = 99;

        Assert.Equal(before, WorldState.Hash(World));
        Assert.Equal(7, Reloaded().Get<Chest>("A/Chest").Cached);
    }

    [Fact]
    public void What_cannot_be_carried_is_named_once_when_it_is_saved_and_again_when_it_is_missed()
    {
        Play(Level);
        using var stream = new MemoryStream();
        (First.Held, Get<Chest>("B").Held) = (stream, stream);

        WorldState.Hash(World);
        var loaded = Load(WorldState.Capture(World));

        Assert.Contains("Chest.Held holds a MemoryStream", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
        Assert.Equal("Dropped a MemoryStream, which could not be saved, from Chest.Held.", Assert.Single(Dropped));
        Assert.Null(loaded.Get<Chest>("A/Chest").Held);
    }
}
