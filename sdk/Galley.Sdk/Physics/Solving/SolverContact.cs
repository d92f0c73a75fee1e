using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Jitter2;
using Jitter2.Dynamics;
using Jitter2.LinearMath;
using static Galley.SolverInternals;

namespace Galley;

/// <summary>What a pass does about the depth to which shapes overlap.</summary>
internal enum DepthRule
{
    /// <summary>Nothing, which takes away the speed that mending gave.</summary>
    None,

    /// <summary>Pushes out what is deeper than Jitter allows. Iterated contacts need that slack, or they shake.</summary>
    Slack,

    /// <summary>Brings every point to one small depth, which straightens a stack and keeps all its corners in touch.</summary>
    Level,
}

/// <summary>The contact points of two shapes during the substeps. Jitter solves them; this follows their depths and impulses.</summary>
internal sealed class SolverContact(Arbiter arbiter) : Coupling
{
    // Metres.
    private const float LevelDepth = 0.002f;

    // The part of an error in depth that is mended in a second.
    private const float MendingRate = 6;

    // Metres a second.
    private const float Unnoticed = 2e-4f;

    // The normal, and two directions of friction.
    private const int RowsPerPoint = 3;

    private readonly List<Row> _rows = [];
    private readonly Point[] _points = new Point[ContactWatch.Slots];
    private int _count;
    private uint _mask;

    /// <summary>From the first body to the second.</summary>
    public Vector3 Normal => (Data.UsageMask & ContactData.MaskContactAll) == 0 ? default
        : ContactWatch.ContactAt(ref Data, BitOperations.TrailingZeroCount(Data.UsageMask)).Normal;

    /// <summary>Of the lower body, for sorting.</summary>
    public float Height { get; set; }

    public Arbiter Arbiter { get; set; } = arbiter;

    public int RowCount => RowsPerPoint * BitOperations.PopCount(Data.UsageMask & ContactData.MaskContactAll);

    public override ReadOnlySpan<Row> Rows => CollectionsMarshal.AsSpan(_rows)[..(_count * RowsPerPoint)];

    /// <summary>Whether its targets mend the depth of any point.</summary>
    public bool IsMending { get; private set; }

    private ref ContactData Data => ref Arbiter.Handle.Data;

    private Span<Point> Points => _points.AsSpan(0, _count);

    public void BeginSubsteps(int substeps)
    {
        ref var data = ref Data;
        (_mask, _count) = (data.UsageMask, 0);
        for (var slot = 0; slot < ContactWatch.Slots; slot++)
        {
            if ((_mask & (1 << slot)) == 0) continue;
            ref var contact = ref ContactWatch.ContactAt(ref data, slot);
            var overlap = First.Position - Second.Position + (Vector3)(contact.RelativePosition1 - contact.RelativePosition2);
            _points[_count++] = new() { Slot = slot, Depth = Vector3.Dot(overlap, contact.Normal) };
            Impulses(ref contact) /= substeps;
        }
    }

    public void Prepare(in TimeStep step)
    {
        ref var data = ref Data;
        data.PrepareForIteration(step);
        foreach (ref var point in Points)
        {
            ref var contact = ref ContactWatch.ContactAt(ref data, point.Slot);
            (point.Bounce, contact.PenaltyBias) = (contact.Bias, 0);
        }
    }

    /// <summary>Sets the speed at which each point is to part: to bounce, to close a gap, and if asked, to mend its depth.</summary>
    public void SetTargets(in TimeStep step, DepthRule rule)
    {
        IsMending = false;
        foreach (ref var point in Points)
        {
            var mending = rule switch
            {
                DepthRule.Level => (Math.Max(0, point.Depth) - LevelDepth) * MendingRate,
                DepthRule.Slack => Math.Max(0, point.Depth - ContactData.Contact.AllowedPenetration) * MendingRate,
                _ => 0,
            };
            IsMending |= Math.Abs(mending) > Unnoticed;
            ContactWatch.ContactAt(ref Data, point.Slot).Bias =
                point.Bounce > 0 ? Math.Max(point.Bounce, mending) : mending + (Math.Min(0, point.Depth) * step.InverseSubstepDt);
        }
    }

