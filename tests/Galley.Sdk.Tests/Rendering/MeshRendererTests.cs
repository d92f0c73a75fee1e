namespace Galley.Sdk.Tests.Rendering;

public sealed class MeshRendererTests : IDisposable
{
    private readonly ScratchProject _project = new();
    private readonly Hosting.Game _game;

    public MeshRendererTests() => _game = _project.Write("Rig.gltf", TinyRig.Gltf())
        .Write("Red.material.yaml", "baseColor: '#ff0000'")
        .Write("Blue.material.yaml", "baseColor: '#0000ff'")
        .Write("Main.level.yaml", """
            actors:
              A: {components: {Mesh: {class: MeshRenderer, mesh: ./Rig.gltf, material: ./Red.material, onlyOwnerSees: true}}}
              B: {components: {Mesh: {class: MeshRenderer, mesh: ./Rig.gltf, material: ./Red.material, ownerDoesNotSee: true}}}
              C: {components: {Mesh: {class: MeshRenderer, mesh: ./Rig.gltf, material: ./Red.material, materials: {Skin: ./Blue.material}}}}
            """).Play();

    [Fact]
    public void A_material_instance_starts_as_the_slots_material_and_changes_one_component()
    {
        var instance = Mesh("A").GetMaterialInstance("Skin");
        Assert.Equal(new(1, 0, 0), instance.BaseColor);
        instance.BaseColor = Color.Black;

        Assert.Same(instance, Mesh("A").GetMaterialInstance());
        Assert.Equal([Color.Black, new(1, 0, 0), new(0, 0, 1)], new[] { "A", "B", "C" }.Select(ColorOf));
        Mesh("A").ClearMaterialInstances();
        Assert.Equal(new(1, 0, 0), ColorOf("A"));
    }

    [Fact]
    public void Owner_visibility_follows_the_chain_of_owners()
    {
        var (a, b, c) = (Mesh("A"), Mesh("B"), Mesh("C"));
        (a.Actor.Owner, b.Actor.Owner) = (b.Actor, c.Actor);

        Assert.True(a.IsSeenBy(c.Actor));
        Assert.False(a.IsSeenBy(null));
        Assert.False(b.IsSeenBy(c.Actor));
        Assert.True(b.ExistsFor(c.Actor));
        Assert.True(b.IsSeenBy(a.Actor));
    }

    [Fact]
    public void A_wrong_slot_or_bone_is_refused_by_name()
    {
        Assert.Contains(
            "It has: Skin", Assert.Throws<ArgumentException>(() => Mesh("A").GetMaterialInstance("Skn")).Message, StringComparison.Ordinal);
        Assert.Contains(
            "no bone 'Foot'", Assert.Throws<ArgumentException>(() => Mesh("A").HideBone("Foot")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("materials: {Skn: »./Red.material}}", "'Skin'")]
    [InlineData("hiddenBones: [Arm, »Hnad]}", "'Hand'")]
    [InlineData("castShadow: true}, Moves: {class: Animator, clip: »Slid}", "'Slide'")]
    [InlineData("castShadow: true}, Moves: {class: Animator, onFinished: [{call: Play, clip: »Rize}]}", "'Rise'")]
    public void A_misspelt_slot_bone_or_clip_in_content_is_a_cook_error(string yaml, string guess) =>
        _project.Refuses("Bad.actor.yaml", $"components: {{Mesh: {{class: MeshRenderer, mesh: ./Rig.gltf, {yaml}}}", 1305, guess);

    [Fact]
    public void A_mesh_that_lacks_an_inherited_clip_is_a_cook_error() => _project
        .Write("Base.actor.yaml", "components: {Mesh: {class: MeshRenderer, mesh: ./Rig.gltf}, Moves: {class: Animator, clip: Slide}}")
        .Write("Barrel.gltf", TinyAssets.Gltf())
        .Write("Main.level.yaml", "actors: {A: {extends: ./Bad.actor}}")
        .Refuses("Bad.actor.yaml", "extends: ./Base.actor\ncomponents: {Mesh: {mesh: »./Barrel.gltf}}", 1305, "'Slide'");

    [Fact]
    public void An_instance_follows_a_live_edit_and_keeps_what_the_game_has_changed()
    {
        var instance = Mesh("A").GetMaterialInstance();
        instance.Roughness = 0.125f;
        _project.Write("Red.material.yaml", "{baseColor: '#0000ff', roughness: 1}").Cook();
        _game.Reload();

        Assert.Same(instance, Mesh("A").MaterialOf(Mesh("A").Model!, 0));
        Assert.Equal((new Color(0, 0, 1), 0.125f), (instance.BaseColor, instance.Roughness));
    }

    [Fact]
    public void A_misspelt_slot_or_hidden_bone_from_code_is_a_warning()
    {
        var materials = new Dictionary<string, Asset<Material>> { ["Skn"] = "/Game/Red.material" };
        _game.World.Spawn<Actor>()
            .AddComponent(new MeshRenderer { Mesh = "/Game/Rig.gltf", HiddenBones = ["Foot"], Materials = materials });
        Assert.Collection(
            _project.Reports,
            report => Assert.Contains("slot 'Skn'", report.Text, StringComparison.Ordinal),
            report => Assert.Contains("bone 'Foot'", report.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void It_costs_nothing_in_a_tick() => Assert.False(Mesh("A").Class.Ticks);

    public void Dispose() => _project.Dispose();

    private MeshRenderer Mesh(string actor) => _game.World.FindActor(actor)!.GetComponent<MeshRenderer>()!;

    private Color ColorOf(string actor) => Mesh(actor).MaterialOf(Mesh(actor).Model!, 0).BaseColor;
}
