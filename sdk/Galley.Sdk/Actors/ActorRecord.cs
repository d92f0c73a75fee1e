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

    /// <summary>What the last layer set itself, as <c>key</c> or <c>Component/key</c>. A mod's amendment to a base leaves those alone.</summary>
    public const string Own = "$own";

    public static bool IsReserved(string key) => key is Class or Extends or Components or Remove or Attach or Socket;

    public static ClassInfo ClassOf(MapValue record, ClassCatalog classes) => classes.Get(record.ClassName ?? "", typeof(Actor));
}
