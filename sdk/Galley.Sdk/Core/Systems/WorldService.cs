namespace Galley;

/// <summary>
/// State and logic that belong to a whole game, such as a score table. Each world makes one of every plugin's service before
/// its first level, and keeps it from level to level.
/// </summary>
public abstract class WorldService : Behaviour;
