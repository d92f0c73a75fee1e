namespace Galley.Cooker.Tests.Binding;

/// <summary>Mistakes in archetypes, made with the classes of <see cref="ArchetypeTests"/>.</summary>
public sealed class ArchetypeMistakeTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(ArchetypeTests)).Write("Crate.actor.yaml", ArchetypeTests.Crate);

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("class: »Shipp", 1201, "Did you mean 'Ship'?")]
    [InlineData("class: »Part", 1207, "It is a component")]
    [InlineData("components: {X: {class: »Component}}", 1207, "abstract")]
    [InlineData("components: {X: {class: »Twin}}", 1202, "One.Twin")]
    [InlineData("extends: »./Crat.actor", 1301, "Did you mean '/Game/Crate.actor'?")]
    [InlineData("extends: »./Wood.material", 1302, "is a material, so an actor cannot extend it")]
    [InlineData("extends: ./Crate.actor\ncomponents: {»Lidd: {mass: 1}}", 1210, "Did you mean 'Lid'?")]
    [InlineData("extends: ./Crate.actor\nremove: [»Wheel]", 1210, "Body, Lid, Latch")]
    [InlineData("extends: ./Crate.actor\nremove: [»Lid]", 1215, "An inherited value refers to 'Lid'")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Lid: {class: »Link}}", 1215, "'Lid' is a Link, not a Part")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Latch: {part: »Lidd}}", 1215, "Did you mean 'Lid'?")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Latch: {other: »B}}", 1215, "only an entry of a level")]
    [InlineData(
        "extends: ./Crate.actor\ncomponents: {Latch: {fleet: »./Crate.actor}}", 1303, "is an Actor, but this needs an archetype of Ship")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Latch: {fleet: »{extends: ./Crate.actor}}}", 1303, "needs a Ship")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Lid: {attach: »Bdy}}", 1210, "Did you mean 'Body'?")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Lid: {attach: »Latch}}", 1212, "no transform")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Body: {attach: »Lid}}", 1212, "root")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Lid: {attach: »Knob}, Knob: {class: Part, attach: Lid}}",
        1304, "Lid -> Knob -> Lid")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Body: {sockets: {Top: {}}}, Lid: {socket: »Tip}}", 1211, "Did you mean 'Top'?")]
    [InlineData(
        "components: {M: {class: MeshRenderer, mesh: ./Kit.gltf}, P: {class: Part, socket: »Muzle}}", 1211, "Did you mean 'Muzzle'?")]
    [InlineData("components: {M: {class: MeshRenderer, mesh: »./Kit.gltf#Barel}}", 1305, "Did you mean 'Barrel'?")]
    [InlineData("components: {»N: {class: Needy}}", 1213, "requires a Link")]
    [InlineData("class: Ship\nremove: [»Hull]", 1214, "constructor")]
    [InlineData("class: Ship\ncomponents: {Hull: {class: »SceneComponent}}", 1214, "holds 'Hull' as a Part")]
    [InlineData("components: {»a/b: {class: Part}}", 1217, "cannot be a name")]
    [InlineData("components: {C: {class: ChildActor, archetype: »./A.actor}}", 1304, "/Game/A.actor -> /Game/A.actor")]
    public void A_mistake_is_reported_at_its_place(string yaml, int code, string words)
    {
        _project.Types = [.. _project.Types, typeof(ArchetypeTests.One.Twin), typeof(ArchetypeTests.Two.Twin)];
        _project.Write("Wood.material.yaml", "").Write("Kit.gltf", TinyAssets.Gltf());
        _project.Refuses("A.actor.yaml", yaml, code, words);
    }

    [Fact]
    public void A_broken_entry_of_a_level_hides_no_mistake_of_another()
    {
        _project.Write("Door.actor.yaml", "components: {Box: {class: BoxCollider}, Spin: {class: RotatingMovement, updatedComponent: Box}}")
            .Write("A.level.yaml", "actors:\n  A: {components: {B: {class: Nope}}}\n  B: {extends: ./Door.actor, remove: [Box]}");

        Assert.Equal(["GAL1201", "GAL1215"], Cooker.Pipeline.Cook.Run(_project.Options).Diagnostics.Select(error => error.Code));
    }

    [Fact]
    public void A_cycle_is_reported_once_with_its_whole_chain()
    {
        _project.Write("B.actor.yaml", "extends: ./C.actor")
            .Write("C.actor.yaml", "extends: ./A.actor")
            .Write("Main.level.yaml", "actors: {X: {extends: ./B.actor}}");
        _project.Refuses("A.actor.yaml", "extends: »./B.actor", 1304, "/Game/A.actor -> /Game/B.actor -> /Game/C.actor -> /Game/A.actor");
    }

    [Fact]
    public void One_run_reports_every_mistake_and_no_echo_of_one()
    {
        _project.Write("Base.actor.yaml", """
            components:
              A: {class: Prat}
              B: {class: Part, mas: 1}
              M: {class: MeshRenderer, mesh: ./Gone.glb}
              L: {class: Link, part: A}
            """)
            .Write("Derived.actor.yaml", "extends: ./Base.actor\ncomponents:\n  A: {mass: 1}\n  B: {mass: heavy}")
            .Write("Broken.actor.yaml", "components: [")
            .Write("Main.level.yaml", "actors:\n  X: {extends: ./Derived.actor}\n  Y: {extends: ./Broken.actor}\n  Z: {lifeSpan: -1}");

        var found = _project.TryCook().Diagnostics.Select(error => $"{Path.GetFileName(error.At.File)}:{error.At.Line} {error.Code}");

        Assert.Equal(
            [
                "Base.actor.yaml:2 GAL1201", "Base.actor.yaml:3 GAL1203", "Base.actor.yaml:4 GAL1301",
                "Broken.actor.yaml:1 GAL1101", "Derived.actor.yaml:4 GAL1204", "Main.level.yaml:4 GAL1205",
            ],
            found);
    }
}
