using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Jitter2.Collision;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>The state that Jitter carries from step to step and has no public way to read or set.</summary>
internal static class SolverInternals
{
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "InternalSleepTime")]
    public static extern ref float SleepTime(RigidBody body);

    /// <summary>Whether the island will be awake in the next step.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "MarkedAsActive")]
    public static extern ref bool IsRoused(Island island);

    /// <summary>Gives new contacts to their bodies and islands, which otherwise waits for the next step and wakes them then.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "HandleDeferredArbiters")]
    public static extern void AdmitContacts(Jitter2.World solver);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "Position1")]
    public static extern ref JVector OnFirst(ref ContactData.Contact contact);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "Position2")]
    public static extern ref JVector OnSecond(ref ContactData.Contact contact);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "Accumulated")]
    public static extern ref Vector128<float> Impulses(ref ContactData.Contact contact);

    public static void SetDirections(ref ContactData.Contact contact, Vector3 normal, Vector3 tangent)
    {
        var across = (JVector)tangent % (JVector)normal;
        // In this order, since each field's last lane is the next one's first.
        DirectionsX(ref contact) = Vector128.Create(normal.X, tangent.X, across.X, 0);
        DirectionsY(ref contact) = Vector128.Create(normal.Y, tangent.Y, across.Y, 0);
        DirectionsZ(ref contact) = Vector128.Create(normal.Z, tangent.Z, across.Z, 0);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "NormalTangentX")]
    private static extern ref Vector128<float> DirectionsX(ref ContactData.Contact contact);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "NormalTangentY")]
    private static extern ref Vector128<float> DirectionsY(ref ContactData.Contact contact);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "NormalTangentZ")]
    private static extern ref Vector128<float> DirectionsZ(ref ContactData.Contact contact);
}
