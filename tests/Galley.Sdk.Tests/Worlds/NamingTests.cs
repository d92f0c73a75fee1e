using CsCheck;
using Galley.Tests;

namespace Galley.Sdk.Tests.Worlds;

public sealed class NamingTests : Stage
{
    public sealed class Note : GalleyObject
    {
        public int Searches { get; private set; }

        internal override GalleyObject? FindChild(string name)
        {
            Searches++;
            return base.FindChild(name);
        }
    }

    [Fact]
    public void A_taken_name_gets_the_lowest_free_number_whatever_has_come_and_gone()
    {
        Play("");
        string[] names = ["Wave", "Wave", "Wave", "Wave1", "Wave12", "Wave03"];
        Gen.Select(Gen.Int[0, 5].Select(index => names[index]), Gen.Int[-150, 99]).List[100, 300].Sample(
            changes =>
            {
                var live = new List<Actor>();
                foreach (var (wanted, pick) in changes)
                {
                    if (pick >= 0 && live.Count > 0)
                    {
                        live[pick % live.Count].Destroy();
                        live.RemoveAt(pick % live.Count);
                        continue;
                    }
                    var expected = Enumerable.Range(2, 999).Select(number => wanted + number).Prepend(wanted)
                        .First(name => !live.Exists(actor => actor.Name == name));
                    live.Add(World.Spawn<Actor>(name: wanted));
                    Assert.Equal(expected, live[^1].Name);
                }
                live.ForEach(actor => actor.Destroy());
            },
            seed: "0000000000aa", iter: 20, threads: 1);
    }

    [Fact]
    public void Many_objects_of_one_name_take_a_few_searches_each()
    {
        Play("");
        var book = World.CreateSubobject<Note>();

        for (var page = 0; page < 8000; page++) book.CreateSubobject<Note>("Page");

        Assert.NotNull(book.Find("Page8000"));
        Assert.InRange(book.Searches, 8000, 3 * 8000);
    }

    [Fact]
    public void Deferred_actors_finish_in_any_order_and_those_left_end_with_the_level()
    {
        Play("");
        var waiting = Enumerable.Range(0, 1000).Select(_ => World.SpawnDeferred<Actor>()).ToList();

        foreach (var actor in waiting.Where((_, index) => index % 3 == 0)) actor.FinishSpawning();
        foreach (var actor in waiting.Where((_, index) => index % 3 == 1)) actor.Destroy();

        Assert.Equal(waiting.Where((_, index) => index % 3 == 2), World.Spawner.Unfinished);
        World.OpenLevel("/Game/Main.level");
        Run(1);
        Assert.DoesNotContain(waiting, actor => actor.IsValid);
    }

    [Fact]
    public void A_removed_subobject_is_not_found_and_its_name_is_free()
    {
        Play("Shelf: {}");
        var shelf = Find("Shelf");
        var (first, second) = (shelf.CreateSubobject<Note>(), shelf.CreateSubobject<Note>());

        Assert.False(World.RemoveSubobject(first));
        Assert.True(shelf.RemoveSubobject(first));

        Assert.False(shelf.RemoveSubobject(first));
        Assert.Equal((null, null, second), (first.Outer, shelf.Find("Note"), shelf.Find("Note2")));
        Assert.Equal("Note", shelf.CreateSubobject<Note>().Name);
        Assert.Throws<ArgumentException>(() => World.RemoveSubobject(shelf));
    }
}
