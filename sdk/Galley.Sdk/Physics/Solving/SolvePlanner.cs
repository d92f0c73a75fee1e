using Jitter2.Collision;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>What rests on a body, with the body itself.</summary>
/// <param name="Mass">Kilograms.</param>
/// <param name="Levels">Bodies, one on another.</param>
/// <param name="Height">Metres from the body's centre up to the highest centre.</param>
internal readonly record struct StackLoad(float Mass, int Levels, float Height);

/// <summary>How to solve an island.</summary>
/// <param name="Substeps">In one step.</param>
/// <param name="HasDirectContacts">Whether contacts are solved exactly, as joints always are, or by iterating.</param>
internal readonly record struct SolvePlan(int Substeps, bool HasDirectContacts);

/// <summary>
/// Decides how to solve an island. An iterated contact acts like a spring whose stiffness is the lighter body's mass times the square
/// of the substep rate. Where Jitter's is too weak to carry the load or to keep a column from buckling, the contacts are solved
/// directly, or in substeps if the island is too wide for that.
/// </summary>
internal static class SolvePlanner
{
    // Substeps a second: for joints, for jointed bodies under a load, and the least and most for iterated contacts.
    private const float JointRate = 240, LoadedJointRate = 480, LeastRate = 180, MostRate = 1920;

    // They scale the rates for a load and against buckling.
    private const float LoadRate = 100, Buckling = 2;

    // Jitter's step holds a body that carries this many times its mass, and a column that asks for this many substeps.
    private const float EasyLoad = 6.5f, EasyColumn = 1.1f;

    // Contacts times substeps. A great heap gets fewer substeps rather than stall the game.
    private const int MostWork = 2048;

    // The direct solver takes the contacts if its rows reach this far back on average, or if it has only this much more to do.
    private const float Narrow = 40, FreeWork = 500_000;
    private const int UsualJointRows = 5;

    // The cosine of the steepest contact that counts as one body resting on another.
    private const float Resting = 0.3f;

    /// <summary>A quick test, which takes the island for a single column with its lightest and thinnest body at the foot.</summary>
    public static bool IsPlainlyEasy(Island island, Vector3 gravity, float stepTime)
    {
        var (mass, lightest, thinnest) = (0f, float.MaxValue, float.MaxValue);
        var (low, high, count) = (float.MaxValue, float.MinValue, 0);
        var up = PortableMath.Direction(-gravity);
        foreach (var body in island.Bodies)
        {
            if (body.MotionType != MotionType.Dynamic) continue;
            if (body.Constraints.Count > 0) return false;
            var height = Vector3.Dot(body.Data.Position, up);
            (mass, lightest, thinnest) = (mass + body.Mass, Math.Min(lightest, body.Mass), Math.Min(thinnest, WidthSquared(body)));
            (low, high, count) = (Math.Min(low, height), Math.Max(high, height), count + 1);
        }
        return count < 2 || RateFor(new(mass, count, high - low), lightest, thinnest, gravity.Length(), stepTime) == 0;
    }

    /// <summary>Null where Jitter's step will do.</summary>
    public static SolvePlan? Plan(IslandParts island, Vector3 gravity, float stepTime)
    {
        var (least, needed) = (island.Joints.Count > 0 ? JointRate : 0, 0f);
        PassLoadsDown(island, PortableMath.Direction(-gravity));
        foreach (var body in island.Bodies)
        {
            if (!body.IsDynamic || body.Load.Levels == 1) continue;
            var rate = RateFor(body.Load, body.Rigid.Mass, WidthSquared(body.Rigid), gravity.Length(), stepTime);
            // Joints keep a limb or a plank from being squeezed out, and solving a heap of ragdolls directly would be dear.
            if (body.Rigid.Constraints.Count > 0) least = Math.Max(least, Math.Min(rate, LoadedJointRate));
            else needed = Math.Max(needed, rate);
        }
        if (needed == 0) return least == 0 ? null : new(CountAt(least), HasDirectContacts: false);
        if (IsNarrow(island)) return new(CountAt(least), HasDirectContacts: true);
        var affordable = Math.Clamp(MostWork * 60f / island.Contacts.Length, JointRate, MostRate);
        return new(CountAt(Math.Max(least, Math.Min(needed, affordable))), HasDirectContacts: false);

        // A step can be longer than 1/60 s only when the game is far behind, and must not then cost more.
        int CountAt(float rate) => Math.Max(1, (int)MathF.Ceiling((rate * Math.Min(stepTime, 1f / 60)) - 0.01f));
    }

    // Factoring costs the square of how far back each row reaches: little for a column, and too much for a wall or a heap.
    private static bool IsNarrow(IslandParts island)
    {
        foreach (var body in island.Bodies) body.FirstRow = int.MaxValue;
        var (rows, work) = (0, 0f);
        foreach (var coupling in island.Couplings)
        {
            var count = coupling is SolverContact contact ? contact.RowCount : UsualJointRows;
            float reach = rows + count - Math.Min(coupling.First.FirstRowWith(rows), coupling.Second.FirstRowWith(rows));
            (rows, work) = (rows + count, work + (count * reach * reach));
        }
        return work <= FreeWork + (rows * Narrow * Narrow);
    }

    /// <summary>Substeps a second, or zero where Jitter's step will do.</summary>
    private static float RateFor(StackLoad load, float mass, float widthSquared, float gravity, float stepTime)
    {
        var ratio = load.Mass / mass;
        var column = Buckling * MathF.Sqrt(gravity * ratio * load.Height * load.Levels / widthSquared);
        if (ratio <= EasyLoad && column * stepTime <= EasyColumn) return 0;
        return float.MaxNumber(LeastRate, Math.Max(column, LoadRate * MathF.Sqrt(ratio)));
    }

    // Of the cube that is as easy to turn.
    private static float WidthSquared(RigidBody body) => 18 / (body.InverseInertia.Trace() * body.Mass);

    private static void PassLoadsDown(IslandParts island, Vector3 up)
    {
        foreach (var body in island.Bodies) (body.Load, body.Supports) = (new(body.IsDynamic ? body.Rigid.Mass : 0, 1, 0), 0);
        foreach (var contact in island.Contacts)
        {
            contact.Height = Math.Min(Vector3.Dot(contact.First.Position, up), Vector3.Dot(contact.Second.Position, up));
            if (Sides(contact, up) is var (upper, _)) upper.Supports++;
        }
        island.Contacts.Sort(static (a, b) => b.Height.CompareTo(a.Height));
        foreach (var contact in island.Contacts)
        {
            if (Sides(contact, up) is not var (upper, lower)) continue;
            var (above, below) = (upper.Load, lower.Load);
            lower.Load = new(
                below.Mass + (above.Mass / upper.Supports),
                Math.Max(below.Levels, above.Levels + 1),
                Math.Max(below.Height, above.Height + Vector3.Dot(upper.Position - lower.Position, up)));
        }
    }

    private static (SolverBody Upper, SolverBody Lower)? Sides(SolverContact contact, Vector3 up) => Vector3.Dot(contact.Normal, up) switch
    {
        > Resting => (contact.Second, contact.First),
        < -Resting => (contact.First, contact.Second),
        _ => null,
    };
}
