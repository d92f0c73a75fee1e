using System.Runtime.CompilerServices;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Reads the meshes that are drawn, each once.</summary>
internal sealed class MeshReader(GltfFile file, Accessors accessors, MaterialReader materials)
{
    private const int Triangles = 4, Strip = 5, Fan = 6;

    private readonly Dictionary<int, int[]> _numbers = [];
    private readonly HashSet<int> _checkedBounds = [];

    public GltfObject[] Sources { get; } = file.Root.Objects("meshes"u8, "meshes");

    public List<Mesh> Meshes { get; } = [];

    /// <summary>For each mesh, how many joints a skin needs to deform it; 0 if it has no weights.</summary>
    public List<int> JointsNeeded { get; } = [];

    /// <summary>
    /// The mesh's places in <see cref="Meshes"/>: none if it has no triangles, and two if only some of its primitives have joint weights,
    /// as a skin leaves the others rigid.
    /// </summary>
    public int[] NumbersOf(GltfObject source) =>
        _numbers.TryGetValue(source.Index, out var numbers) ? numbers : _numbers[source.Index] = Read(source);

    private int[] Read(GltfObject source)
    {
        var primitives = source.Objects("primitives"u8);
        var targets = 0;
        foreach (var primitive in primitives) targets = Math.Max(targets, primitive.Objects("targets"u8).Length);

        List<MeshPart> parts = [];
        foreach (var primitive in primitives) parts.AddRange(PartsOf(primitive, targets));
        List<MeshPart>[] halves = [parts.FindAll(part => !part.Influences.IsEmpty), parts.FindAll(part => part.Influences.IsEmpty)];
        return Array.ConvertAll(Array.FindAll(halves, half => half.Count > 0), half => Add(half, targets));
    }

    private int Add(List<MeshPart> parts, int targets)
    {
        var joints = 0;
        foreach (var part in parts)
            foreach (var influence in part.Influences.Span) joints = Math.Max(joints, influence.HighestJoint + 1);
        JointsNeeded.Add(joints);
        Meshes.Add(new() { Parts = [.. parts], MorphTargets = targets });
        return Meshes.Count - 1;
    }

    private List<MeshPart> PartsOf(GltfObject primitive, int targets)
    {
        var mode = primitive.Whole("mode"u8, Triangles);
        if (mode > Fan) throw primitive.Error($"{mode} is not a primitive mode");
        if (mode < Triangles) file.Warn(ModelCodes.LeftOut, "Points and lines are left out: only triangles are drawn.");
        var positions = primitive["attributes"u8].OptionalLink("POSITION"u8, accessors.All);
        if (mode < Triangles || !positions.Exists) return [];
        if (!positions.Has("bufferView"u8) && primitive.Extension("KHR_draco_mesh_compression"u8).Exists)
            throw RequiredExtensions.Refuse("KHR_draco_mesh_compression");

        var count = accessors.Floats(positions, 3).Length / 3;
        var indices = TrianglesOf(primitive, mode, count);
        if (indices.Length == 0) return [];
        if (_checkedBounds.Add(positions.Index)) CheckBounds(positions, accessors.Read<Vector3>(primitive["attributes"u8], "POSITION"u8));

        var slot = materials.SlotOf(primitive);
        var triangles = new VertexReader(file, accessors, primitive, count, indices).Read(materials.UvSets[slot], targets);
        return triangles.ToParts(materials.Materials[slot], slot);
    }

    private int[] TrianglesOf(GltfObject primitive, int mode, int vertexCount)
    {
        var accessor = primitive.OptionalLink("indices"u8, accessors.All);
        var corners = accessor.Exists ? accessor.Whole("count"u8) : vertexCount;
        var count = mode == Triangles ? corners / 3 : Math.Max(0, corners - 2);
        file.Budget.AddTriangles(count);
        var listed = accessor.Exists ? accessors.Indices(accessor) : [.. Enumerable.Range(0, vertexCount)];
        if (FirstOutside(listed, vertexCount) is >= 0 and var at)
            throw primitive.Error($"the index {(uint)listed[at]} is out of range for {vertexCount} vertices", ModelCodes.BadNumbers);
        if (mode == Triangles)
        {
            if (corners % 3 == 0) return listed;
            file.Warn(ModelCodes.Repaired, "A mesh ends with part of a triangle, which is left out.");
            return listed[..(count * 3)];
        }

        var indices = new int[count * 3];
        for (var i = 0; i < count; i++)
        {
            (indices[i * 3], indices[(i * 3) + 1], indices[(i * 3) + 2]) =
                mode == Strip ? (listed[i], listed[i + 1 + (i % 2)], listed[i + 2 - (i % 2)]) : (listed[i + 1], listed[i + 2], listed[0]);
        }
        return indices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstOutside(int[] indices, int count)
    {
        for (var at = 0; at < indices.Length; at++)
            if ((uint)indices[at] >= (uint)count) return at;
        return -1;
    }

    private void CheckBounds(GltfObject accessor, ReadOnlySpan<Vector3> positions)
    {
        float[] min = accessor.Numbers("min"u8), max = accessor.Numbers("max"u8);
        if (min.Length == 3 && max.Length == 3)
        {
            var real = RestPose.Around(positions);
            var unit = Accessors.UnitOf(accessor);
            var error = Vector3.Abs((new Vector3(min) / unit) - real.Min) + Vector3.Abs((new Vector3(max) / unit) - real.Max);
            var reach = Vector3.Abs(real.Min) + Vector3.Abs(real.Max);
            if (error.X + error.Y + error.Z <= 0.001f * (reach.X + reach.Y + reach.Z)) return;
        }
        file.Warn(ModelCodes.Repaired, "The file states wrong bounds for its positions, or none. They were measured instead.");
    }
}
