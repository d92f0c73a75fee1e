using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Galley.Cooker.Models;
using Galley.Importing;

namespace Galley.Cooker.Tests.Models;

/// <summary>A small glTF that starts as one node with one triangle facing +Z. JSON is given with single quotes.</summary>
internal sealed class TestGltf
{
    public const int Byte = 5121, UnsignedInt = 5125;

    public TestGltf(params float[] positions)
    {
        Json = Parse("""
            {'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}],
             'meshes': [{'primitives': [{'attributes': {}}]}],
             'buffers': [], 'bufferViews': [], 'accessors': []}
            """);
        float[] numbers = positions.Length > 0 ? positions : [0, 0, 0, 1, 0, 0, 0, 1, 0];
        Attribute("POSITION", "VEC3", numbers);
        var axes = Enumerable.Range(0, 3).Select(axis => numbers.Where((number, at) => at % 3 == axis && float.IsFinite(number))).ToList();
        Json["accessors"]![0]!["min"] = new JsonArray([.. axes.Select(axis => (JsonNode)axis.Min())]);
        Json["accessors"]![0]!["max"] = new JsonArray([.. axes.Select(axis => (JsonNode)axis.Max())]);
    }

    public JsonNode Json { get; }

    public JsonNode Primitive => Json["meshes"]![0]!["primitives"]![0]!;

    public LooseImportContext Context { get; private set; } = null!;

    public static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'))!;

    public static Model Import(ImportContext context)
    {
        var model = new ModelImporter().Import(context);
        ((ICookedAsset)model).Validate();
        return model;
    }

    public static void AssertNear(Vector3 expected, Vector3 actual, float tolerance = 1e-5f) =>
        Assert.True(Vector3.Distance(expected, actual) <= tolerance, $"Expected {expected}, but found {actual}.");

    public TestGltf With(string key, string json)
    {
        Json[key] = Parse(json);
        return this;
    }

    public int Accessor<T>(string type, T[] numbers, int componentType = 5126) where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(numbers.AsSpan());
        var (index, width) = (Json["accessors"]!.AsArray().Count, type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' });
        var uri = "data:application/octet-stream;base64," + Convert.ToBase64String(bytes);
        Append("buffers", $"{{'byteLength': {bytes.Length}, 'uri': '{uri}'}}");
        Append("bufferViews", $"{{'buffer': {index}, 'byteLength': {bytes.Length}}}");
        Append(
            "accessors",
            $"{{'bufferView': {index}, 'type': '{type}', 'componentType': {componentType}, 'count': {numbers.Length / width}}}");
        return index;
    }

    public TestGltf Attribute<T>(string name, string type, T[] numbers, int componentType = 5126) where T : struct
    {
        Primitive["attributes"]![name] = Accessor(type, numbers, componentType);
        return this;
    }

    public TestGltf Indices(params int[] indices)
    {
        Primitive["indices"] = Accessor("SCALAR", indices, UnsignedInt);
        return this;
    }

    public TestGltf Material(string json, string image = "Wall.png")
    {
        Primitive["material"] = 0;
        return With("materials", $"[{json}]").With("textures", "[{'source': 0}]").With("images", $"[{{'uri': '{image}'}}]");
    }

    public TestGltf Clip(string path, string interpolation, float[] times, float[] values, int node = 0)
    {
        var type = path switch { "rotation" => "VEC4", "weights" => "SCALAR", _ => "VEC3" };
        Json["animations"] ??= new JsonArray();
        Append("animations", $$"""
            {'samplers': [{'input': {{Accessor("SCALAR", times)}}, 'output': {{Accessor(type, values)}},
             'interpolation': '{{interpolation}}'}],
             'channels': [{'sampler': 0, 'target': {'node': {{node}}, 'path': '{{path}}'} }]}
            """);
        return this;
    }

    public Model Import() => Import(Context = new("Test.gltf", Encoding.UTF8.GetBytes(Json.ToJsonString())));

    public MeshPart ImportPart() => Assert.Single(Assert.Single(Import().Meshes).Parts);

    public ImportException Error() => Assert.Throws<ImportException>(() => Import());

    private void Append(string list, string json) => Json[list]!.AsArray().Add(Parse(json));
}
