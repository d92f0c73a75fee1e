namespace Galley;

[Flags]
internal enum Change : byte { Place = 1, Tuning = 2, Shape = 4, Teleport = 8 }

/// <summary>An enabled collider as the simulation knows it.</summary>
internal sealed class ColliderLink(Collider collider, BodySet bodies, long id)
{
    /// <summary>Metres. A collider that jumps further than this in a tick was put there, and flings nothing aside.</summary>
    public const float LongestMove = 2;

    /// <summary>Physics ticks after which a move no longer gives it a velocity.</summary>
    public const int LongAgo = 2;

    private long _bornAt = collider.World.TickCount;

    public Collider Collider { get; } = collider;

    public Actor Actor { get; } = collider.Actor;

    public BodySet Bodies { get; } = bodies;

    /// <summary>Counts up within a world, and settles ties between hits.</summary>
    public long Id { get; } = id;

    /// <summary>The simulated body that it is part of, or else its stand-in, which it has only while the solver needs one.</summary>
    public Body? Body { get; set; }

    public CollisionShape Shape { get; set; }

    public Responses Responses { get; set; }

    /// <summary>Its world scale when its shape was made.</summary>
    public Vector3 Scale { get; set; }

    public Vector3 Position { get; private set; }

    public Quaternion Rotation { get; private set; } = Quaternion.Identity;

    /// <summary>Where its latest move began.</summary>
    public (Vector3 Position, Quaternion Rotation) Start { get; private set; }

    /// <summary>The physics tick of its latest move.</summary>
    public long MovedAt { get; private set; } = -2;

    public Aabb Bounds { get; private set; }

    /// <summary>Counts up by at least the metres that any point of it moves.</summary>
    public ref double Travelled => ref Bodies.Odometers.Metres[Odometer];

    /// <summary>Its place in <see cref="BodySet.Odometers"/>.</summary>
    public int Odometer { get; } = bodies.Odometers.Take();

    /// <summary>Which of the index's trees it is in.</summary>
    public Layer Layer { get; set; }

    public int Leaf { get; set; }

    public Aabb Room { get; set; }

    /// <summary>What the simulation has yet to catch up with.</summary>
    public Change Changes { get; set; }

    public Interest Interest { get; set; }

    /// <summary>The first of the overlaps that it is in.</summary>
    public TouchSide? Touches { get; set; }

    /// <summary>Whether it waits for the overlap tracker to look round its room.</summary>
    public bool IsUnpaired { get; set; }

    /// <summary>Whether it waits for the solver to be given what is round its room.</summary>
    public bool IsUnsupplied { get; set; }

    public bool IsLive => Collider.Link == this;

    /// <summary>Whether it was enabled in this tick.</summary>
    public bool IsNewborn { get => _bornAt == Bodies.World.TickCount; set => _bornAt = value ? Bodies.World.TickCount : -1; }

    public bool AwaitsShape => (Changes & Change.Shape) != 0;

    /// <summary>Physics ticks since its latest move, up to <see cref="LongAgo"/>. Null if it has never moved.</summary>
    public int? Rested => MovedAt < 0 ? null : (int)Math.Min(LongAgo, Bodies.Stepper.Ticks - MovedAt);

    public bool IsSimulated => Body is SimulatedBody;

    /// <summary>Whether it is no pawn's, and nothing has ever moved it.</summary>
    public bool IsStatic => MovedAt < 0 && !IsSimulated && !Actor.IsMobile;

    /// <summary>Whether it has moved since the last physics tick.</summary>
    public bool IsMoving => MovedAt == Bodies.Stepper.Ticks;

    /// <summary>Metres that it has moved in this tick, or else in the last.</summary>
    public Vector3 Move => MovedAt >= Bodies.Stepper.Ticks - 1 ? Position - Start.Position : default;

    /// <summary>The axis that it has turned about in this tick, or else in the last, times the radians.</summary>
    public Vector3 Turn
    {
        get
        {
            if (MovedAt < Bodies.Stepper.Ticks - 1 || Rotation == Start.Rotation) return default;
            var turn = Rotation * Quaternion.Conjugate(Start.Rotation);
            return new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -2 : 2);
        }
    }

    public Convex Convex => Convex.Of(Shape, Position, Rotation);

    public void Mark(Change change)
    {
        if (Bodies.Stepper.IsWritingBack && IsSimulated) return;
        Collider.World.Thread.RefuseParallel();
        if (Changes == 0) Bodies.Queue(this);
        Changes |= change;
    }

    /// <summary>Puts it somewhere, as if it had been there all along.</summary>
    public void StandAt(Vector3 position, Quaternion rotation)
    {
        Start = (Position, Rotation) = (position, rotation);
        Bounds = Shape.BoundsAt(position, rotation);
    }

    /// <summary>Takes it somewhere. Every move since the last physics tick counts as one straight one.</summary>
    public void MoveTo(Vector3 position, Quaternion rotation, bool teleports)
    {
        if (!IsMoving) (Start, MovedAt) = ((Position, Rotation), Bodies.Stepper.Ticks);
        Travelled += Vector3.Distance(position, Position);
        if (rotation != Rotation)
        {
            var reach = Bounds.HalfSize.Length() + Vector3.Distance(Bounds.Centre, Position);
            Travelled += 2 * Vector4.Distance(rotation.AsVector4(), Rotation.AsVector4()) * reach;
        }
        (Position, Rotation, Bounds) = (position, rotation, Shape.BoundsAt(position, rotation));
        if (teleports) Start = (position, rotation);
    }

    /// <summary>Takes up a saved move that has brought it to where it is.</summary>
    public void RecallMove(in RigidPose start, int ticksAgo) =>
        (Start, MovedAt) = ((start.Position, start.Rotation), Bodies.Stepper.Ticks - ticksAgo);

    /// <summary>Whether game code that takes it to a place has put it there, and not moved it there.</summary>
    public bool IsJumpTo(Vector3 position) => IsNewborn
        || Vector3.DistanceSquared(IsMoving ? Start.Position : Position, position) > LongestMove * LongestMove;

    public bool Blocks(ColliderLink other) => Responses.With(other.Responses) == CollisionResponse.Block;

    public bool CanOverlap(ColliderLink other) => Responses.With(other.Responses) == CollisionResponse.Overlap && Actor != other.Actor;

    /// <summary>A trigger that stands on the level's floor has not met it.</summary>
    public bool StandsWith(ColliderLink other) => IsStatic && other.IsStatic && (IsLevelsSolid() || other.IsLevelsSolid());

    private bool IsLevelsSolid() => Responses.Blocks != 0 && (Actor.ObjectFlags & ObjectFlags.Transient) == 0;
}
