namespace Galley.Cooker.Models.Obj;

/// <summary>Cuts a file's faces into triangles by ear clipping, so that a concave face keeps its outline.</summary>
internal sealed class Triangulator
{
    public const int MostCorners = 65536;

    // Clipping is quadratic at least, so a file gets this many tests of a point against a triangle, and fans after that.
    private long _testsLeft = 400_000_000;

    private readonly List<(double X, double Y, Corner Corner)> _ring = [];

    /// <summary>Adds two triangles fewer than the face has corners, wound as the face is.</summary>
    /// <returns>False where the triangles may not cover the face exactly.</returns>
    public bool Cut(List<Corner> face, List<Vector3> positions, List<Corner> triangles)
    {
        if (face.Count == 3)
        {
            triangles.AddRange(face);
            return true;
        }
        Flatten(face, positions);
        var isConvex = true;
        for (var at = 0; at < _ring.Count && isConvex; at++) isConvex = TurnAt(at) >= 0;
        var isExact = isConvex || ClipEars(triangles);
        for (var at = 2; at < _ring.Count; at++) triangles.AddRange([_ring[0].Corner, _ring[at - 1].Corner, _ring[at].Corner]);
        // A quad that is twisted has no right answer, and exporters write many.
        return isExact || face.Count == 4;
    }

    // Drops the axis that the face is most square to, and mirrors it if need be, so that its outline runs anticlockwise.
    private void Flatten(List<Corner> face, List<Vector3> positions)
    {
        var (origin, normal) = (positions[face[0].Position], Vector3.Zero);
        for (var at = 2; at < face.Count; at++)
            normal += PortableMath.Cross(positions[face[at - 1].Position] - origin, positions[face[at].Position] - origin);
        var size = Vector3.Abs(normal);
        var axis = size.X > size.Y && size.X > size.Z ? 0 : size.Y > size.Z ? 1 : 2;
        var side = normal[axis] < 0 ? -1 : 1;
        _ring.Clear();
        foreach (var corner in face)
            _ring.Add((positions[corner.Position][(axis + 1) % 3], side * positions[corner.Position][(axis + 2) % 3], corner));
    }

    private bool ClipEars(List<Corner> triangles)
    {
        for (int at = 0, misses = 0; _ring.Count > 3; at %= _ring.Count)
        {
            if (misses == _ring.Count || _testsLeft < 0) return false;
            if (!IsEar(at))
            {
                (at, misses) = (at + 1, misses + 1);
                continue;
            }
            triangles.AddRange([_ring[Before(at)].Corner, _ring[at].Corner, _ring[After(at)].Corner]);
            _ring.RemoveAt(at);
            misses = 0;
        }
        return true;
    }

    private bool IsEar(int at)
    {
        var turn = TurnAt(at);
        if (turn <= 0) return turn == 0 && (IsAt(at, Before(at)) || IsAt(at, After(at)) || IsAt(Before(at), After(at)));
        var (before, after) = (Before(at), After(at));
        _testsLeft -= _ring.Count;
        for (var other = 0; other < _ring.Count; other++)
        {
            // An outline that bridges to a hole passes some points twice.
            if (IsAt(other, before) || IsAt(other, at) || IsAt(other, after)) continue;
            if (Turn(before, at, other) >= 0 && Turn(at, after, other) >= 0 && Turn(after, before, other) >= 0) return false;
        }
        return true;
    }

    private int Before(int at) => (at + _ring.Count - 1) % _ring.Count;

    private int After(int at) => (at + 1) % _ring.Count;

    private bool IsAt(int one, int other) => _ring[one].X == _ring[other].X && _ring[one].Y == _ring[other].Y;

    private double TurnAt(int at) => Turn(Before(at), at, After(at));

    private double Turn(int from, int via, int to)
    {
        var (a, b, c) = (_ring[from], _ring[via], _ring[to]);
        return ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
    }
}
