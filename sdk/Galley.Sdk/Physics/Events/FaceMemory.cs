namespace Galley;

/// <summary>The faces of meshes that a body has lately touched, so that rolling on to a mesh's next triangle is no new hit.</summary>
internal sealed class FaceMemory
{
    // The cosine of 15 degrees.
    private const float SameFace = 0.966f;

    private List<(ColliderLink Mesh, Vector3 Normal)> _now = [];
    private List<(ColliderLink Mesh, Vector3 Normal)> _last = [];
    private List<(ColliderLink Mesh, Vector3 Normal)> _earlier = [];

    public static bool IsSameFace(Vector3 normal, Vector3 other) => Vector3.Dot(normal, other) > SameFace;

    public void Note(ColliderLink mesh, Vector3 normal) => _now.Add((mesh, normal));

    /// <summary>Whether it touched that face in one of the two steps before this one.</summary>
    public bool Knows(ColliderLink mesh, Vector3 normal) => Has(_last, mesh, normal) || Has(_earlier, mesh, normal);

    /// <summary>Ends a step.</summary>
    public void Age()
    {
        (_now, _last, _earlier) = (_earlier, _now, _last);
        _now.Clear();
    }

    public SavedFace[]? Capture()
    {
        var saved = new List<SavedFace>();
        for (var stepsAgo = 0; stepsAgo < 3; stepsAgo++)
            foreach (var (mesh, normal) in TouchedAt(stepsAgo))
                if (mesh.IsLive) saved.Add(new(mesh.Collider, normal, stepsAgo));
        return saved.Count == 0 ? null : [.. saved];
    }

    public void Restore(SavedFace[] saved)
    {
        foreach (var face in saved)
            if (face.Mesh?.Link is { } mesh) TouchedAt(face.StepsAgo).Add((mesh, face.Normal));
    }

    private static bool Has(List<(ColliderLink Mesh, Vector3 Normal)> faces, ColliderLink mesh, Vector3 normal)
    {
        foreach (var face in faces)
            if (face.Mesh == mesh && IsSameFace(face.Normal, normal)) return true;
        return false;
    }

    private List<(ColliderLink Mesh, Vector3 Normal)> TouchedAt(int stepsAgo) => stepsAgo switch { 0 => _now, 1 => _last, _ => _earlier };
}
