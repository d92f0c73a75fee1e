namespace Galley.Cooker.Tests.Binding;

public sealed class ArchetypeTests : IDisposable
{
    internal const string Crate = """
        tags: [prop]
        components:
          Body: {class: Part, mass: 20, loot: [coin], stats: {health: 5}}
          Lid: {class: Part, attach: Body, position: [0, 1, 0]}
          Latch: {class: Link, part: Lid}
        """;

    private static readonly List<string> SharedLoot = ["shared"];

    private readonly ScratchProject _project = new ScratchProject(typeof(ArchetypeTests)).Write("Crate.actor.yaml", Crate);

    public sealed class Stats
    {
        [Property] public int Health { get; set; } = 1;
        [Property] public int Armour { get; set; } = 1;
    }

    public class Part : SceneComponent
    {
        [Property] public float Mass { get; set; } = 1;
        [Property] public List<string> Loot { get; set; } = SharedLoot;
        [Property] public Dictionary<string, int> Counts { get; set; } = [];
        [Property] public Stats Stats { get; set; } = new();
    }

    public interface IHeavy;

    public sealed class HeavyPart : Part, IHeavy;

    public sealed class Boulder : Actor, IHeavy;

    public sealed class Ballast : IHeavy;

    public sealed class Hunter : AIController;

    public sealed class Link : Component
    {
        [Property] public Part? Part { get; set; }
        [Property] public Actor? Other { get; set; }
        [Property] public Archetype<Ship>? Fleet { get; set; }
        [Property] public List<IHeavy> Loads { get; set; } = [];
    }

    [RequireComponent(typeof(Link))]
    public sealed class Needy : Component;

    public class Ship : Actor
    {
        public Ship()
        {
            Hull = AddComponent(new Part { Mass = 100 }, "Hull");
            AddComponent<Link>("Radio").Part = Hull;
        }

        public Part Hull { get; }
    }

    [ReplaceComponent("Hull", typeof(HeavyPart))]
    public sealed class Tanker : Ship;

    public static class One
    {
        public sealed class Twin : Component;
    }

    public static class Two
    {
        public sealed class Twin : Component;
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_class_named_where_an_archetype_is_wanted_is_shown_how_to_be_written()
    {
        _project.Refuses("Wolf.actor.yaml", "class: Pawn\naiController: »Hunter", 1301, "Hunter is a class, so write {class: Hunter}.");
        var unsuitable = _project.Write("Wolf.actor.yaml", "class: Pawn\naiController: Ship").CookError();
        Assert.DoesNotContain("{class:", unsuitable.Message, StringComparison.Ordinal);
        Assert.Empty(_project.Write("Wolf.actor.yaml", "class: Pawn\naiController: {class: Hunter}").Cook().Diagnostics);
    }

    [Fact]
    public void Values_come_from_code_then_each_archetype_then_the_level()
    {
        _project.Write(
            "Heavy.actor.yaml",
            "extends: ./Crate.actor\ntags+: [heavy]\nremove: [Latch]\ncomponents:\n  Body: {mass: 200, stats: {armour: 9}}");
        var game = Play("A: {extends: ./Heavy.actor, position: [0, 4, 0], components: {Lid: {mass: 3}}}");
        var (actor, body, lid) = (game.Get<Actor>("A"), game.Get<Part>("A/Body"), game.Get<Part>("A/Lid"));

        Assert.Equal(["prop", "heavy"], actor.Tags);
        Assert.Equal(["Body", "Lid"], actor.Components.ToArray().Select(component => component.Name));
        Assert.Equal(200f, body.Mass);
        Assert.Equal(5, body.Stats.Health);
        Assert.Equal(9, body.Stats.Armour);
        Assert.Equal(3f, lid.Mass);
        Assert.Equal((body, new Vector3(0, 5, 0)), (actor.Root, lid.Position));
    }

    [Fact]
    public void The_player_needs_no_base_to_spawn_an_archetype()
    {
        _project.Write("Heavy.actor.yaml", "extends: ./Crate.actor");
        var record = Play("A: {extends: ./Heavy.actor}").World.Assets.Content.Mounts.Find("/Game/Heavy.actor")!.Read().AsMap();
        Assert.Equal(20, record.MapAt("components").MapAt("Body")["mass"].AsNumber());
    }

