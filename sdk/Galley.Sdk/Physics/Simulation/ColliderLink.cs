namespace Galley;

[Flags]
internal enum Change : byte { Place = 1, Tuning = 2, Shape = 4 }

/// <summary>An enabled collider as the simulation knows it.</summary>
internal sealed class ColliderLink(Collider collider, BodySet bodies, long id)
{
    public Collider Collider { get; } = collider;

    public BodySet Bodies { get; } = bodies;

    /// <summary>Counts up within a world, and settles ties between hits.</summary>
    public long Id { get; } = id;

    public Body? Body { get; set; }

    public CollisionShape Shape { get; set; }

    public Responses Responses { get; set; }

    /// <summary>Its position and rotation from its body's owner, and its world scale, when its shape was made.</summary>
    public Transform Offset { get; set; }

    /// <summary>What the simulation has yet to catch up with.</summary>
    public Change Changes { get; set; }

    public Interest Interest { get; set; }

    public List<Touch>? Touches { get; set; }

    public bool IsLive => Collider.Link == this;

    public Actor Actor => Collider.Actor;

    /// <summary>Its convex shape where it is now.</summary>
    public Convex Convex => Convex.Of(Shape, Collider.WorldTransform);

    public void Mark(Change change)
    {
        if (Bodies.Stepper.IsWritingBack) return;
        if (Changes == 0) Bodies.Queue(this);
        Changes |= change;
    }
}
