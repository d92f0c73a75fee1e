using System.Diagnostics;
using System.Globalization;
using Galley.Cooker.Models;
using Galley.Importing;
using static Galley.Cooker.Tests.Models.TestGltf;

namespace Galley.Cooker.Tests.Models;

public sealed class ModelCorpusTests : IDisposable
{
    private static readonly byte[] OnePixelPng = MakePng();

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("galley-models-");

    public void Dispose() => _folder.Delete(recursive: true);

    [SkippableFact]
    public void Every_model_measures_as_expected() => Assert.All(Readable(), row => AssertMatches(row, Load(row["path"])));

    [SkippableFact]
    public void Draco_and_KTX2_are_refused_by_name_with_the_way_out() => Assert.All(Corpus.Expected("gltf").Where(IsRefused), row =>
    {
        var error = Assert.Throws<ImportException>(() => Load(row["path"]));
        Assert.Contains(row["status"]["needs:".Length..], error.Message);
        Assert.Contains("Export it", error.Message);
    });

    [SkippableFact]
    public void Every_export_measures_the_same_and_passes_the_Khronos_validator()
    {
        List<string> files = [];
        Assert.All(Readable(), row =>
        {
            files.Add(Export(Load(row["path"]), Path.GetFileName(row["path"])));
            AssertMatches(row, Import(new LooseImportContext(files[^1])));
        });
        files.AddRange(BuiltInModels.Ids.Select(id => Export(BuiltInModels.Find(id)!, Path.GetFileName(id))));
        files.Add(Export((Model)AssetParts.Find(Load("khronos/Fox/Fox.gltf"), typeof(Model), "fox")!, "Part"));
        Assert.Empty(GltfValidator.ErrorsIn(files));
    }

    [SkippableFact]
    public void An_export_of_a_sloppy_file_is_valid_all_the_same()
    {
        var gltf = new TestGltf()
            .With("nodes", "[{'mesh': 0, 'skin': 0, 'scale': [2, 2, 2]}, {'rotation': [0, 0, 0, 2]}, {'scale': [0, 0, 0]}, {}]")
            .With("skins", "[{'joints': [1, 2, 1]}]")
            .Attribute<byte>("JOINTS_0", "VEC4", [0, 0, 1, 2, 0, 1, 2, 0, 2, 2, 2, 2], TestGltf.Byte)
            .Attribute<float>("WEIGHTS_0", "VEC4", [1, 1, 1, 1, 0, 0, 0, 0, 0.1f, 0, 0, 0])
            .Material("{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'texCoord': 1}}, 'emissiveFactor': [4, 0, 0]}")
            .Clip("translation", "STEP", [-1, 1, 1], [0, 0, 0, 1, 0, 0, 2, 0, 0], node: 1)
            .Clip("rotation", "CUBICSPLINE", [0], [0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0], node: 1)
            .Clip("scale", "LINEAR", [0, 1], [1, 1, 1, 2, 2, 2])
            .Clip("scale", "LINEAR", [2], [1, 1, 1], node: 3);
        gltf.Json["skins"]![0]!["inverseBindMatrices"] = gltf.Accessor("MAT4", new float[48]);
        var nothing = new TestGltf().With("scenes", "[{}]");
        Assert.Empty(GltfValidator.ErrorsIn(Export(gltf.Import(), "Sloppy"), Export(nothing.Import(), "Nothing")));
    }

    [SkippableTheory]
    [InlineData("khronos/InterpolationTest/InterpolationTest.glb")]
    [InlineData("khronos/Fox/Fox.gltf")]
    [InlineData("khronos/RiggedSimple/RiggedSimple.glb")]
    public void Clips_play_as_SharpGLTF_plays_the_source_and_the_export(string path)
    {
        var model = Load(path);
        var pose = new Pose(model);
        foreach (var file in new[] { Corpus.PathOf($"gltf/{path}"), Export(model, "Played") })
        {
            var other = SharpGLTF.Schema2.ModelRoot.Load(file);
            foreach (var (clip, animation) in model.Clips.Zip(other.LogicalAnimations))
            {
                pose.Reset();
                pose.Sample(clip, clip.Duration * 0.37f);
                Assert.Equal(animation.Duration, clip.Duration);
                Assert.All(other.LogicalNodes.Where(node => node.Name is not null), node => AssertNear(
                    Vector3.Transform(Vector3.One, node.GetWorldMatrix(animation, clip.Duration * 0.37f)),
                    Vector3.Transform(Vector3.One, pose.Matrices[model.FindNode(node.Name)]),
                    model.Bounds.Size.Length() * (IsCubic(clip) ? 0.002f : 1e-4f)));
            }
        }

        // SharpGLTF does not scale a spline's tangents by the time between keys. PoseTests has the exact values.
        static bool IsCubic(AnimationClip clip) => clip.Data.Channels.Span[0].Interpolation == KeyInterpolation.CubicSpline;
    }

    [SkippableFact]
    public void Generated_tangents_agree_with_those_that_the_normal_map_was_baked_with()
    {
        var baked = Load("khronos/NormalTangentMirrorTest/NormalTangentMirrorTest.gltf").Meshes[0].Parts[0];
        var vertices = baked.Vertices.ToArray();
        var list = new TriangleList(
            [.. vertices.Select(vertex => vertex with { Tangent = default })], [.. baked.Indices.ToArray().Select(i => (int)i)]);
        Tangents.FillIn(list, uvSet: 0);
        Assert.All(baked.Indices.ToArray().Zip(list.Indices), corner =>
            Assert.True(Vector4.Distance(vertices[corner.First].Tangent, list.Vertices[corner.Second].Tangent) < 0.03f));
    }

