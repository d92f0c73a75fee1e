namespace Invaders;

/// <summary>Spawns a wave, whose members then move with it.</summary>
public sealed class Formation : SceneComponent
{
    [Property(Required = true)] public Asset<Wave> Wave { get; set; } = null!;

    /// <summary>Metres between columns, and between rows.</summary>
    [Property(Min = 0)] public Vector2 Spacing { get; set; } = Vector2.One;

    protected override void BeginPlay()
    {
        foreach (var slot in Wave.Value.Slots)
        {
            var offset = slot.Cell * Spacing;
            var member = World.Spawn(slot.Archetype, Position + new Vector3(offset.X, 0, offset.Y));
            member.AttachTo(this, keepWorldTransform: true);
        }
    }
}
