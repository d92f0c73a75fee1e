using System.Diagnostics.CodeAnalysis;

namespace Galley;

/// <summary>What role an object plays.</summary>
[Flags]
[SuppressMessage("Naming", "CA1711", Justification = "It is the name that engine programmers look for.")]
public enum ObjectFlags : byte
{
    /// <summary>An ordinary instance.</summary>
    None = 0,

    /// <summary>The object that instances of a class or archetype are copied from. It is in no world; treat it as read-only.</summary>
    DefaultObject = 1,

    /// <summary>The default object of an archetype or level entry, as opposed to a class's.</summary>
    Archetype = 2,

    /// <summary>A component that its actor's constructor added.</summary>
    DefaultSubobject = 4,

    /// <summary>Made while the game runs, so no content describes it.</summary>
    Transient = 8,

    /// <summary>Destroyed. It stays readable for as long as something holds it.</summary>
    PendingDestroy = 16,

    /// <summary>A component that a construction script built.</summary>
    Constructed = 32,
}