    [SkippableTheory]
    [InlineData("khronos/Fox/Fox.gltf", "-c")]
    [InlineData("khronos/Fox/Fox.gltf", "-cc")]
    [InlineData("khronos/NormalTangentMirrorTest/NormalTangentMirrorTest.gltf", "-cc -vn 12")]
    [InlineData("blender/01_vertex_count_32bit/01_vertex_count_32bit.gltf", "-cc")]
    [InlineData("khronos/AnimatedMorphCube-Quantized/AnimatedMorphCube.gltf", "-cc")]
    public void Meshopt_data_decodes_to_what_gltfpack_writes_without_compression(string path, string options)
    {
        var (packed, plain) = (Gltfpack(path, options.Split(' ')), Gltfpack(path, options.Split(' ')[1..]));
        var (size, tolerance) = (plain.Bounds.Size.Length(), options == "-c" ? 0 : 0.03f);
        Assert.Equal(plain.Triangles, packed.Triangles);
        Assert.All(TriangleSums(plain).Zip(TriangleSums(packed)), pair =>
        {
            Assert.Equal(pair.First.Position, pair.Second.Position);
            AssertNear(pair.First.Normal, pair.Second.Normal, 1e-6f + (tolerance * 3));
        });
        Assert.All(plain.Clips.Zip(packed.Clips), clips =>
        {
            Pose expected = new(plain), actual = new(packed);
            expected.Sample(clips.First, 0.3f);
            actual.Sample(clips.Second, 0.3f);
            for (var node = 0; node < plain.Nodes.Length; node++)
                AssertNear(expected.Matrices[node].Translation, actual.Matrices[node].Translation, size * tolerance / 10);
        });
    }

    [SkippableTheory]
    [InlineData("gltf-transform/meshopt/BoxMeshopt.glb")]
    [InlineData("khronos/RiggedSimple/RiggedSimple.glb")]
    [InlineData("khronos/InterpolationTest/InterpolationTest.glb")]
    [InlineData("khronos/SimpleMorph/SimpleMorph.gltf")]
    [InlineData("khronos/SimpleSkin/SimpleSkin.gltf")]
    [InlineData("kenney-platformer/coin.glb")]
    public void A_damaged_corpus_file_imports_or_is_refused(string path) =>
        DamagedModelTests.Mutate(File.ReadAllBytes(Corpus.PathOf($"gltf/{path}")), rounds: 300);

    private static Model Load(string path) => Import(new LooseImportContext(Corpus.PathOf($"gltf/{path}")));

    private static bool IsRefused(Dictionary<string, string> row) => row["status"].Contains("draco") || row["status"].Contains("basisu");

    private static List<Dictionary<string, string>> Readable() => Corpus.Expected("gltf").FindAll(row => !IsRefused(row));

    private static void AssertMatches(Dictionary<string, string> row, Model model)
    {
        var facts = ((ICookedAsset)model).Describe();
        var animations = (List<string>)facts["animations"]!;
        Assert.Equal(
            (row["triangles"], row["joints"], row["animations"]), ($"{facts["triangles"]}", $"{facts["joints"]}", $"{animations.Count}"));
        if (row["min_x"] == "-") return;
        Vector3 min = Corner("min"), max = Corner("max"), far = Vector3.Max(Vector3.Abs(min), Vector3.Abs(max));
        var tolerance = 1e-5f * MathF.Max(far.X, MathF.Max(far.Y, far.Z));
        AssertNear(min, model.Bounds.Min, tolerance);
        AssertNear(max, model.Bounds.Max, tolerance);

        Vector3 Corner(string name) => new([.. "xyz".Select(axis => float.Parse(row[$"{name}_{axis}"], CultureInfo.InvariantCulture))]);
    }

    // Meshopt may rotate a triangle's corners, which leaves their sum as it was.
    private static IEnumerable<(Vector3 Position, Vector3 Normal)> TriangleSums(Model model) => RestPose.Instances(model)
        .SelectMany(instance => instance.Part.Indices.ToArray().Select(index => instance.Part.Vertices.Span[index]).Chunk(3))
        .Select(corners => corners.OrderBy(corner => (corner.Position.X, corner.Position.Y, corner.Position.Z)).ToArray())
        .Select(c => (Position: c[0].Position + c[1].Position + c[2].Position, Normal: c[0].Normal + c[1].Normal + c[2].Normal))
        .OrderBy(sum => (sum.Position.X, sum.Position.Y, sum.Position.Z, sum.Normal.X + sum.Normal.Y + sum.Normal.Z));

    private static byte[] MakePng()
    {
        using var png = new MemoryStream();
        new StbImageWriteSharp.ImageWriter().WritePng(new byte[4], 1, 1, StbImageWriteSharp.ColorComponents.RedGreenBlueAlpha, png);
        return png.ToArray();
    }

    private string Export(Model model, string name)
    {
        var file = Path.Combine(_folder.FullName, name + ".glb");
        File.WriteAllBytes(file, GlbExporter.Export(model, _ => OnePixelPng));
        return file;
    }

    private Model Gltfpack(string path, string[] options)
    {
        var file = Path.Combine(_folder.FullName, "Packed.glb");
        using var gltfpack = Process.Start(Needs.Program("gltfpack"), ["-i", Corpus.PathOf($"gltf/{path}"), "-o", file, .. options]);
        gltfpack.WaitForExit();
        Assert.Equal(0, gltfpack.ExitCode);
        return Import(new LooseImportContext(file));
    }
}
