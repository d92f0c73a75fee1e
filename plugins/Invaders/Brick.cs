namespace Invaders;

/// <summary>A piece of a shield, which stops one shot from either side.</summary>
public sealed class Brick : Actor
{
    protected override void OnDamaged(Damage damage) => Destroy();
}
