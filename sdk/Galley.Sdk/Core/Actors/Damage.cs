namespace Galley;

/// <summary>Harm done to an actor. What it means is up to the actor.</summary>
/// <param name="Amount">How much.</param>
/// <param name="Causer">What did it, such as a bullet.</param>
/// <param name="Instigator">Who is to blame, such as the shooter.</param>
public readonly record struct Damage(float Amount, Actor? Causer, Actor? Instigator);
