using Jitter2.Collision;
using Jitter2.Dynamics;
using Place = (System.Numerics.Vector3 Position, System.Numerics.Quaternion Rotation);

namespace Galley;

/// <summary>Replays a move that game code gave a body as a velocity through the step, so that the body carries and pushes others.</summary>
internal sealed class KinematicDrive(Body body)
{
    // Metres. A collider that jumps further than this in a tick was put there, and flings nothing aside.
    private const float LongestDrive = 2;

    private readonly long _bornAt = body.Owner.Collider.World.TickCount;
    private Place _from;
    private bool _isMoving;

    /// <summary>Where game code has put the body's centre.</summary>
    public Place Target { get; set; }

    /// <summary>Set when its move in this tick is a teleport.</summary>
    public bool IsPlaced { get; set; }

    public void StandAt(Place place) => _from = Target = place;

    /// <summary>Queries see the new place at once.</summary>
    public void MoveTo(Place place, DynamicTree tree)
    {
        body.Rigid.MotionType = MotionType.Kinematic;
        Put(Target = place);
        foreach (var shape in body.Rigid.Shapes) tree.Update(shape);
    }

    /// <summary>Whether it has only now begun to be moved by game code.</summary>
    public bool TryStartMoving()
    {
        if (body.IsDynamic || body.IsStatic || _isMoving) return false;
        _isMoving = true;
        return true;
    }

    /// <summary>Goes back to where the last step left it, with the velocity that brings it to its target.</summary>
    public void Start(float deltaTime)
    {
        if (body.IsRemoved || body.IsDynamic) return;
        var isNew = _bornAt == body.Owner.Collider.World.TickCount;
        if (IsPlaced || isNew || Vector3.Distance(_from.Position, Target.Position) > LongestDrive) body.Place();
        var turn = Target.Rotation * Quaternion.Conjugate(_from.Rotation);
        var axis = new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -1 : 1);
        Put(_from);
        body.Velocity = (Target.Position - _from.Position) / deltaTime;
        body.Spin = Target.Rotation == _from.Rotation ? Vector3.Zero : axis * (2 / deltaTime);
    }

    /// <summary>Whether it moved, and so must be stopped in the next step unless it moves again.</summary>
    public bool Finish()
    {
        if (body.IsRemoved || body.IsDynamic) return _isMoving = false;
        Put(Target);
        _isMoving = _from != Target;
        _from = Target;
        IsPlaced = false;
        return _isMoving;
    }

    // Writing past Jitter's setters keeps the contacts of whatever rides on it.
    private void Put(Place place) => (body.Rigid.Data.Position, body.Rigid.Data.Orientation) = (place.Position, place.Rotation);
}
