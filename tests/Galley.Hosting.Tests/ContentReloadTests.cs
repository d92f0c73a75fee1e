namespace Galley.Hosting.Tests;

public sealed class ContentReloadTests : IDisposable
{
    private const string Crate = """
        components:
          Body: {class: Part, mass: 10, size: 1}
          Lid: {class: Part, position: [0, 1, 0]}
          Latch: {class: Latch, holds: Lid}
        """;

    private const string Level = """
        actors:
          A: {extends: ./Crate.actor, position: [1, 0, 0]}
          B: {extends: ./Crate.actor, components: {Body: {mass: 10}}}
        """;

    private readonly ScratchProject _project = new ScratchProject(typeof(ContentReloadTests))
        .Write("Crate.actor.yaml", Crate)
        .Write("Main.level.yaml", Level);
    private readonly Game _game;

    public ContentReloadTests() => _game = _project.Play().Run(5);

    public class Part : SceneComponent
    {
        [Property] public float Mass { get; set; } = 1;
        [Property] public float Size { get; set; } = 1;
        [Property(Config = true)] public int Tier { get; set; }
        [Property] public Asset<Texture>? Icon { get; set; }
        public float Density { get; private set; }
        public int Begun { get; private set; }

        protected override void PostInitProperties() => Density = Mass / Size;

        protected override void OnPropertyChanged(string name) => Density = Mass / Size;

        protected override void BeginPlay() => Begun++;
    }

    public sealed class OtherPart : Part;

    public sealed class Rack : Component
    {
        [Property] public Dictionary<string, Part> Slots { get; set; } = [];
    }

    public sealed class Divider : Component
    {
        [Property] public int By { get; set; }
        public int Sum { get; private set; }

        protected override void Tick(float deltaTime) => Sum += 10 / By;
    }

    public sealed class Latch : Component
    {
        [Property] public Part? Holds { get; set; }
        [Property] public Actor? Watches { get; set; }
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_value_follows_its_new_default_unless_the_game_or_a_later_layer_has_changed_it()
    {
        var spawned = _game.World.Spawn<Actor>("/Game/Crate.actor", new(7, 7, 7));
        _game.Get<Part>("A/Body").Size = 4;

        Save("Crate.actor.yaml", Crate.Replace("mass: 10, size: 1", "mass: 40, size: 2"));

        Assert.Equal(
            [(40, 4, 10, 1), (10, 2, 5, 1), (40, 2, 20, 1)],
            _game.World.All<Actor>().Select(actor => (Part)actor.Root).Select(body => (body.Mass, body.Size, body.Density, body.Begun)));
        Assert.Equal((5L, new Vector3(7)), (_game.World.TickCount, spawned.Position));
        Assert.Equal(40, ((Part)_game.World.Spawn<Actor>("/Game/Crate.actor").Root).Mass);
    }

    [Fact]
    public void Components_come_go_change_class_and_move_in_the_tree()
    {
        Save("Crate.actor.yaml", """
            components:
              Base: {class: Part}
              Body: {class: Part, mass: 10, position: [0, 2, 0]}
              Lid: {class: OtherPart, attach: Body, position: [0, 1, 0]}
              Latch: {class: Latch, holds: Lid}
            """);
        var (actor, lid) = (_game.Get<Actor>("A"), _game.Get<OtherPart>("A/Lid"));
        Assert.Equal("Base", actor.Root.Name);
        Assert.Equal(new Vector3(1, 0, 0), actor.Position);
        Assert.Equal(new Vector3(1, 3, 0), lid.Position);
        Assert.Equal(1, lid.Begun);
        Assert.Equal(lid, _game.Get<Latch>("A/Latch").Holds);

        Save("Crate.actor.yaml", "components: {Body: {class: Part}}");
        Assert.Equal("Body", actor.Root.Name);
        Assert.Equal(1, actor.Components.Length);
        Assert.Equal(new Vector3(1, 0, 0), actor.Position);
        Assert.False(lid.IsValid);
    }

    [Fact]
    public void Actors_are_added_moved_and_removed_and_one_that_the_game_destroyed_stays_gone()
    {
        var (moved, removed) = (_game.Get<Actor>("A"), _game.Get<Actor>("B"));
        Save("Main.level.yaml", """
            actors:
              A: {extends: ./Crate.actor, position: [2, 0, 0], components: {Latch: {watches: C}}}
              C: {extends: ./Crate.actor}
            """);
        Assert.Equal((new Vector3(2, 0, 0), false, 1), (moved.Position, removed.IsValid, _game.Get<Part>("C/Body").Begun));
        Assert.Same(_game.Get<Actor>("C"), _game.Get<Latch>("A/Latch").Watches);

        moved.Destroy();
        Save("Crate.actor.yaml", Crate + "\nlifeSpan: 100");
        Assert.Equal(["C"], _game.World.All<Actor>().Select(actor => actor.Name));
    }

