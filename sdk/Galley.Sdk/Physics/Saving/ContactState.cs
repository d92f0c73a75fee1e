using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Carries the solver's contacts, so that what touched raises no new hit, keeps its load and wakes with its neighbours.</summary>
internal static class ContactState
{
    /// <summary>Whether the next flush will remove it, with the shapes of one of its sides.</summary>
    public static bool IsEnding(Arbiter arbiter) => Body.Of(arbiter.Body1).AwaitsShapes || Body.Of(arbiter.Body2).AwaitsShapes;

    /// <summary>In an order, and each a way round, that does not depend on when the solver was given the shapes.</summary>
    /// <param name="owners">Of the simulated bodies.</param>
    public static SavedContact[]? Capture(List<Collider> owners)
    {
        var contacts = new List<SavedContact>();
        foreach (var owner in owners)
        {
            var (body, start) = (owner.Link!.Body!, contacts.Count);
            foreach (var arbiter in body.Rigid.Contacts)
            {
                var other = Body.Of(arbiter.Body1 == body.Rigid ? arbiter.Body2 : arbiter.Body1);
                if ((!other.IsDynamic || body.Owner.Id < other.Owner.Id) && !IsEnding(arbiter)) contacts.Add(Capture(arbiter, body, other));
            }
            CollectionsMarshal.AsSpan(contacts)[start..].Sort(static (a, b) =>
                (a.Second!.Link!.Id, a.FirstShape, a.SecondShape).CompareTo((b.Second!.Link!.Id, b.FirstShape, b.SecondShape)));
        }
        return contacts.Count == 0 ? null : [.. contacts];
    }

    public static void Restore(BodySet bodies, SavedContact[] contacts)
    {
        foreach (var contact in contacts) Restore(bodies, contact);
        SolverInternals.AdmitContacts(bodies.Solver);
        bodies.Contacts.ForgetBegun();
    }

    private static SavedContact Capture(Arbiter arbiter, Body first, Body second)
    {
        ref var data = ref arbiter.Handle.Data;
        var isSwapped = arbiter.Body1 != first.Rigid;
        var (firstId, secondId) = isSwapped ? (data.Key.Key2, data.Key.Key1) : (data.Key.Key1, data.Key.Key2);
        var mask = second is StandIn { HasJumped: true } ? 0 : data.UsageMask & ContactData.MaskContactAll;
        var points = mask == 0 ? null : new SavedPoint[BitOperations.PopCount(mask)];
        for (var count = 0; mask != 0; mask &= mask - 1)
        {
            var slot = BitOperations.TrailingZeroCount(mask);
            ref var contact = ref ContactWatch.ContactAt(ref data, slot);
            var point = new SavedPoint(slot, SolverInternals.OnFirst(ref contact), SolverInternals.OnSecond(ref contact),
                contact.Normal, contact.Tangent1, new(contact.Impulse, contact.TangentImpulse1, contact.TangentImpulse2));
            points![count++] = isSwapped ? Swapped(point) : point;
        }
        return new(first.Owner.Collider, first.NumberOf(firstId), second.Owner.Collider, second.NumberOf(secondId), points);
    }

    private static void Restore(BodySet bodies, in SavedContact saved)
    {
        if (saved is not { First.Link: { Body: SimulatedBody first } own, Second.Link: { Layer: not Layer.None } link }) return;
        if (first.Owner != own || link.Body == first || bodies.IsUnplaced(link)) return;
        var second = bodies.StandIns.Require(link);
        if (first.ShapeAt(saved.FirstShape) is not { } a || second.ShapeAt(saved.SecondShape) is not { } b) return;
        // A patch may have moved or changed either side.
        if (!BodySet.LinkOf(a).Blocks(BodySet.LinkOf(b)) || (saved.Points ?? []).Any(point => !Fits(point, first.Rigid, second.Rigid)))
        {
            own.Mark(Change.Tuning);
            return;
        }
        var isSwapped = b.ShapeId < a.ShapeId;
        if (isSwapped) (a, b) = (b, a);
        bodies.Solver.GetOrCreateArbiter(a.ShapeId, b.ShapeId, a.RigidBody, b.RigidBody, out var arbiter);
        arbiter.Handle.Data.ResetMode();
        foreach (var point in saved.Points ?? []) Restore(arbiter, isSwapped ? Swapped(point) : point);
    }

    private static void Restore(Arbiter arbiter, in SavedPoint point)
    {
        ref var data = ref arbiter.Handle.Data;
        ref var contact = ref ContactWatch.ContactAt(ref data, point.Slot);
        contact = default;
        SolverInternals.SetDirections(ref contact, point.Normal, point.Tangent);
        SolverInternals.Impulses(ref contact) = Vector128.Create(point.Impulse.X, point.Impulse.Y, point.Impulse.Z, 0);
        (SolverInternals.OnFirst(ref contact), SolverInternals.OnSecond(ref contact)) = (point.OnFirst, point.OnSecond);
        contact.RelativePosition1 = JVector.Transform(point.OnFirst, arbiter.Body1.Orientation);
        contact.RelativePosition2 = JVector.Transform(point.OnSecond, arbiter.Body2.Orientation);
        data.UsageMask |= 1u << point.Slot;
    }

    // The second direction of friction is the cross product of the other two, so it stays as it is and its impulse turns round.
    private static SavedPoint Swapped(in SavedPoint point) =>
        new(point.Slot, point.OnSecond, point.OnFirst, -point.Normal, -point.Tangent, point.Impulse with { Z = -point.Impulse.Z });

    private static bool Fits(in SavedPoint point, RigidBody first, RigidBody second)
    {
        Vector3 onFirst = first.Position + JVector.Transform(point.OnFirst, first.Orientation);
        Vector3 onSecond = second.Position + JVector.Transform(point.OnSecond, second.Orientation);
        var (depth, slack) = (Vector3.Dot(onFirst - onSecond, point.Normal), 0.1f + (1e-6f * onFirst.Length()));
        return point.Slot is >= 0 and < ContactWatch.Slots && IsUnit(point.Normal) && IsUnit(point.Tangent)
            && point.Impulse.LengthSquared() < 1e30f && point.OnFirst.LengthSquared() < 1e12f && depth > -slack && depth < 1e6f
            && (onFirst - onSecond - (point.Normal * depth)).Length() < slack;

        static bool IsUnit(Vector3 direction) => Math.Abs(direction.LengthSquared() - 1) < 0.1f;
    }
}
