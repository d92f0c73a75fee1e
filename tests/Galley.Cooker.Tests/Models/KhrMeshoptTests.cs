using System.Runtime.InteropServices;
using Galley.Cooker.Models.Meshopt;

namespace Galley.Cooker.Tests.Models;

/// <summary>What KHR_meshopt_compression adds to the EXT form. The packed bytes were made by meshoptimizer 1.3.</summary>
public sealed class KhrMeshoptTests
{
    /// <summary>Forty elements of 16 bytes, with every control mode and every kind of difference.</summary>
    internal const string Version1 =
        "oeW3uqgVKqqqqqqqqqqqqgAAFRACQAkAJACQAkAAAABK3o0GmtE9VuqBEqbFMWL2dR6yuSVu/Wkqvq0ZevFdNsqhDYblUUIAkpKSkpKSkpKSkpKSkpKS"
        + "kpKSkpKSkpKSkpKSkpKSkpKSkpKSkpKSFRVVVVVVVVVVVVUAAADBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcEABxsjT99Tq5f3"
        + "i/O/b8N7J+c7Ay//M0u312uTn49j20fHW+MPHxPrPAAA+qqqqqqqyKqqqqoAAAAAAAAAAAABAAAAAGDqAACAPwAAAAAAATIA";

    [Fact]
    public void A_version_1_stream_decodes_to_the_numbers_that_were_packed()
    {
        var expected = Enumerable.Range(0, 40).SelectMany(i => (int[])
        [
            i + (i % 7 == 0 ? 256 : 0) + ((i * i * 37) << 24), (i * 201) | ((60000 - (i * 97)) << 16),
            0x3F800000 + ((i * i * 7 % 256) << 13), i < 20 ? 0 : i * 5,
        ]);
        var bytes = new byte[40 * 16];
        AttributeDecoder.Decode(Convert.FromBase64String(Version1), 16, bytes);
        Assert.Equal(expected, MemoryMarshal.Cast<byte, int>(bytes).ToArray());
    }

    [Theory]
    [InlineData("7f7f00ff6081e0c0", "fe7f00ff0140ff80")]
    [InlineData("ff07ff070000ff0f000601f800fe000c", "effff77f0000ffff10000440ffff0880")]
    public void Filtered_colours_come_back_as_RGBA(string stored, string expected)
    {
        var bytes = Convert.FromHexString(stored);
        MeshoptFilters.Undo("COLOR", bytes.Length / 2, bytes);
        Assert.Equal(expected, Convert.ToHexStringLower(bytes));
    }

    [Fact]
    public void A_file_that_requires_the_extension_is_read()
    {
        var (gltf, packed) = (new TestGltf().With("extensionsRequired", "['KHR_meshopt_compression']"), Convert.FromBase64String(Version1));
        gltf.With("buffers", $"[{{'uri': '{TinyAssets.DataUri(packed)}'}}, {{'byteLength': 640}}]")
            .With("accessors", "[{'bufferView': 0, 'byteOffset': 4, 'type': 'VEC3', 'componentType': 5123, 'count': 39}]")
            .With("bufferViews", $$"""
                [{'buffer': 1, 'byteLength': 640, 'byteStride': 16, 'extensions': {'KHR_meshopt_compression':
                  {'buffer': 0, 'byteLength': {{packed.Length}}, 'byteStride': 16, 'count': 40, 'mode': 'ATTRIBUTES'} } }]
                """);
        Assert.Equal((13, 38 * 201), (gltf.Import().Triangles, gltf.Import().Bounds.Max.X));
    }
}
