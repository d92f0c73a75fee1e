namespace Shooter;

/// <summary>The player wins when no enemy is left, and loses with the last of their health.</summary>
public sealed class ShooterRules : GameMode
{
    protected override void OnGameStarted()
    {
        CountEnemies();
        if (World.Player?.Pawn?.GetComponent<Health>() is { } health) health.Actor.Damaged += _ => ShowHealth(health);
    }

    protected override void OnPawnDestroyed(Pawn pawn, Controller controller)
    {
        if (controller is PlayerController) EndGame(won: false);
        else CountEnemies();
    }

    private void CountEnemies()
    {
        var enemies = World.All<AIController>().Count(controller => controller.Pawn is not null);
        HudWidget?.SetValue("enemies", enemies);
        if (enemies == 0) EndGame(won: true);
    }

    private void ShowHealth(Health health)
    {
        HudWidget?.Get<Bar>("Health").Value = 1 - (health.Lost / health.Points);
        if (!health.IsAlive) EndGame(won: false);
    }
}
