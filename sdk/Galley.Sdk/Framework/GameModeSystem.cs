namespace Galley;

/// <summary>Lets a level's game mode start its HUD and its game, once every actor has begun play.</summary>
internal sealed class GameModeSystem : WorldSystem
{
    protected override void OnLevelOpened() => World.GameMode?.LevelStarted();
}
