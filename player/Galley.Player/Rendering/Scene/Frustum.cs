namespace Galley.Player.Rendering;

/// <summary>The space that a projection shows, less its near plane: what lies before a shadow map still casts into it.</summary>
internal readonly struct Frustum(in Matrix4x4 toClip)
{
    private readonly Matrix4x4 _columns = Matrix4x4.Transpose(toClip);

    public bool Touches(in Bounds box)
    {
        Vector4 center = new(box.Center, 1), reach = new(box.Size / 2, 0);
        return Reaches(_columns.W + _columns.X, center, reach) && Reaches(_columns.W - _columns.X, center, reach)
            && Reaches(_columns.W + _columns.Y, center, reach) && Reaches(_columns.W - _columns.Y, center, reach)
            && Reaches(_columns.W - _columns.Z, center, reach);
    }

    private static bool Reaches(Vector4 plane, Vector4 center, Vector4 reach) =>
        Vector4.Sum((plane * center) + (Vector4.Abs(plane) * reach)) >= 0;
}