    [Fact]
    public void A_link_follows_an_actor_or_component_that_is_renamed_or_given_another_class()
    {
        const string Linked = """
            actors:
              A: {components: {Latch: {class: Latch, watches: Gate, holds: Box/Top}}}
              Gate: {}
              Box: {components: {Top: {class: Part}}}
            """;
        Save("Main.level.yaml", Linked);
        var (latch, renamed) = (_game.Get<Latch>("A/Latch"), Linked.Replace("Gate", "Door").Replace("Top", "Cap"));

        Save("Main.level.yaml", renamed);
        Assert.Equal((_game.Get<Actor>("Door"), _game.Get<Part>("Box/Cap")), (latch.Watches, latch.Holds));

        Save("Main.level.yaml", renamed.Replace("Door: {}", "Door: {class: Pawn}").Replace("class: Part", "class: OtherPart"));
        Assert.Equal((_game.Get<Pawn>("Door"), _game.Get<OtherPart>("Box/Cap")), (latch.Watches, latch.Holds));
    }

    [Fact]
    public void A_link_to_an_actor_that_the_game_destroyed_does_not_come_back_to_life()
    {
        const string Linked = "actors: {A: {components: {Latch: {class: Latch, watches: Gate}}}, Gate: {}, Spare: {}}";
        Save("Main.level.yaml", Linked);
        _game.Get<Actor>("Gate").Destroy();

        Save("Main.level.yaml", Linked.Replace("Spare", "Extra"));

        Assert.True(_game.Get<Latch>("A/Latch").Watches is { IsDestroyed: true });
    }

    [Fact]
    public void An_object_that_faulted_ticks_again_once_its_content_is_mended()
    {
        const string Clock = "actors: {A: {components: {Clock: {class: Divider, by: 0}}}}";
        Save("Main.level.yaml", Clock);
        _game.Tick();
        Assert.Contains("DivideByZero", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
        _project.Reports.Clear();

        Save("Main.level.yaml", Clock.Replace("0", "2"));
        _game.Tick();

        Assert.Equal(5, _game.Get<Divider>("A/Clock").Sum);
    }

    [Fact]
    public void A_body_that_has_fallen_goes_where_the_level_now_puts_it_and_stays_put_through_other_edits()
    {
        const string Falling = "actors: {Rock: {position: [0, 9, 0], components: {Body: {class: BoxCollider, simulatePhysics: true}}}}";
        Save("Main.level.yaml", Falling);
        var rock = _game.Run(30).Get<Actor>("Rock");
        var (fallen, copy) = (rock.Position, _game.World.Duplicate(rock));

        Save("Main.level.yaml", Falling.Replace("true", "true, mass: 3"));
        Assert.Equal(fallen, rock.Position);

        Save("Main.level.yaml", Falling.Replace("[0, 9, 0]", "[50, 9, 0]"));
        Assert.Equal((new Vector3(50, 9, 0), fallen), (rock.Position, copy.Position));
        Assert.Equal(50, _game.Run(5).Get<Actor>("Rock").Position.X, 0.001);
    }

    [Fact]
    public void A_child_actor_follows_its_overrides()
    {
        const string Cart =
            "actors: {Cart: {components: {Load: {class: ChildActor, archetype: {extends: ./Crate.actor, components: {Body: {mass: 2}}}}}}}";
        Save("Main.level.yaml", Cart);
        var body = _game.Get<Part>("Cart.Load/Body");
        Save("Main.level.yaml", Cart.Replace("mass: 2", "mass: 3"));
        Save("Crate.actor.yaml", Crate.Replace("size: 1", "size: 6"));
        Assert.Equal((true, 3f, 6f), (body.IsValid, body.Mass, body.Size));
    }

    [Fact]
    public void A_saved_texture_is_seen_through_the_references_that_the_game_holds()
    {
        _project.Write("Icon.tga", TinyAssets.Tga(size: 4));
        Save("Crate.actor.yaml", Crate.Replace("size: 1", "icon: ./Icon.tga"));
        var icon = _game.Get<Part>("A/Body").Icon!;
        Assert.Equal(4, icon.Value.Width);
        _project.Write("Icon.tga", TinyAssets.Tga(size: 16)).Cook();
        _game.Reload();
        Assert.Equal(16, icon.Value.Width);
    }

    [Fact]
    public void Config_input_and_gravity_follow_cook_yaml()
    {
        var added = _game.Get<Actor>("A").AddComponent<Part>();
        _ = (_game.World.Input, _game.World.Physics);
        _project.Settings("config: {Part: {tier: 2}}\ninput: {actions: {Jump: [Space]}}\ncollision: {gravity: [0, -1, 0]}").Cook();
        _game.Reload();
        _game.Input.Send(new(Key.Space, 1));
        _game.Run(1);

        Assert.Equal(2, _game.Get<Part>("A/Body").Tier);
        Assert.Equal(2, added.Tier);
        Assert.True(_game.World.Input.IsHeld("Jump"));
        Assert.Equal(-Vector3.UnitY, _game.World.Physics.Gravity);
    }

    [Fact]
    public void A_link_in_a_dictionary_follows_a_component_that_is_given_another_class()
    {
        const string Racked = Crate + "\n  Rack: {class: Rack, slots: {top: Lid}}";
        Save("Crate.actor.yaml", Racked);

        Save("Crate.actor.yaml", Racked.Replace("Lid: {class: Part", "Lid: {class: OtherPart"));

        Assert.Same(_game.Get<OtherPart>("A/Lid"), _game.Get<Rack>("A/Rack").Slots["top"]);
    }

    [Fact]
    public void With_no_new_build_there_is_nothing_to_reload() => Assert.Null(_game.Reload());

    private void Save(string file, string text)
    {
        _project.Write(file, text).Cook();
        Assert.Empty(_game.Reload()!.Plugins);
        Assert.Empty(_project.Reports);
    }
}
