using System.Runtime.InteropServices;

namespace Galley.TestKit;

/// <summary>The smallest real files of each binary kind, for tests that are about something else.</summary>
internal static class TinyAssets
{
    /// <summary>A square of one colour, or of noise that no compressor can shrink.</summary>
    public static byte[] Tga(byte shade = 128, int size = 8, bool noisy = false)
    {
        var pixels = Enumerable.Repeat(shade, size * size * 3).ToArray();
        if (noisy) new Random(shade).NextBytes(pixels);
        return [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, (byte)size, (byte)(size >> 8), (byte)size, (byte)(size >> 8), 24, 0x20, .. pixels];
    }

    /// <summary>A mono tone of 441 Hz at half of full scale.</summary>
    public static byte[] Wav(float seconds)
    {
        const int Rate = 44100;
        var samples =
            Enumerable.Range(0, (int)(seconds * Rate)).Select(frame => (short)(16384 * Math.Sin(Math.Tau * frame / 100))).ToArray();
        var format = MemoryMarshal.AsBytes<int>([16, 0x10001, Rate, 2 * Rate, 0x100002]);
        var data = MemoryMarshal.AsBytes(samples.AsSpan());
        return [.. "RIFF"u8, .. BitConverter.GetBytes(36 + data.Length), .. "WAVEfmt "u8, .. format, .. "data"u8,
            .. BitConverter.GetBytes(data.Length), .. data];
    }

    /// <summary>One triangle's positions and texture coordinates.</summary>
    public static byte[] Bin(float size = 1) => MemoryMarshal.AsBytes<float>([0, 0, 0, size, 0, 0, 0, size, 0, 0, 0, 1, 0, 0, 1]).ToArray();

    public static string DataUri(byte[] bytes) => "data:application/octet-stream;base64," + Convert.ToBase64String(bytes);

    /// <summary>A glTF with a node Barrel that draws a triangle with the material Wood, and an empty node Muzzle.</summary>
    public static string Gltf(string? buffer = null, string? image = null) => $$"""
        {
          "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
          "nodes": [{"name": "Barrel", "mesh": 0}, {"name": "Muzzle", "translation": [0, 0, -2]}],
          "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
          "materials": [{"name": "Wood", "pbrMetallicRoughness": { {{(image is null ? "" : "\"baseColorTexture\": {\"index\": 0}")}} } }],
          {{(image is null ? "" : $"\"textures\": [{{\"source\": 0}}], \"images\": [{{\"uri\": \"{image}\"}}],")}}
          "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
          "bufferViews": [{"buffer": 0, "byteLength": 60}],
          "buffers": [{"byteLength": 60, "uri": "{{buffer ?? DataUri(Bin())}}"}]
        }
        """;
}
