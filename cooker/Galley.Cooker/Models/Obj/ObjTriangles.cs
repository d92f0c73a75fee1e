using System.Runtime.InteropServices;

namespace Galley.Cooker.Models.Obj;

/// <summary>Makes vertices of an OBJ file's corners, with the normals that its smoothing groups call for where it gives none.</summary>
internal sealed class ObjTriangles
{
    private readonly ObjFile _file;
    private readonly Dictionary<(int Position, int Smoothing), Vector3> _smoothNormals = [];

    // Scanners write colours from 0 to 255.
    private readonly float _colorScale;

    public ObjTriangles(ObjFile file)
    {
        _file = file;
        _colorScale = file.Colors.Exists(color => MathF.Max(color.X, MathF.Max(color.Y, color.Z)) > 2) ? 255 : 1;
        foreach (var faces in file.Groups.SelectMany(group => group.Faces.Values))
            AddSmoothNormals(CollectionsMarshal.AsSpan(faces.Corners));
    }

    public TriangleList Of(Faces faces)
    {
        var corners = CollectionsMarshal.AsSpan(faces.Corners);
        Dictionary<Corner, int> shared = [];
        List<Corner> distinct = [];
        var indices = new int[corners.Length];
        for (var at = 0; at < corners.Length; at++)
        {
            // A corner that takes its normal from its own triangle cannot be shared.
            var isFlat = NormalOf(corners[at]) == Vector3.Zero;
            if (!isFlat && shared.TryGetValue(corners[at], out indices[at])) continue;
            if (!isFlat) shared.Add(corners[at], distinct.Count);
            indices[at] = distinct.Count;
            distinct.Add(corners[at]);
        }
        var list = new TriangleList([.. distinct.Select(VertexOf)], indices);
        if (distinct.Exists(corner => corner.Position < _file.Colors.Count)) list.Colors = [.. distinct.Select(ColorOf)];
        Normals.RepairZeros(list);
        return list;
    }

    // Each triangle counts by its area, which is the length of the cross product.
    private void AddSmoothNormals(ReadOnlySpan<Corner> corners)
    {
        for (; !corners.IsEmpty; corners = corners[3..])
        {
            if (corners[0] is not { Smoothing: not 0, Normal: < 0 }) continue;
            var first = _file.Positions[corners[0].Position];
            var normal = PortableMath.Cross(_file.Positions[corners[1].Position] - first, _file.Positions[corners[2].Position] - first);
            foreach (var corner in corners[..3])
                CollectionsMarshal.GetValueRefOrAddDefault(_smoothNormals, (corner.Position, corner.Smoothing), out _) += normal;
        }
    }

    private Vector3 NormalOf(Corner corner) => corner.Normal >= 0
        ? _file.Normals[corner.Normal]
        : PortableMath.Direction(_smoothNormals.GetValueOrDefault((corner.Position, corner.Smoothing)));

    private Vertex VertexOf(Corner corner) => new()
    {
        Position = _file.Positions[corner.Position],
        Normal = NormalOf(corner),
        Uv = corner.Uv < 0 ? default : _file.Uvs[corner.Uv],
    };

    private UShort4 ColorOf(Corner corner)
    {
        var color = corner.Position < _file.Colors.Count ? _file.Colors[corner.Position] / _colorScale : Vector3.One;
        return UShort4.FromFractions(new Color(color.X, color.Y, color.Z).ToLinear());
    }
}
