using Galley.Packages;

namespace Galley;

/// <summary>Everything that a world is made from. Worlds may share it.</summary>
/// <param name="Mounts">The packages.</param>
/// <param name="Classes">The classes that they name.</param>
/// <param name="Settings">The stored <see cref="GameSettings"/>.</param>
internal sealed record GameContent(Mounts Mounts, ClassCatalog Classes, MapValue Settings);
