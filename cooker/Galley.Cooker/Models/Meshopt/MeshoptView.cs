using Galley.Cooker.Models.Gltf;

namespace Galley.Cooker.Models.Meshopt;

/// <summary>Decompresses a buffer view as KHR_meshopt_compression describes, which includes all of the EXT form.</summary>
internal static class MeshoptView
{
    // Two bits for a column of 256 bytes is the least that any mode spends.
    private const int BestRatio = 1024;

    public static byte[] Decode(GltfObject extension, ReadOnlySpan<byte> packed, ModelBudget budget)
    {
        var count = extension.Whole("count"u8);
        var stride = extension.Whole("byteStride"u8);
        var mode = extension.Text("mode"u8);
        var fits = mode switch
        {
            "ATTRIBUTES" => stride is > 0 and <= 256 && stride % 4 == 0,
            "TRIANGLES" => stride is 2 or 4 && count % 3 == 0,
            "INDICES" => stride is 2 or 4,
            _ => false,
        };
        if (!fits) throw extension.Error($"meshopt has no mode '{mode}' for {count} elements of {stride} bytes");
        if ((long)count * stride > (long)packed.Length * BestRatio)
            throw extension.Error($"the meshopt data is too short for {count} elements");
        budget.AddBytes((long)count * stride);

        var bytes = new byte[count * stride];
        try
        {
            if (mode == "ATTRIBUTES") AttributeDecoder.Decode(packed, stride, bytes);
            else if (mode == "TRIANGLES") new TriangleDecoder(packed).Decode(stride, bytes);
            else IndexDecoder.Decode(packed, stride, bytes);
            MeshoptFilters.Undo(extension.Text("filter"u8), stride, bytes);
        }
        catch (InvalidDataException error)
        {
            throw extension.Error($"the meshopt data {error.Message}");
        }
        return bytes;
    }
}
