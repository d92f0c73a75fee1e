using System.Text;
using System.Text.Json.Nodes;
using Galley.Cooker.Models;
using Galley.Cooker.Models.Meshopt;
using Galley.Importing;

namespace Galley.Cooker.Tests.Models;

public sealed class DamagedModelTests
{
    [Theory]
    [InlineData("nodes", "[{'children': [1]}, {'children': [0]}]", "its own ancestor")]
    [InlineData("nodes", "[{'children': [1, 1]}, {}]", "nodes[1], the node has two parents")]
    [InlineData("nodes", "[{'mesh': 7}]", "nodes[0], 'mesh' is 7")]
    [InlineData("nodes", "[{'mesh': 0, 'scale': [1, 1]}]", "'scale' must hold 3 numbers")]
    [InlineData("nodes", "[{'mesh': 0, 'scale': [1e39, 1, 1]}]", "finite")]
    [InlineData("nodes", "[{'scale': [1e30, 1, 1], 'children': [1]}, {'mesh': 0, 'scale': [1e30, 1, 1]}]", "too large to measure")]
    [InlineData("asset", "{'version': '1.0'}", "version 1.0")]
    [InlineData("accessors", "[{'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 4}]", "4 elements do not fit")]
    [InlineData("accessors", "[{'type': 'VEC3', 'componentType': 5126, 'count': 2000000000}]", "more than 2,000,000,000 bytes")]
    [InlineData("extensionsRequired", "['ACME_fur']", "requires ACME_fur, which Galley does not read. Export it")]
    public void A_broken_file_is_refused_with_its_cause(string key, string json, string cause) =>
        Assert.Contains(cause, new TestGltf().With(key, json).Error().Message);

    [Theory]
    [InlineData(3)]
    [InlineData(-1)]
    public void An_index_out_of_range_is_an_error(int index) =>
        Assert.Contains("out of range", new TestGltf().Indices(0, 1, index).Error().Message);

    [Fact]
    public void A_NaN_is_an_error() => Assert.Contains("NaN", new TestGltf(0, 0, 0, 1, float.NaN, 0, 0, 1, 0).Error().Message);

    [Fact]
    public void Broken_JSON_is_located()
    {
        var error =
            Assert.Throws<ImportException>(() => TestGltf.Import(new LooseImportContext("A.gltf", "{\n  \"asset\": ?"u8.ToArray())));
        Assert.Equal((ModelCodes.NotGltf, 2, 12), (error.Code, error.Line, error.Column));
    }

    [Theory]
    [InlineData("https://example.invalid/a.bin")]
    [InlineData("file:///a.bin")]
    [InlineData("/a.bin")]
    [InlineData("%2Fa.bin")]
    [InlineData("C:%5Ca.bin")]
    [InlineData("//example.invalid/a.bin")]
    public void A_remote_or_absolute_URI_is_refused(string uri)
    {
        Assert.Equal(ModelCodes.RefusedUri, new TestGltf().With("buffers", $"[{{'uri': '{uri}'}}]").Error().Code);
        Assert.Equal(ModelCodes.RefusedUri, new TestGltf().Material("{'emissiveTexture': {'index': 0}}", uri).Error().Code);
    }

    [Fact]
    public void A_hierarchy_of_any_depth_imports()
    {
        var chain = string.Concat(Enumerable.Range(1, 50_000).Select(child => $"{{'children': [{child}]}},"));
        Assert.Equal(1, new TestGltf().With("nodes", $"[{chain} {{'mesh': 0}}]").Import().Triangles);
    }

    [Fact]
    public void Meshopt_index_sequences_follow_two_baselines()
    {
        var indices = new byte[8];
        IndexDecoder.Decode([0xD1, 5 << 2, 0x91, 0x03, 0b010, 0b101, 0, 0, 0, 0], stride: 2, indices);
        Assert.Equal([5, 0, 100, 0, 4, 0, 101, 0], indices);
    }

    [Fact]
    public void Any_JSON_value_replaced_by_another_imports_or_is_refused()
    {
        var gltf = new TestGltf().Indices(0, 1, 2)
            .With("nodes", "[{'mesh': 0, 'skin': 0, 'children': [1]}, {'name': 'Bone', 'matrix': [1,1,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]}]")
            .With("skins", "[{'joints': [1]}]")
            .Attribute("JOINTS_0", "VEC4", new byte[12], TestGltf.Byte)
            .Attribute("WEIGHTS_0", "VEC4", new float[12])
            .Attribute("COLOR_0", "VEC3", new float[9])
            .Material("{'normalTexture': {'index': 0, 'texCoord': 1}}", "data:image/png;base64,AAAA")
            .Clip("weights", "LINEAR", [0, 1], [0, 1]);
        gltf.Primitive["targets"] = TestGltf.Parse("[{'POSITION': 0}]");
        gltf.Json["accessors"]![0]!["sparse"] =
            TestGltf.Parse("{'count': 1, 'indices': {'bufferView': 1, 'componentType': 5125}, 'values': {'bufferView': 0}}");
        string[] values =
            ["null", "-1", "0", "1", "2", "5", "2147483647", "1e30", "0.5", "''", "'MAT4'", "[]", "[0]", "{}", "[{}]", "true"];

        var outcomes = new HashSet<bool>();
        for (var place = 1; place < Descendants(gltf.Json).Count(); place++)
        {
            foreach (var value in values)
            {
                var copy = gltf.Json.DeepClone();
                Descendants(copy).ElementAt(place).ReplaceWith(TestGltf.Parse(value));
                outcomes.Add(Imports(Encoding.UTF8.GetBytes(copy.ToJsonString())));
            }
        }
        Assert.Equal(2, outcomes.Count);
    }

    internal static void Mutate(byte[] original, int rounds)
    {
        var random = new Random(1);
        var outcomes = new HashSet<bool>();
        for (var round = 0; round < Fuzzing.Rounds(rounds); round++)
        {
            var bytes = original[..(round % 10 == 0 ? random.Next(1, original.Length) : original.Length)];
            for (var changes = random.Next(1, 4); changes > 0; changes--)
            {
                var at = random.Next(bytes.Length);
                bytes[at] = (byte)(char.IsAsciiDigit((char)bytes[at]) ? '0' + random.Next(10) : random.Next(256));
            }
            outcomes.Add(Imports(bytes));
        }
        Assert.Equal(2, outcomes.Count);
    }

    // Any other exception fails the test.
    private static bool Imports(byte[] bytes)
    {
        try
        {
            var model = TestGltf.Import(new LooseImportContext("Damaged.glb", bytes));
            var pose = new Pose(model);
            foreach (var clip in model.Clips) pose.Sample(clip, clip.Duration / 2);
            ((ICookedAsset)CollisionCooker.Hull(model)).Validate();
            ((ICookedAsset)CollisionCooker.Mesh(model)).Validate();
            return true;
        }
        catch (Exception error) when (error is ImportException or FileNotFoundException or DirectoryNotFoundException)
        {
            // The loose context has no project to turn a missing side file into an ImportException.
            return false;
        }
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) => node switch
    {
        JsonObject members => members.SelectMany(member => Descendants(member.Value!)).Prepend(node),
        JsonArray items => items.SelectMany(item => Descendants(item!)).Prepend(node),
        _ => [node],
    };
}
