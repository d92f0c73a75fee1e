namespace Galley;

/// <summary>Where the game mode puts the player's pawn, and which way that faces.</summary>
public class PlayerStart : Actor;
