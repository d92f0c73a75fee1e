using System.Numerics;
using Galley;

public enum Temper { Calm, Fierce }

public sealed class Rules
{
    [Property] public Temper Temper { get; set; }
    [Property] public Curve Bonus { get; set; } = 0;
}

public sealed class Dropper : Component
{
    [Property(Config = true)] public int Limit { get; set; } = 9;
    [Property] public Archetype<Actor>? Drop { get; set; }
    [Property] public Asset<Rules>? Rules { get; set; }
    [Property] public Reaction OnDrop { get; set; } = new();
    [Property(ReadOnly = true)] public int Dropped { get; private set; }
    [Property] public string Summary => $"{Rules?.Value.Temper} {Rules?.Value.Bonus.Evaluate(Dropped)}";

    protected override void BeginPlay() => World.Input.Listen(this).Pressed("Drop", DropOne);

    private void DropOne()
    {
        if (Drop is null || Dropped >= Limit) return;
        World.Spawn(Drop, Actor.Position + (Vector3.UnitX * 3 * ++Dropped), name: $"Drop{Dropped}");
        OnDrop.Run(this);
    }
}
