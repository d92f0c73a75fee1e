namespace Galley;

/// <summary>What a save holds of an <see cref="EmitterState"/>. Its particles are one row of numbers after another.</summary>
[SavedClass]
internal sealed record SavedEmitter(
    string? Name, double LoopTime, double DelayLeft, double Owed, int LoopsLeft, Transform Place, bool IsMuted, ulong Random,
    float[]? Particles);
