using Galley.Cooker.Converting;
using Galley.Cooker.Tests.Models;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Converting;

/// <summary>FBX and .blend files, through the real Blender.</summary>
public sealed class BlenderTests : IDisposable
{
    private const string Textured = """
        def cube(name, image=None):
            bpy.ops.mesh.primitive_cube_add(size=1)
            made = bpy.context.object
            made.name = name
            if image:
                material = bpy.data.materials.new(name)
                material.use_nodes = True
                node = material.node_tree.nodes.new("ShaderNodeTexImage")
                node.image = bpy.data.images.load(image)
                material.node_tree.links.new(node.outputs[0], material.node_tree.nodes["Principled BSDF"].inputs[0])
                made.data.materials.append(material)
            return made

        """;

    private readonly ScratchProject _project = new ScratchProject()
        .Settings("include: ['*.blend']").Write("Main.level.yaml", "actors: {}");

    [SkippableFact]
    public void A_kits_FBX_matches_its_GLB_and_finds_its_texture_beside_it()
    {
        Needs.Program("blender");
        _project.CopyIn(Corpus.PathOf("formats"), "content-src");

        Assert.Empty(_project.Settings("include: ['*.fbx']").Cook().Diagnostics);
        foreach (var (fbx, glb) in new[] { ("barrel_large", "barrel_large.gltf"), ("wall_doorway", "wall_doorway") })
        {
            var expected = TestGltf.Import(new LooseImportContext(Corpus.PathOf($"kits/kaykit-dungeon/{glb}.glb")));
            var model = _project.Open().World.Assets.Load<Model>($"/Game/{fbx}.fbx");
            TestGltf.AssertNear(expected.Bounds.Min, model.Bounds.Min, 1e-3f);
            TestGltf.AssertNear(expected.Bounds.Max, model.Bounds.Max, 1e-3f);
            Assert.Equal((1024, BlendMode.Opaque), (model.Materials[0].BaseColorTexture!.Value.Width, model.Materials[0].Blend));
        }
    }

    [SkippableFact]
    public void A_blend_file_cooks_as_it_looks_and_its_own_scripts_do_not_run()
    {
        _project.Write("Art/wood.tga", Photo(40, 40)).WriteFile("elsewhere/secret.tga", Photo(24, 24));
        _project.MakeBlend("content-src/Room.blend", Textured + $$"""
            cube("Fence", r"{{_project.PathOf("content-src/Art/wood.tga")}}").modifiers.new("Array", "ARRAY").count = 3
            cube("Poster", r"{{_project.PathOf("elsewhere/secret.tga")}}")
            face = cube("Face")
            face.shape_key_add(name="Basis")
            face.shape_key_add(name="Smile").data[0].co.z += 0.1
            cube("Guide").hide_set(True)
            cube("Cutter").hide_render = True
            script = bpy.data.texts.new("start.py")
            script.write('open(r"{{_project.PathOf("ran")}}", "w").close()')
            script.use_module = True
            bpy.ops.object.select_all(action="DESELECT")
            bpy.context.view_layer.objects.active = face
            bpy.ops.object.mode_set(mode="EDIT")
            """);

        Assert.Contains("secret.tga' is not among the sources", Assert.Single(_project.Cook().Diagnostics).Message);
        var model = Room();
        Assert.Equal(["Face", "Fence", "Poster"], model.NodeNames.Order());
        Assert.Equal(3, model.Bounds.Size.X, 3);
        Assert.Contains(model.Meshes, mesh => mesh.MorphTargets == 1);
        Assert.Equal([40], model.Materials.Select(material => material.BaseColorTexture?.Value.Width).OfType<int>());
        Assert.False(File.Exists(_project.PathOf("ran")));

        _project.CookUntilSettled();
        _project.Write("Art/wood.tga", Photo(48, 48)).Cook();
        Assert.Contains(Room().Materials, material => material.BaseColorTexture?.Value.Width == 48);
    }

