namespace Galley;

/// <summary>Says that a stored reference leads to something that this build of the game cannot give, so it is dropped.</summary>
/// <param name="what">A phrase such as "the class Moth, which is no longer in the game". Empty if it has been reported already.</param>
internal sealed class LostException(string what) : Exception(what);