    [Fact]
    public void No_instance_sees_what_another_changes()
    {
        var game = Play("""
            A: {extends: ./Crate.actor, components: {Body: {counts: &counts {x: 1}}}}
            B: {extends: ./Crate.actor, components: {Body: {counts: *counts}}}
            """);
        var first = game.World.Spawn<Actor>("/Game/Crate.actor");
        foreach (var part in game.Get<Actor>("A").GetComponents<Part>().Concat(first.GetComponents<Part>()))
        {
            part.Loot.Add("mine");
            (part.Counts["x"], part.Stats.Health) = (99, 99);
            part.Actor.Tags.Add("mine");
        }

        foreach (var other in (Actor[])[game.Get<Actor>("B"), game.World.Spawn<Actor>("/Game/Crate.actor")])
        {
            var parts = other.GetComponents<Part>().ToList();
            Assert.Equal(["prop", "coin", "shared"], [.. other.Tags, .. parts[0].Loot, .. parts[1].Loot]);
            Assert.Equal((5, 1), (parts[0].Stats.Health, parts[0].Counts.GetValueOrDefault("x", 1)));
        }
        Assert.Equal(["shared"], SharedLoot);
    }

    [Fact]
    public void Each_instance_refers_to_its_own_sibling_and_to_the_live_actors_of_its_level()
    {
        var game = Play("""
            A: {extends: ./Crate.actor, components: {Latch: {other: B}}}
            B: {extends: ./Crate.actor, components: {Latch: {other: A, part: A/Body}}}
            """);
        // Enough for the copying to be compiled.
        var spawned = Enumerable.Range(0, 100).Select(_ => game.World.Spawn<Actor>("/Game/Crate.actor")).ToList();

        Assert.All(spawned, actor => Assert.Same(actor.FindComponent("Lid"), actor.GetComponent<Link>()!.Part));
        Assert.All(spawned, actor => Assert.Equal((20f, 5), (((Part)actor.Root).Mass, ((Part)actor.Root).Stats.Health)));
        Assert.Same(game.Get<Actor>("B"), game.Get<Link>("A/Latch").Other);
        Assert.Same(game.Get<Part>("A/Body"), game.Get<Link>("B/Latch").Part);
    }

    [Fact]
    public void A_property_of_an_interface_holds_a_sibling_an_actor_or_an_object_of_its_own()
    {
        var game = Play("""
            A: {components: {Keel: {class: HeavyPart}, Hook: {class: Link, loads: [Keel, Rock, {class: Ballast}]}}}
            Rock: {class: Boulder}
            """);
        var (placed, rock) = (game.Get<Actor>("A"), game.Get<Actor>("Rock"));

        foreach (var actor in (Actor[])[placed, game.World.Duplicate(placed)])
        {
            var loads = actor.GetComponent<Link>()!.Loads;
            Assert.Equal([actor.FindComponent("Keel")!, rock], loads[..2].Cast<Behaviour>());
            Assert.IsType<Ballast>(loads[2]);
        }
        Assert.Equal("Rock", Hosting.WorldDump.Describe(placed).MapAt("components").MapAt("Hook").ListAt("loads")[1].AsText());
    }

    [Theory]
    [InlineData("»Lid", 1215, "'Lid' is a Part, not an IHeavy")]
    [InlineData("»Lif", 1215, "Did you mean 'Lid'?")]
    [InlineData("»{class: HeavyPart}", 1207, "can name a HeavyPart, but cannot hold one")]
    public void A_property_of_an_interface_is_checked(string load, int code, string words) =>
        _project.Refuses("Cart.actor.yaml", $"extends: ./Crate.actor\ncomponents: {{Latch: {{loads: [{load}]}}}}", code, words);