    [SkippableFact]
    public void A_linked_library_is_followed_when_it_changes_and_missed_when_it_goes()
    {
        const string Kit =
            "crate = cube('Crate')\nkit = bpy.data.collections.new('Kit')\nkit.objects.link(crate)\nkit.use_fake_user = True\n";
        _project.Settings("include: [Room.blend]").MakeBlend("content-src/Kit.blend", Textured + Kit);
        _project.MakeBlend("content-src/Room.blend", $"""
            with bpy.data.libraries.load(r"{_project.PathOf("content-src/Kit.blend")}", link=True) as (_, wanted):
                wanted.collections = ["Kit"]
            placed = bpy.data.objects.new("Placed", None)
            placed.instance_type, placed.instance_collection = "COLLECTION", wanted.collections[0]
            bpy.context.scene.collection.objects.link(placed)
            """);
        _project.Cook();
        Assert.Equal(1, Room().Bounds.Size.X, 3);

        _project.MakeBlend("content-src/Kit.blend", Textured + Kit + "crate.modifiers.new('Array', 'ARRAY').count = 4");
        _project.Cook();
        Assert.Equal(4, Room().Bounds.Size.X, 3);

        File.Delete(_project.PathOf("content-src/Kit.blend"));
        Assert.Contains("Kit.blend, which is not among the sources", _project.CookError().Message);
    }

    [SkippableFact]
    public void An_FBX_keeps_its_rig_and_every_take()
    {
        _project.MakeBlend("Rig.blend", Textured + """
            body = cube("Body")
            bpy.ops.object.armature_add()
            rig = bpy.context.object
            body.parent = rig
            body.vertex_groups.new(name="Bone").add(range(8), 1, "REPLACE")
            body.modifiers.new("Rig", "ARMATURE").object = rig
            for name in ("Walk", "Wave"):
                rig.animation_data_create().action = bpy.data.actions.new(name)
                for frame in (1, 25):
                    rig.pose.bones[0].location.x = frame * len(bpy.data.actions)
                    rig.pose.bones[0].keyframe_insert("location", frame=frame)
            bpy.ops.export_scene.fbx(filepath="content-src/Hero.fbx")
            """);

        var model = _project.Settings("include: [Hero.fbx]").Play().World.Assets.Load<Model>("/Game/Hero.fbx");

        Assert.Single(model.Skins);
        Assert.Equal(["Walk", "Wave"], model.Clips.Select(clip => clip.Name).Order());
    }

    [SkippableFact]
    public void An_FBX_that_Assimp_wrote_cooks_and_an_ASCII_one_is_offered_a_rule_that_works()
    {
        Needs.Program("blender");
        _project.WriteFile("in.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        _project.Settings("include: [A.fbx]").Run("assimp export in.obj content-src/A.fbx -ffbx");
        Assert.Equal(1, _project.Play().World.Assets.Load<Model>("/Game/A.fbx").Triangles);

        _project.Run("assimp export in.obj content-src/A.fbx -ffbxa");
        var message = _project.CookError().Message;
        _project.Settings("include: [A.fbx]\n" + message[message.IndexOf("convert: ", StringComparison.Ordinal)..]);
        Assert.Equal(1, _project.Play().World.Assets.Load<Model>("/Game/A.fbx").Triangles);
    }

    [SkippableFact]
    public void A_damaged_file_is_an_error_at_that_file_with_no_traceback()
    {
        Needs.Program("blender");
        _project.Settings("include: [Cut.fbx, Junk.blend]")
            .Write("Cut.fbx", File.ReadAllBytes(Corpus.PathOf("formats/barrel_large.fbx"))[..9000])
            .Write("Junk.blend", "junk");

        var errors = _project.TryCook().Diagnostics;

        Assert.Equal(
            ["content-src/Cut.fbx GAL1010", "content-src/Junk.blend GAL1010"], errors.Select(item => $"{item.At.File} {item.Code}"));
        Assert.All(errors, error => Assert.DoesNotContain(".py", error.Message));
    }

    [Fact]
    public void The_newest_of_several_installed_versions_is_chosen()
    {
        foreach (var name in new[] { "Blender 4.9", "Blender 4.10", "blender-3.6.2-linux-x64", "Other 9.0" })
            _project.WriteFile($"apps/{name}/a", "");
        Assert.Equal(
            ["Blender 4.10", "Blender 4.9", "blender-3.6.2-linux-x64"],
            BlenderInstall.VersionsIn(_project.PathOf("apps")).Select(Path.GetFileName));
    }

    public void Dispose() => _project.Dispose();

    private Model Room() => _project.Open().World.Assets.Load<Model>("/Game/Room.blend");
}
