namespace BlackHole;

/// <summary>Drops things in a ring round itself: a batch at the start and when told, and one whenever the player asks.</summary>
public sealed class Feeder : SceneComponent
{
    [Property(Required = true)] public List<Archetype<Debris>> Batch { get; set; } = [];

    /// <summary>Metres from the ring's middle.</summary>
    [Property(Min = 0)] public float Radius { get; set; } = 4;

    [Callable]
    public void DropBatch()
    {
        for (var i = 0; i < Batch.Count; i++) Drop(Batch[i], 360f * i / Batch.Count);
    }

    protected override void BeginPlay()
    {
        DropBatch();
        World.Input.Listen(this).Pressed("Use", DropOne);
    }

    private void DropOne() => Drop(Batch[World.Random.Next(Batch.Count)], World.Random.Range(0, 360));

    private void Drop(Archetype<Debris> debris, float degrees)
    {
        var outwards = new Angles(0, degrees).Forward;
        var tilt = new Angles(degrees, degrees);
        World.Spawn(debris, Position + (outwards * Radius), tilt);
    }
}
