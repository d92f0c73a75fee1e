using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>A body during the substeps. Only its pose is kept here, so that Jitter's contacts stay as they were found.</summary>
internal sealed class SolverBody(RigidBody rigid)
{
    // Seconds. Any time over a substep is stable, and a longer one calms a chain sooner.
    private const float TensionDamping = 1f / 60;

    private (JVector Linear, JVector Angular) _result;
    private SolverBody? _neighbour;
    private bool _isLink;
    private JSymmetricMatrix _tension;

    public RigidBody Rigid { get; set; } = rigid;

    public bool IsDynamic { get; private set; }

    public Vector3 Position { get; private set; }

    public Quaternion Rotation { get; private set; }

    public float InverseMass { get; private set; }

    public bool IsVisited { get; set; }

    /// <summary>Where it first appears in the direct solver's matrix.</summary>
    public int FirstRow { get; set; }

    public StackLoad Load { get; set; }

    /// <summary>How many bodies it rests on.</summary>
    public int Supports { get; set; }

    public void Start(RigidBody rigid)
    {
        ref var data = ref rigid.Data;
        (Rigid, IsDynamic, InverseMass) = (rigid, data.MotionType == MotionType.Dynamic, data.InverseMassVector.X);
        (Position, Rotation) = (data.Position, data.Orientation);
        (IsVisited, _neighbour, _isLink, _tension) = (false, null, false, default);
    }

    /// <summary>The first row that is coupled through it to the given one. Rows must be asked for in order.</summary>
    public int FirstRowWith(int row) => IsDynamic ? FirstRow = Math.Min(FirstRow, row) : row;

    public void AddNeighbour(SolverBody other) => _isLink |= IsDynamic && (_neighbour ??= other) != other;

    /// <summary>Notes a joint's pull, in newtons, which acts like a spring that turns the body into line with it.</summary>
    public void AddTension(float force, Vector3 arm)
    {
        if (!_isLink || arm.Length() is not (> 1e-6f and var length)) return;
        _tension += ((JSymmetricMatrix.Identity * (length * length)) - JSymmetricMatrix.Outer(arm)) * (force / length);
    }

    public void Accelerate(in Jitter2.TimeStep step)
    {
        if (!IsDynamic) return;
        ref var data = ref Rigid.Data;
        data.Velocity += data.DeltaVelocity * (1f / step.SubstepCount);
        data.AngularVelocity += data.DeltaAngularVelocity * (1f / step.SubstepCount);
        if (_neighbour is null || data.AllowedMotion != MotionAxes.All) return;
        data.InverseInertiaWorld = JSymmetricMatrix.Transform(Rigid.InverseInertia, JMatrix.CreateFromQuaternion(Rotation));
        if (_isLink) DampTension(ref data, step.SubstepDt);
    }

    public void Push(Vector3 impulse, Vector3 spin)
    {
        if (!IsDynamic) return;
        ref var data = ref Rigid.Data;
        data.Velocity += (JVector)(impulse * InverseMass);
        data.AngularVelocity += (JVector)spin;
    }

    public void Move(float time)
    {
        ref var data = ref Rigid.Data;
        if (data.MotionType == MotionType.Static) return;
        Position += (Vector3)data.Velocity * time;
        Rotation = JQuaternion.Normalize(MathHelper.RotationQuaternion(data.AngularVelocity, time) * (JQuaternion)Rotation);
    }

    public void KeepVelocity() => _result = (Rigid.Data.Velocity, Rigid.Data.AngularVelocity);

    public void Publish()
    {
        if (!IsDynamic) return;
        ref var data = ref Rigid.Data;
        (data.Position, data.Orientation, data.Velocity, data.AngularVelocity) = (Position, Rotation, _result.Linear, _result.Angular);
    }

    // A light link in a taut chain would swing to and fro faster than the substeps can follow, and blow the chain up.
    // Integrating that swing implicitly comes to adding inertia while keeping the angular momentum.
    private void DampTension(ref RigidBodyData data, float time)
    {
        var added = _tension * (time * Math.Max(time, TensionDamping));
        _tension = default;
        if (!JSymmetricMatrix.Inverse(data.InverseInertiaWorld, out var inertia)) return;
        if (!JSymmetricMatrix.Inverse(inertia + added, out var inverse) || !(inverse.Trace() > 0)) return;
        data.InverseInertiaWorld = inverse;
        data.AngularVelocity -= JVector.Transform(JVector.Transform(data.AngularVelocity, added), inverse);
    }
}
