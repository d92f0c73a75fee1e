using static Galley.PortableMath;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Takes a node's matrix apart, whether it mirrors, flattens or shears.</summary>
internal static class NodeMatrix
{
    // As far from square as axes written with six decimals can be.
    private const double Square = 3e-6;

    /// <summary>A sheared matrix is no single transform, but it is always a rotation, <c>Inner</c>, within one.</summary>
    public static (Transform Outer, Quaternion? Inner) Decompose(ReadOnlySpan<float> m)
    {
        Span<Vector3> axes = [new(m), new(m[4..]), new(m[8..])];
        Span<Vector3> turn = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ];
        var sheared = false;
        for (var sweep = 0; sweep < 12; sweep++)
        {
            if (!(SquareUp(axes, turn, 0, 1) | SquareUp(axes, turn, 0, 2) | SquareUp(axes, turn, 1, 2))) break;
            sheared = true;
        }

        Span<Vector3> unit = [Direction(axes[0]), Direction(axes[1]), Direction(axes[2])];
        CompleteBasis(unit);
        if (Dot(Cross(unit[0], unit[1]), unit[2]) < 0) unit[0] = -unit[0];
        var scale = new Vector3(Dot(axes[0], unit[0]), Dot(axes[1], unit[1]), Dot(axes[2], unit[2]));
        return (new(new(m[12..]), RotationOf(unit), scale), sheared ? Quaternion.Conjugate(RotationOf(turn)) : null);
    }

    // One step of a Jacobi singular value decomposition: mixes two axes until they are square, and notes the turn that did it.
    private static bool SquareUp(Span<Vector3> axes, Span<Vector3> turn, int i, int j)
    {
        double ii = Dot(axes[i], axes[i]), jj = Dot(axes[j], axes[j]), ij = Dot(axes[i], axes[j]);
        if (!(Math.Abs(ij) > Square * Math.Sqrt(ii * jj))) return false;
        var zeta = (jj - ii) / (2 * ij);
        var tangent = Math.CopySign(1, zeta) / (Math.Abs(zeta) + Math.Sqrt(1 + (zeta * zeta)));
        var cos = (float)(1 / Math.Sqrt(1 + (tangent * tangent)));
        var sin = (float)(cos * tangent);
        (axes[i], axes[j]) = ((axes[i] * cos) - (axes[j] * sin), (axes[i] * sin) + (axes[j] * cos));
        (turn[i], turn[j]) = ((turn[i] * cos) - (turn[j] * sin), (turn[i] * sin) + (turn[j] * cos));

        // Where the two were parallel, what is left of one is only rounding error.
        var shorter = Dot(axes[i], axes[i]) < Dot(axes[j], axes[j]) ? i : j;
        if (Dot(axes[shorter], axes[shorter]) < 1e-12 * (ii + jj)) axes[shorter] = Vector3.Zero;
        return true;
    }

    // A flattened axis has no direction of its own.
    private static void CompleteBasis(Span<Vector3> unit)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            if (unit[axis] != Vector3.Zero) continue;
            Vector3 next = unit[(axis + 1) % 3], last = unit[(axis + 2) % 3];
            unit[axis] = Direction(Cross(next, last), Perpendicular(next + last));
        }
    }

    private static Quaternion RotationOf(ReadOnlySpan<Vector3> unit)
    {
        var matrix = Matrix4x4.Create(new(unit[0], 0), new(unit[1], 0), new(unit[2], 0), Vector4.UnitW);
        return Rotation(Quaternion.CreateFromRotationMatrix(matrix).AsVector4());
    }
}
