using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Gathers one primitive's attributes into vertices.</summary>
internal sealed class VertexReader(GltfFile file, Accessors accessors, GltfObject primitive, int count, int[] indices)
{
    private readonly GltfObject _attributes = primitive["attributes"u8];

    // Many small primitives may share one large vertex buffer, and must not each pay for all of it.
    private readonly int[]? _used = indices.Length < count ? Compact(indices) : null;

    private int Count => _used?.Length ?? count;

    public TriangleList Read((int First, int Second) uvSets, int targets)
    {
        var normals = Stream<Vector3>(_attributes, "NORMAL"u8);
        var tangents = normals.IsEmpty ? [] : Stream<Vector4>(_attributes, "TANGENT"u8);
        var most = normals.IsEmpty ? Math.Max(Count, indices.Length) : Count;
        file.Budget.AddVertices(most);
        file.Budget.AddBytes((long)most * targets * Unsafe.SizeOf<MorphDelta>());

        var vertices = Interleave(Stream<Vector3>(_attributes, "POSITION"u8), normals, Uvs(uvSets.First));
        var list = new TriangleList(vertices, indices) { SecondUvs = Uvs(uvSets.Second).ToArray(), HasTangents = !tangents.IsEmpty };
        if (_attributes.Has("COLOR_0"u8)) list.Colors = Colors();
        if (_attributes.Has("JOINTS_0"u8) && _attributes.Has("WEIGHTS_0"u8))
            list.Influences = InfluenceReader.Read(file, _attributes, this, Count);
        if (targets > 0) list.MorphDeltas = MorphDeltas(targets);

        if (normals.IsEmpty) Normals.MakeFlat(list);
        else if (Normals.RepairZeros(list)) file.Warn(ModelCodes.Repaired, "Some normals are zero. They were made from their triangles.");
        if (!tangents.IsEmpty && !SetTangents(vertices, tangents))
            file.Warn(ModelCodes.Repaired, "Some tangents are zero. They were made from the UVs.");
        return list;
    }

    /// <summary>An element for each vertex, or none if there is no such attribute.</summary>
    public ReadOnlySpan<T> Stream<T>(GltfObject attributes, ReadOnlySpan<byte> name) where T : struct
    {
        if (!attributes.Has(name)) return [];
        var all = accessors.Read<T>(attributes, name);
        if (all.Length < count) throw attributes.Error($"{Encoding.UTF8.GetString(name)} has {all.Length} elements for {count} vertices");
        if (_used is null) return all[..count];
        var picked = new T[_used.Length];
        for (var i = 0; i < picked.Length; i++) picked[i] = all[_used[i]];
        return picked;
    }

    private static int[] Compact(int[] indices)
    {
        List<int> used = [];
        Dictionary<int, int> numbers = [];
        foreach (ref var index in indices.AsSpan())
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, index, out var known);
            if (!known)
            {
                number = used.Count;
                used.Add(index);
            }
            index = number;
        }
        return [.. used];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vertex[] Interleave(ReadOnlySpan<Vector3> positions, ReadOnlySpan<Vector3> normals, ReadOnlySpan<Vector2> uvs)
    {
        var vertices = new Vertex[positions.Length];
        for (var i = 0; i < vertices.Length; i++)
        {
            vertices[i].Position = positions[i];
            if (!normals.IsEmpty) vertices[i].Normal = PortableMath.Direction(normals[i]);
            if (!uvs.IsEmpty) vertices[i].Uv = uvs[i];
        }
        return vertices;
    }

    /// <summary>Returns whether they all have a direction. Those that have none stay zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool SetTangents(Vertex[] vertices, ReadOnlySpan<Vector4> tangents)
    {
        var sound = true;
        for (var i = 0; i < vertices.Length; i++)
        {
            var direction = PortableMath.Direction(tangents[i].AsVector3());
            if (direction == Vector3.Zero) sound = false;
            else vertices[i].Tangent = new(direction, tangents[i].W < 0 ? -1 : 1);
        }
        return sound;
    }

    private ReadOnlySpan<Vector2> Uvs(int set) => Stream<Vector2>(_attributes, Encoding.UTF8.GetBytes($"TEXCOORD_{set}"));

    private UShort4[] Colors()
    {
        var accessor = _attributes.Link("COLOR_0"u8, accessors.All);
        var rgb = Accessors.WidthOf(accessor) == 3 ? Stream<Vector3>(_attributes, "COLOR_0"u8) : [];
        var rgba = rgb.IsEmpty ? Stream<Vector4>(_attributes, "COLOR_0"u8) : [];

        // Whole-number colours are fractions even where an exporter forgot to say so.
        var unit = Accessors.FullScaleOf(accessor) / Accessors.UnitOf(accessor);
        var colors = new UShort4[Count];
        for (var i = 0; i < colors.Length; i++) colors[i] = UShort4.FromFractions(rgb.IsEmpty ? rgba[i] / unit : new(rgb[i] / unit, 1));
        return colors;
    }

    private MorphDelta[] MorphDeltas(int targets)
    {
        var deltas = new MorphDelta[Count * targets];
        var next = 0;
        foreach (var target in primitive.Objects("targets"u8))
        {
            var positions = Stream<Vector3>(target, "POSITION"u8);
            var normals = Stream<Vector3>(target, "NORMAL"u8);
            for (var i = 0; i < Count; i++)
                deltas[next++] = new(positions.IsEmpty ? default : positions[i], normals.IsEmpty ? default : normals[i]);
        }
        return deltas;
    }
}
