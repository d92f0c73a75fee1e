using System.Text.Json;
using Galley.Cooker.Models.Gltf;
using Galley.Cooker.Models.Meshopt;
using Galley.Importing;

namespace Galley.Cooker.Tests.Models;

public sealed class DamagedMeshoptTests
{
    private static readonly byte[] Attributes =
    [
        0xA0,
        .. Enumerable.Range(0, 2).SelectMany(_ => (byte[])[0, 1, 0xC6, 0, 0, 0, 9, 2, 0x12, .. new byte[7], 3, .. new byte[16]]),
        .. new byte[32],
    ];

    [Theory]
    [InlineData("ATTRIBUTES", 16, 8, "NONE")]
    [InlineData("ATTRIBUTES", 16, 8, "OCTAHEDRAL")]
    [InlineData("ATTRIBUTES", 16, 8, "QUATERNION")]
    [InlineData("ATTRIBUTES", 16, 8, "EXPONENTIAL")]
    [InlineData("ATTRIBUTES", 16, 8, "COLOR")]
    [InlineData("ATTRIBUTES", 40, 16, "NONE")]
    [InlineData("TRIANGLES", 12, 2, "NONE")]
    [InlineData("INDICES", 4, 4, "NONE")]
    public void A_mutated_stream_decodes_to_its_stated_size_or_is_refused(string mode, int count, int stride, string filter)
    {
        using var json =
            JsonDocument.Parse($$"""{"mode": "{{mode}}", "count": {{count}}, "byteStride": {{stride}}, "filter": "{{filter}}"}""");
        var view = new GltfObject(json.RootElement, "bufferViews", 0);
        byte[] clean = mode switch
        {
            "ATTRIBUTES" => count == 40 ? Convert.FromBase64String(KhrMeshoptTests.Version1) : Attributes,
            "TRIANGLES" => [0xE1, 0xF0, 0x10, 0x0F, 0xFF, 8, 0xFF, 2, 2, 2, .. new byte[16]],
            _ => [0xD1, 5 << 2, 0x91, 0x03, 0b010, 0b101, 0, 0, 0, 0],
        };
        Assert.Equal(count * stride, MeshoptView.Decode(view, clean, new()).Length);

        var (random, rounds, refused) = (new Random(1), Fuzzing.Rounds(1000), 0);
        for (var round = 0; round < rounds; round++)
        {
            try
            {
                Assert.Equal(count * stride, MeshoptView.Decode(view, Fuzzing.Mutate(clean, random), new()).Length);
            }
            catch (ImportException)
            {
                refused++;
            }
        }
        Assert.InRange(refused, 1, rounds - 1);
    }
}
