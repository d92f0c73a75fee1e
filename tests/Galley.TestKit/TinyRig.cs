using System.Runtime.InteropServices;

namespace Galley.TestKit;

/// <summary>
/// A glTF file with a half-metre square that faces +Z and is skinned to the bone Hand, under Arm. Its one-second clips are Slide (Hand
/// moves 1 m along X), Rise (Arm moves 1 m up) and Bulge (a morph target moves the square 1 m down). Its material slot is Skin.
/// </summary>
internal static class TinyRig
{
    public static string Gltf()
    {
        float[] numbers =
        [
            -0.25f, -0.25f, 0, 0.25f, -0.25f, 0, -0.25f, 0.25f, 0, 0.25f, 0.25f, 0,
            0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0,
            1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0,
            0, 0, 0, 0,
            0, 1,
            0, 0, 0, 1, 0, 0,
            0, 0, 0, 0, 1, 0,
            0, 1, 1, 1, 0, 0, 1, 0,
        ];
        var bytes = MemoryMarshal.AsBytes(numbers.AsSpan());
        return $$$"""
            {
              "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 2]}],
              "nodes": [{"name": "Arm", "children": [1]}, {"name": "Hand"}, {"name": "Square", "mesh": 0, "skin": 0}],
              "skins": [{"joints": [1]}],
              "materials": [{"name": "Skin"}],
              "meshes": [{"primitives": [
                {"mode": 5, "material": 0, "attributes": {"POSITION": 0, "WEIGHTS_0": 2, "JOINTS_0": 3, "TEXCOORD_0": 7},
                 "targets": [{"POSITION": 1}]}]}],
              "animations": [{{{Clip("Slide", 1, "translation", 5)}}}, {{{Clip("Rise", 0, "translation", 6)}}},
                {{{Clip("Bulge", 2, "weights", 4)}}}],
              "accessors": [
                {{{Accessor(0, 4, "VEC3")}}}, {{{Accessor(12, 4, "VEC3")}}}, {{{Accessor(24, 4, "VEC4")}}},
                  {{{Accessor(40, 4, "VEC4", 5121)}}},
                {{{Accessor(44, 2, "SCALAR")}}}, {{{Accessor(46, 2, "VEC3")}}}, {{{Accessor(52, 2, "VEC3")}}},
                  {{{Accessor(58, 4, "VEC2")}}}],
              "bufferViews": [{"buffer": 0, "byteLength": {{{bytes.Length}}}}],
              "buffers": [{"byteLength": {{{bytes.Length}}},
                "uri": "data:application/octet-stream;base64,{{{Convert.ToBase64String(bytes)}}}"}]
            }
            """;
    }

    private static string Accessor(int first, int count, string type, int component = 5126) =>
        $$"""{"bufferView": 0, "byteOffset": {{first * 4}}, "count": {{count}}, "type": "{{type}}", "componentType": {{component}}}""";

    private static string Clip(string name, int node, string path, int output) => $$$"""
        {"name": "{{{name}}}", "samplers": [{"input": 4, "output": {{{output}}}}],
         "channels": [{"sampler": 0, "target": {"node": {{{node}}}, "path": "{{{path}}}"}}]}
        """;
}
