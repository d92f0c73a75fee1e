using System.Text;
using Galley.Cooker.Models.Obj;
using static Galley.Cooker.Tests.Models.TestGltf;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Models;

public sealed class ObjTests : IDisposable
{
    private const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n";

    private readonly ScratchProject _project = new ScratchProject().Settings("include: [Thing.obj]").Write("Main.level.yaml", "actors: {}");

    [SkippableTheory]
    [InlineData("barrel_large")]
    [InlineData("wall_doorway")]
    public void A_kits_OBJ_matches_its_GLB(string name)
    {
        _project.CopyIn(Corpus.PathOf("formats"), "content-src");
        var expected =
            Import(new LooseImportContext(Corpus.PathOf($"kits/kaykit-dungeon/{name}{(name == "wall_doorway" ? "" : ".gltf")}.glb")));

        Assert.Empty(_project.Settings($"include: [{name}.obj]").Cook().Diagnostics);
        var model = _project.Open().World.Assets.Load<Model>($"/Game/{name}.obj");
        AssertNear(expected.Bounds.Min, model.Bounds.Min, 1e-3f);
        AssertNear(expected.Bounds.Max, model.Bounds.Max, 1e-3f);
        Assert.Equal("/Game/dungeon_texture.png", model.Materials[0].BaseColorTexture!.Id);
    }

