using System.Runtime.CompilerServices;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>
/// Gives two flat faces that lie on each other four contact points, spread to the edges of their overlap. Jitter gives only the corners
/// that have sunk in, and merges those within 3 cm, so a body in a stack may stand on one edge for a step and tip all that it carries.
/// </summary>
internal static class FaceContact
{
    // The cosine of 8°. Faces that meet at more than that touch at an edge, which Jitter finds well.
    private const float Parallel = 0.99f;

    // Metres. The larger face gives the normal unless the other does this much better, so that the choice does not flicker.
    private const float Preference = 0.001f;

    // Of the overlap of two octagons, with room for what rounding may add.
    private const int MostCorners = 24;

    public static void Spread(Arbiter arbiter, Vector3 normal)
    {
        ref var data = ref arbiter.Handle.Data;
        if (FlatFace.Find(arbiter.Body1, data.Key, normal) is not { } first || Vector3.Dot(first.Normal, normal) < Parallel) return;
        if (FlatFace.Find(arbiter.Body2, data.Key, -normal) is not { } second) return;
        if (Vector3.Dot(second.Normal, first.Normal) > -Parallel) return;
        var isFirstLarger = first.Size >= second.Size;
        var isOnFirst = first.DepthOf(second) < second.DepthOf(first) + (isFirstLarger ? Preference : -Preference);
        var (ground, guest) = isOnFirst ? (first, second) : (second, first);
        Span<Vector3> overlap = stackalloc Vector3[MostCorners];
        overlap = overlap[..Clip(guest, ground, overlap)];
        if (overlap.IsEmpty) return;

        // Each slot keeps to one corner of the smaller face, so that its impulse suits it in the next step.
        var smaller = isFirstLarger ? second : first;
        var (across, along) = (Vector3.Normalize(smaller.Across), Vector3.Normalize(smaller.Along));
        for (var slot = 0; slot < ContactWatch.Slots; slot++)
        {
            var point = Farthest(overlap, (slot % 2 == 0 ? across : -across) + (slot < 2 ? along : -along));
            var onGround = point + (ground.Normal * ground.DepthOf(point));
            if (isOnFirst) Place(ref data, slot, onGround, point, ground.Normal);
            else Place(ref data, slot, point, onGround, -ground.Normal);
        }
    }

    private static unsafe void Place(ref ContactData data, int slot, Vector3 onFirst, Vector3 onSecond, Vector3 normal)
    {
        // Jitter keeps contacts in unmanaged memory, so the pointer needs no pinning.
        var isNew = (data.UsageMask & (1u << slot)) == 0;
        ContactWatch.ContactAt(ref data, slot).Initialize((ContactData*)Unsafe.AsPointer(ref data), onFirst, onSecond, normal, isNew);
        data.UsageMask |= 1u << slot;
    }

    private static Vector3 Farthest(ReadOnlySpan<Vector3> points, Vector3 direction)
    {
        var best = points[0];
        foreach (var point in points)
            if (Vector3.Dot(point - best, direction) > 0) best = point;
        return best;
    }

    // Sutherland-Hodgman: cuts the guest face with each side of the ground in turn.
    private static int Clip(in FlatFace guest, in FlatFace ground, Span<Vector3> kept)
    {
        Span<Vector3> before = stackalloc Vector3[MostCorners];
        var count = guest.Corners;
        for (var i = 0; i < count; i++) kept[i] = guest.Corner(i);
        for (var side = 0; side < ground.Corners && count > 0; side++)
        {
            var start = ground.Corner(side);
            var inward = Vector3.Cross(ground.Normal, ground.Corner(side + 1) - start);
            if (Vector3.Dot(inward, ground.Centre - start) < 0) inward = -inward;
            kept[..count].CopyTo(before);
            count = Cut(before[..count], start, inward, kept);
        }
        return count;
    }

    private static int Cut(ReadOnlySpan<Vector3> polygon, Vector3 start, Vector3 inward, Span<Vector3> kept)
    {
        var (count, from) = (0, polygon[^1]);
        foreach (var to in polygon)
        {
            var (was, now) = (Vector3.Dot(from - start, inward), Vector3.Dot(to - start, inward));
            if (was < 0 != now < 0 && count < kept.Length) kept[count++] = from + ((to - from) * (was / (was - now)));
            if (now >= 0 && count < kept.Length) kept[count++] = to;
            from = to;
        }
        return count;
    }
}
