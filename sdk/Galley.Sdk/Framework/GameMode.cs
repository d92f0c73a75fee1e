namespace Galley;

/// <summary>The rules of a level.</summary>
public class GameMode : Actor;