    public void Iterate() => Data.Iterate(applyBias: false);

    /// <summary>Describes the points as rows, for the direct solver.</summary>
    public void AimRows()
    {
        while (_rows.Count < _count * RowsPerPoint) _rows.Add(new(First, Second));
        for (var i = 0; i < _count * RowsPerPoint; i++)
        {
            ref var contact = ref ContactWatch.ContactAt(ref Data, _points[i / RowsPerPoint].Slot);
            var (row, kind) = (_rows[i], i % RowsPerPoint);
            Vector3 push = kind switch { 0 => contact.Normal, 1 => contact.Tangent1, _ => contact.Tangent2 };
            row.Aim(First, Second, push, Vector3.Cross(push, contact.RelativePosition1), Vector3.Cross(contact.RelativePosition2, push));
            (row.Bounds, row.Grip) = ((0, float.PositiveInfinity), kind == 0 ? null : (_rows[i - kind], Data.Friction));
        }
    }

    /// <summary>Starts the rows from what the iterations have found, which also tells which points are loose or sliding.</summary>
    public void LoadRows()
    {
        for (var i = 0; i < _count * RowsPerPoint; i++)
        {
            ref var contact = ref ContactWatch.ContactAt(ref Data, _points[i / RowsPerPoint].Slot);
            var (row, kind) = (_rows[i], i % RowsPerPoint);
            row.Impulse = Impulses(ref contact)[kind];
            if (kind == 0) row.TargetSpeed = contact.Bias;
            row.FollowGrip();
            row.IsClamped = row.Impulse <= row.Bounds.Least || row.Impulse >= row.Bounds.Most;
        }
    }

    public void StoreRows()
    {
        for (var i = 0; i < _count; i++)
        {
            var rows = Rows[(i * RowsPerPoint)..];
            ref var contact = ref ContactWatch.ContactAt(ref Data, _points[i].Slot);
            Impulses(ref contact) = Vector128.Create(rows[0].Impulse, rows[1].Impulse, rows[2].Impulse, 0);
        }
    }

    public void Move(float time)
    {
        ref var data = ref Data;
        ref var first = ref data.Body1.Data;
        ref var second = ref data.Body2.Data;
        foreach (ref var point in Points)
        {
            ref var contact = ref ContactWatch.ContactAt(ref data, point.Slot);
            var closing = first.Velocity + (first.AngularVelocity % contact.RelativePosition1)
                - second.Velocity - (second.AngularVelocity % contact.RelativePosition2);
            point.Depth += JVector.Dot(closing, contact.Normal) * time;
        }
    }

    public void EndSubstep(int substeps)
    {
        foreach (ref var point in Points)
        {
            var impulses = Impulses(ref ContactWatch.ContactAt(ref Data, point.Slot));
            (point.Total, point.WarmStart) = (point.Total + impulses, impulses * substeps);
        }
    }

    public void Hide() => Data.UsageMask = 0;

    /// <summary>Shows the impulses of the whole step, which hits report.</summary>
    public void Publish()
    {
        Data.UsageMask = _mask;
        foreach (ref var point in Points) Impulses(ref ContactWatch.ContactAt(ref Data, point.Slot)) = point.Total;
    }

    /// <summary>The next step starts from the last substep's force, as the total may hold an impact that is over.</summary>
    public void LeaveWarmStart()
    {
        if (Arbiter.Handle.IsZero) return;
        foreach (ref var point in Points) Impulses(ref ContactWatch.ContactAt(ref Data, point.Slot)) = point.WarmStart;
    }

    private struct Point
    {
        public int Slot;
        public float Depth, Bounce;
        public Vector128<float> Total, WarmStart;
    }
}
