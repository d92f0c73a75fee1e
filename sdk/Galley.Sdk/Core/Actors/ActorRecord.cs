using Galley.Packages;

namespace Galley;

/// <summary>
/// The keys of a cooked actor. It has the shape of an actor file with every layer merged in, and holds only what YAML set, so a
/// changed C# default shows through.
/// </summary>
internal static class ActorRecord
{
    public const string Class = "class";
    public const string Extends = "extends";
    public const string Components = "components";
    public const string Remove = "remove";
    public const string Attach = "attach";
    public const string Socket = "socket";

    /// <summary>
    /// One list for each <c>extends</c> in its chain: the base's id, then what the layer over it set, as <c>key</c>, <c>Component/key</c>
    /// or <c>Component/</c>. It tells which values a mod's amendment to a base may change, with no other asset read.
    /// </summary>
    public const string Layers = "$layers";

    /// <summary>What its construction scripts built in the cook. See <see cref="BuiltRecord"/>.</summary>
    public const string Built = "$built";

    /// <summary>The keys that an actor shares with its root.</summary>
    public static IReadOnlyList<string> TransformKeys { get; } = ["position", "rotation", "scale"];

    public static bool IsReserved(string key) => key is Class or Extends or Components or Remove or Attach or Socket;

    public static ClassInfo ClassOf(MapValue record, ClassCatalog classes) => classes.Get(record.ClassName ?? "", typeof(Actor));
}
