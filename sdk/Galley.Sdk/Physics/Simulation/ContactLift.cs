using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>Eases a resting body out of the ground. Jitter leaves 1 cm of any overlap, and has no setting for that.</summary>
internal sealed class ContactLift
{
    /// <summary>Metres that are left, which keep the contact alive.</summary>
    public const float RestingDepth = 0.001f;

    // Of the depth that is left, in each step.
    private const float Share = 0.1f;

    private readonly List<(ulong, ulong)> _sunk = [];

    public ContactLift(Jitter2.World solver) => solver.PreSubStep += step => Apply(solver, step.InverseStepDt);

    /// <summary>Notes a contact of this step between a simulated body and scenery.</summary>
    public void Add(RigidBodyShape first, RigidBodyShape second)
    {
        // A stack needs its overlaps: with less, it sways.
        foreach (var touch in (first.RigidBody.MotionType == MotionType.Dynamic ? first : second).RigidBody.Contacts)
            if (touch.Body1.MotionType == touch.Body2.MotionType) return;
        _sunk.Add((first.ShapeId, second.ShapeId));
    }

    private void Apply(Jitter2.World solver, float stepsPerSecond)
    {
        foreach (var (first, second) in _sunk)
        {
            if (!solver.GetArbiter(first, second, out var arbiter)) continue;
            ref var data = ref arbiter.Handle.Data;
            var between = arbiter.Body1.Position - arbiter.Body2.Position;
            for (var slot = 0; slot < ContactWatch.Slots; slot++)
            {
                ref var contact = ref ContactWatch.ContactAt(ref data, slot);
                if ((data.UsageMask & (1 << slot)) == 0 || (contact.Flag & ContactData.Contact.Flags.NewContact) != 0) continue;
                var depth = Vector3.Dot(between + contact.RelativePosition1 - contact.RelativePosition2, contact.Normal);
                if (depth <= RestingDepth) continue;
                // The solver parts a contact that is marked as new at the speed in its bias, which is how it makes a bounce.
                contact.Flag |= ContactData.Contact.Flags.NewContact;
                contact.Bias = (Math.Min(depth, ContactData.Contact.AllowedPenetration) - RestingDepth) * Share * stepsPerSecond;
            }
        }
        _sunk.Clear();
    }
}
