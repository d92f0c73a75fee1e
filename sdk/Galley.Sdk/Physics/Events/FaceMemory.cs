namespace Galley;

/// <summary>The faces of meshes that a body has lately touched, so that rolling on to a mesh's next triangle is no new hit.</summary>
internal sealed class FaceMemory
{
    // The cosine of 15 degrees.
    private const float SameFace = 0.966f;

    private List<(long Mesh, Vector3 Normal)> _now = [];
    private List<(long Mesh, Vector3 Normal)> _last = [];
    private List<(long Mesh, Vector3 Normal)> _earlier = [];

    public static bool IsSameFace(Vector3 normal, Vector3 other) => Vector3.Dot(normal, other) > SameFace;

    public void Note(ColliderLink mesh, Vector3 normal) => _now.Add((mesh.Id, normal));

    /// <summary>Whether it touched that face in one of the two steps before this one.</summary>
    public bool Knows(ColliderLink mesh, Vector3 normal) => Has(_last, mesh, normal) || Has(_earlier, mesh, normal);

    /// <summary>Ends a step.</summary>
    public void Age()
    {
        (_now, _last, _earlier) = (_earlier, _now, _last);
        _now.Clear();
    }

    private static bool Has(List<(long Mesh, Vector3 Normal)> faces, ColliderLink mesh, Vector3 normal)
    {
        foreach (var face in faces)
            if (face.Mesh == mesh.Id && IsSameFace(face.Normal, normal)) return true;
        return false;
    }
}