    [Fact]
    public void An_override_equal_to_its_base_stays_when_the_base_changes()
    {
        _project.Write("Same.actor.yaml", "extends: ./Crate.actor\ncomponents: {Body: {mass: 20}}");
        Play("A: {extends: ./Same.actor}\nB: {extends: ./Crate.actor}");
        var game = _project.Write("Crate.actor.yaml", Crate.Replace("20", "30")).Play();
        Assert.Equal((20f, 30f), (game.Get<Part>("A/Body").Mass, game.Get<Part>("B/Body").Mass));
    }

    [Fact]
    public void The_later_layer_sets_the_roots_transform_whether_through_the_actor_or_the_component()
    {
        _project.Write("Big.actor.yaml", "extends: ./Crate.actor\nscale: [2, 2, 2]\ncomponents: {Body: {position: [1, 1, 1]}}");
        var actor = Play("A: {extends: ./Big.actor, position: [5, 0, 0], components: {Body: {scale: [3, 3, 3]}}}").Get<Actor>("A");
        Assert.Equal((new Vector3(5, 0, 0), new Vector3(3)), (actor.Position, actor.Scale));
    }

    [Fact]
    public void Another_class_replaces_a_component_in_its_place()
    {
        var game = Play("A: {extends: ./Crate.actor, components: {Lid: {class: HeavyPart}}}");
        var lid = game.Get<HeavyPart>("A/Lid");
        Assert.Equal((lid, "Body", Vector3.Zero), (game.Get<Link>("A/Latch").Part, lid.Parent!.Name, lid.LocalPosition));
    }

    [Fact]
    public void Default_components_are_tuned_and_replaced_by_archetypes_and_subclasses()
    {
        var game = Play("""
            Tuned: {class: Ship, components: {Hull: {mass: 5}}}
            Replaced: {class: Ship, components: {Hull: {class: HeavyPart}}}
            Sub: {class: Tanker}
            """);
        var ships = game.World.All<Ship>().ToList();

        Assert.Equal(
            [(typeof(Part), 5f), (typeof(HeavyPart), 100f), (typeof(HeavyPart), 100f)],
            ships.Select(ship => (ship.Hull.GetType(), ship.Hull.Mass)));
        Assert.All(
            ships,
            ship => Assert.Equal(
                (ship.Hull, ship.Hull, ObjectFlags.DefaultSubobject), (ship.Root, ship.GetComponent<Link>()!.Part, ship.Hull.ObjectFlags)));
    }

    [Fact]
    public void A_child_actor_is_spawned_with_overrides_follows_its_holder_and_dies_with_it()
    {
        _project.Write("Cart.actor.yaml", """
            components:
              Frame: {class: Part}
              Load: {class: ChildActor, position: [0, 1, 0], archetype: {extends: ./Crate.actor, components: {Body: {mass: 7}}}}
            """);
        var game = Play(
            "Cart: {extends: ./Cart.actor, position: [2, 0, 0], components: {Load: {archetype: {components: {Lid: {mass: 8}}}}}}");
        var child = game.Get<Actor>("Cart.Load");

        Assert.Equal(7f, game.Get<Part>("Cart.Load/Body").Mass);
        Assert.Equal(8f, game.Get<Part>("Cart.Load/Lid").Mass);
        Assert.Equal(new Vector3(2, 1, 0), child.Position);
        Assert.Equal(3, game.Get<Actor>("Cart").GetComponentsInChildren<Part>().Count());
        Assert.Same(game.Get<ChildActor>("Cart/Load"), child.GetComponentInParent<ChildActor>());
        game.Get<Actor>("Cart").Destroy();
        Assert.False(child.IsValid);
    }

    [Fact]
    public void A_chain_hundreds_deep_flattens()
    {
        for (var depth = 1; depth <= 300; depth++)
            _project.Write($"C{depth}.actor.yaml", $"extends: ./{(depth == 1 ? "Crate" : $"C{depth - 1}")}.actor\ntags+: [t{depth}]");
        Assert.Equal(301, Play("A: {extends: ./C300.actor}").Get<Actor>("A").Tags.Count);
    }

    private Hosting.Game Play(string actors) => _project.Write("Main.level.yaml", "actors:\n  " + actors.ReplaceLineEndings("\n  ")).Play();
}