    [Theory]
    [InlineData("v 0 0 0\nv 2 0 0\nv 0 1 0\nf -3 -2 -1\nv 9 9 9")]
    [InlineData("\uFEFFv\t0 0 0\r\nv 2,0 0 0 1\rv 0 \\\r\n 1e0 0\n# C:\\Art\\\nf 1// 2// 3// # a face")]
    [InlineData("v 0 0 0\nv +2. 0 0\nv 0 1 0\nvn 0 0 0\nvn nan -nan(ind) 1.#QNAN\ns off\nusemtl None\nf 1//1 2//2 3//1\n\0")]
    public void Every_way_to_write_a_triangle_gives_the_same_one(string text)
    {
        var (model, warnings) = Read(text);

        Assert.Equal(new Bounds(default, new(2, 1, 0)), model.Bounds);
        Assert.All(VerticesOf(model), vertex => AssertNear(Vector3.UnitZ, vertex.Normal));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_concave_face_keeps_its_outline_from_whichever_corner_it_starts()
    {
        const string Comb = "v 0 0 0\nv 0 0 3\nv 3 0 3\nv 3 0 2\nv 1 0 2\nv 1 0 1\nv 3 0 1\nv 3 0 0\nv 2 0 0\n";
        for (var first = 0; first < 9; first++)
        {
            var part = Read(Comb + "f " + string.Join(' ', Enumerable.Range(first, 9).Select(at => (at % 9) + 1))).Model.Meshes[0].Parts[0];
            var corners = part.Indices.ToArray().Select(index => part.Vertices.Span[index].Position).Chunk(3).ToList();
            var areas = corners.ConvertAll(points => Vector3.Cross(points[1] - points[0], points[2] - points[0]).Y / 2);
            Assert.All(areas, area => Assert.True(area >= 0));
            Assert.Equal(7, areas.Sum(), 4);
        }
    }

    [Theory]
    [InlineData("s 1\nf 1 2 3\nf 1 3 4", 4)]
    [InlineData("s 1\nf 1 2 3\ns 2\nf 1 3 4", 6)]
    [InlineData("f 1 2 3\nf 1 3 4", 6)]
    public void With_no_normals_a_smoothing_group_shares_its_own(string faces, int vertices) =>
        Assert.Equal(vertices, VerticesOf(Read("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n" + faces).Model).Length);

    [Fact]
    public void Objects_and_groups_are_parts_and_vertex_colours_are_kept()
    {
        var model =
            Read("v 0 0 0 255 0 0\nv 1 0 0\nv 0 1 0\no Old Chest\ng Lid\nf 1 2 3\ng Box\nf 1 2 3\ng Lid\nf 3 2 1\no Key\nf 1 2 3").Model;

        Assert.Equal(["Old Chest", "Lid", "Box", "Key"], model.NodeNames);
        Assert.Equal(3, ((Model)AssetParts.Find(model, typeof(Model), "Old Chest")!).Triangles);
        Assert.Equal(new Vector4(1, 0, 0, 1), model.Meshes[0].Parts[0].Colors.Span[0].ToFractions());
    }

    [Theory]
    [InlineData(Triangle + "f 1 2 »4", 1504, "vertex 4")]
    [InlineData(Triangle + "f 1 »0 3", 1504, "vertex 0")]
    [InlineData(Triangle + "f 1 »2/x 3", 1501, "whole numbers")]
    [InlineData("v 0 »zero 0", 1501, "not a number")]
    [InlineData("\nv 0 0»", 1501, "missing")]
    [InlineData("v 0 0 »nan", 1504, "finite")]
    [InlineData("»<html>Not found</html>", 1500, "not a Wavefront OBJ")]
    public void A_mistake_is_reported_at_its_line(string marked, int code, string words) =>
        _project.Refuses("Thing.obj", marked, code, words);

    [Fact]
    public void An_MTL_gives_colour_gloss_glow_and_opacity()
    {
        var material = MaterialOf("Kd 0.5 0 1\nNs 250\nKe 4 2 0\nTr 0.25\nPm 1");

        AssertNear(new(0.5f, 0, 1), material.BaseColor.ToLinear().AsVector3());
        Assert.Equal((BlendMode.Alpha, 0.75f, 0.5f, 1), (material.Blend, material.BaseColor.A, material.Roughness, material.Metallic));
        AssertNear(new(4, 2, 0), material.Emissive.ToLinear().AsVector3() * material.EmissiveStrength);
        Assert.Equal(BlendMode.Opaque, MaterialOf("Tr 1").Blend);
    }

    [Fact]
    public void Textures_take_options_and_paths_with_spaces_and_are_cooked_for_their_use()
    {
        _project.Write("Art/old wood.tga", Photo(64, 64)).Write("Art/n.tga", Tga(8, 8, (_, _) => 0xFF8080FF));
        var material = MaterialOf("Kd 0 0 0\nmap_Kd -s 2 4 -o 0.5 0 0 -clamp on old wood.tga\nmap_Bump -bm 0.5 ..\\Art\\n.tga");

        Assert.Equal((Color.White, "/Game/Art/old wood.tga"), (material.BaseColor, material.BaseColorTexture!.Id));
        Assert.Equal(new Vector2(0.5f, 1), Vector2.Transform(new(0, 1), material.BaseColorMapping!.ToMatrix()));
        Assert.Equal((false, 0.5f), (material.NormalTexture!.Value.Srgb, material.NormalScale));
        Assert.Empty(_project.Cook().Diagnostics);
    }

    [Fact]
    public void An_opacity_map_becomes_the_alpha_of_a_cut_out()
    {
        _project.Write("Art/leaf.tga", Tga(8, 8, (_, _) => 0xFF00FF00))
            .Write("Art/mask.tga", Tga(8, 8, (x, _) => x < 4 ? 0xFF000000 : ~0u));
        var material = MaterialOf("map_Kd leaf.tga\nmap_d mask.tga");

        var pixels = TexelDecoder.Decode(material.BaseColorTexture!.Value, 0);
        Assert.Equal((BlendMode.Mask, 0), (material.Blend, pixels[3]));
        Assert.Equal([0, 255, 0, 255], pixels[^4..]);
    }

    [Theory]
    [InlineData("map_Kd C:\\Users\\artist\\GREY.tga", "content-src/Art/grey.tga is used")]
    [InlineData("map_Kd gone.tga", "'gone.tga', which is not among the sources")]
    [InlineData("bump grey.tga", "heights")]
    [InlineData("map_Ks grey.tga", "map_ks is left out")]
    public void What_is_mended_or_left_out_gets_one_warning(string statement, string words)
    {
        _project.Write("Art/grey.tga", TinyAssets.Tga());
        MaterialOf(statement);
        Assert.Contains(words, Assert.Single(_project.Cook().Diagnostics).Message);
    }

    [Fact]
    public void A_missing_MTL_is_a_warning_and_is_used_once_it_arrives()
    {
        _project.Write("Thing.obj", $"mtllib Thing.mtl\n{Triangle}usemtl Wood\nf 1 2 3");
        Assert.Contains("'Thing.mtl' is not among", Assert.Single(_project.Cook().Diagnostics).Message);

        Assert.Empty(_project.Write("Thing.mtl", "newmtl Wood\nd 0.5").Cook().Diagnostics);
        Assert.Equal(0.5f, _project.Open().World.Assets.Load<Material>("/Game/Thing.obj#Wood").BaseColor.A);
    }

    [Fact]
    public void A_mutated_OBJ_or_MTL_cooks_or_is_refused()
    {
        var obj = Encoding.UTF8.GetBytes(
            $"mtllib a.mtl\no A\n{Triangle}v 1 1 0 1 0 0\nv .4 .4 0\nvn 0 0 1\ns 1\nusemtl M\nf 1/1/1 2/2 4 5//1 3\n");
        Mutations.Survive(new ObjImporter(), obj, 2000);

        var (random, mtl) =
            (new Random(1), "newmtl M\nKd 1 .5 0\nNs 90\nd .5\nKe 2 2 2\nmap_Kd -s 1 2 -o 1 -bm 2 a.tga\nPr 1e3\n"u8.ToArray());
        _project.WriteFile("a.tga", TinyAssets.Tga());
        for (var round = 0; round < Fuzzing.Rounds(500); round++)
        {
            _project.WriteFile("a.mtl", Fuzzing.Mutate(mtl, random));
            ((ICookedAsset)new ObjImporter().Import(new LooseImportContext(_project.PathOf("a.obj"), obj))).Validate();
        }
    }

    public void Dispose() => _project.Dispose();

    private static (Model Model, List<string> Warnings) Read(string text)
    {
        var context = new LooseImportContext("Thing.obj", Encoding.UTF8.GetBytes(text));
        var model = new ObjImporter().Import(context);
        ((ICookedAsset)model).Validate();
        return (model, context.Warnings);
    }

    private static Vertex[] VerticesOf(Model model) => model.Meshes[0].Parts[0].Vertices.ToArray();

    private Material MaterialOf(string statements) => _project
        .Write("Thing.obj", $"mtllib Art/my things.mtl\n{Triangle}usemtl Dark Wood\nf 1/1 2/2 3/3")
        .Write("Art/my things.mtl", $"newmtl Dark Wood\n{statements}")
        .Play().World.Assets.Load<Material>("/Game/Thing.obj#Dark Wood");
}
