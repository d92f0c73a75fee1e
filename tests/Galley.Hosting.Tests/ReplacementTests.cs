namespace Galley.Hosting.Tests;

/// <summary>A mod's file with the path of one of the game's archetypes, and what comes from that archetype.</summary>
public sealed class ReplacementTests : OverlaidGame
{
    private const string NewEnemy = "tags: [new]\ncomponents: {Glow: {class: SceneComponent}, "
        + "Health: {class: Health, points: 77, stats: {speed: 5}}}";

    [Fact]
    public void Derived_placed_and_inline_actors_follow_and_keep_what_they_set_themselves()
    {
        Project.Write("Main.level.yaml", """
            actors:
              Grunt: {extends: ./Enemy.actor, position: [1, 0, 0]}
              Boss: {extends: ./Boss.actor, tags+: [placed], components: {Horn: {class: SceneComponent}}}
              Bare: {extends: ./Enemy.actor, remove: [Health]}
              Nest: {components: {Egg: {class: ChildActor, archetype: {extends: ./Enemy.actor, tags+: [egg]}}}}
            """).Cook();
        var game = Open(null, Replacing("Enemy", NewEnemy));
        game.World.Spawn<Actor>("/Game/Boss.actor", name: "Spawned");

        Assert.Equal(
            [
                "new Glow,Health 77 5/1", "new,boss,placed Glow,Health,Horn 10 5/9", "new Glow", "new,egg Glow,Health 77 5/1",
                "new,boss Glow,Health 10 5/9",
            ],
            game.World.All<Actor>().Where(actor => actor.Name != "Nest").Select(Describe));
        Assert.Equal(new(1, 0, 0), game.Get<Actor>("Grunt").Position);
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void The_actors_of_every_mod_follow_the_last_replacement_once_and_amendments_apply_over_it()
    {
        var arena = Mod("arena").Write("Main.level.yaml", "actors: {Boss: {extends: /Game/Boss.actor, tags+: [arena]}}");
        arena.Cook();
        var own = Mod("own").Write("Enemy.actor.yaml", NewEnemy)
            .Write("Own.level.yaml", "actors: {A: {extends: ./Enemy.actor, tags+: [own]}, B: {extends: /Game/Boss.actor}}");
        own.Cook();
        var amending = Amending("tough", "tags+: [tough]");

        Assert.Equal(["new", "boss", "arena", "tough"], Open(null, amending, own, arena).Get<Actor>("Boss").Tags);
        Assert.Equal(
            ["new,own Glow,Health 77 5/1", "new,boss Glow,Health 10 5/9"],
            Open(options => options with { Level = "Own" }, own).World.All<Actor>().Select(Describe));
    }

    [Fact]
    public void What_the_new_archetype_has_no_place_for_is_dropped_with_a_warning_from_the_cook()
    {
        Project.Dll("Core", Code + "public sealed class Healer : Component { [Property] public Health? Patient; }");
        Project.Write("Main.level.yaml", """
            actors:
              Boss: {extends: ./Boss.actor}
              Nurse: {components: {Care: {class: Healer, patient: Boss/Health}}}
            """).Cook();
        var mod = Mod("swap").Write("Enemy.actor.yaml", "class: Pawn");

        Assert.Contains("/Game/Boss.actor sets 'Health.points'", Assert.Single(mod.Cook().Diagnostics).Message, StringComparison.Ordinal);
        var game = Open(null, mod);
        Assert.Equal((0, null), (game.Get<Pawn>("Boss").Components.Length, game.Get<Component>("Nurse/Care").GetProperty("patient")));
    }

    [Fact]
    public void A_placed_actor_keeps_its_place_and_its_attachments_when_the_components_change()
    {
        Project.Write("Kit.gltf", TinyAssets.Gltf())
            .Write("Cart.actor.yaml", """
                components:
                  Body: {class: BoxCollider}
                  Mesh: {class: MeshRenderer, mesh: ./Kit.gltf}
                  Axle: {class: SceneComponent}
                """)
            .Write("Main.level.yaml", """
                actors:
                  Cart:
                    extends: ./Cart.actor
                    components:
                      Body: {position: [3, 0, 0], mass: 5}
                      Lamp: {class: SceneComponent, attach: Mesh, socket: Barrel}
                      Wheel: {class: SceneComponent, attach: Axle}
                """).Cook();
        var cart = "components: {Pivot: {class: SceneComponent}, Body: {class: SphereCollider}, Mesh: {class: MeshRenderer}}";

        var game = Open(null, Replacing("Cart", cart)).Run(1);

        var body = game.Get<SphereCollider>("Cart/Body");
        Assert.Equal((new(3, 0, 0), Vector3.Zero, 5), (body.Actor.Position, body.LocalPosition, body.Mass));
        Assert.Equal(("Mesh", "Pivot"), (ParentOf("Cart/Lamp"), ParentOf("Cart/Wheel")));

        string ParentOf(string path) => game.Get<SceneComponent>(path).Parent!.Name;
    }

    [Fact]
    public void An_actor_of_an_unrelated_class_stays_as_it_was()
    {
        Project.Write("Main.level.yaml", "actors: {Hero: {extends: ./Enemy.actor, class: Pawn}}").Cook();
        var mod = Mod("swap").Write("Enemy.actor.yaml", "class: GameMode");

        Assert.Contains("Main.level#Hero is a Pawn", Assert.Single(mod.Cook().Diagnostics).Message, StringComparison.Ordinal);
        Assert.Equal("enemy Health 10 2/1", Describe(Open(null, mod).Get<Pawn>("Hero")));
    }

    [Fact]
    public void A_replacement_may_extend_what_was_derived_from_it()
    {
        var game = Open(null, Replacing("Enemy", "extends: /Game/Boss.actor\ntags+: [all]"));

        Assert.Equal(["enemy,boss,all Health 10 2/9", "enemy,boss Health 10 2/9"], game.World.All<Actor>().Select(Describe));
    }

    private static string Describe(Actor actor)
    {
        var text = $"{string.Join(',', actor.Tags)} {string.Join(',', actor.Components.ToArray().Select(component => component.Name))}";
        if (actor.FindComponent("Health") is not { } health) return text;
        var stats = health.GetProperty("stats")!;
        var values = ClassInfo.Of(stats.GetType()).Properties.Select(property => property.GetValue(stats));
        return $"{text} {health.GetProperty("points")} {string.Join('/', values)}";
    }

    private ScratchProject Replacing(string archetype, string yaml)
    {
        var mod = Mod("swap").Write($"{archetype}.actor.yaml", yaml);
        Assert.Empty(mod.Cook().Diagnostics);
        return mod;
    }
}
