namespace Galley;

/// <summary>
/// Takes asset ids apart: <c>/Game/Kit.glb#Barrel:collision</c> is a source, a part of it, and a variant made from that part.
/// </summary>
internal static class AssetId
{
    public const string EngineMount = "/Engine/";

    /// <summary>Followed by a class's full name, stands for that class with its C# defaults.</summary>
    public const string ClassMount = "/Class/";

    /// <summary>Followed by a hash, stands for an archetype written in place.</summary>
    public const string InlineMount = "/Inline/";

    /// <summary>Splits off the name after <c>#</c>. A <c>#</c> before the extension belongs to the file or folder name.</summary>
    public static (string Asset, string? Part) SplitPart(string id)
    {
        for (var hash = id.IndexOf('#'); hash >= 0; hash = id.IndexOf('#', hash + 1))
        {
            var before = id.AsSpan(0, hash);
            if (before[(before.LastIndexOf('/') + 1)..].Contains('.')) return (id[..hash], id[(hash + 1)..]);
        }
        return (id, null);
    }

    /// <summary>The id of the package entry that holds <paramref name="id"/> as a <paramref name="type"/>.</summary>
    public static string EntryOf(string id, Type type) =>
        AssetVariantAttribute.Of(type) is { } variant ? $"{id}:{variant}" : SplitPart(id).Asset;

    /// <summary>The file name without folders or extensions: <c>Crate</c> for <c>/Game/Props/Crate.actor</c>.</summary>
    public static string NameOf(string id)
    {
        var file = id[(id.LastIndexOf('/') + 1)..];
        var dot = file.LastIndexOf('.');
        return dot > 0 ? file[..dot] : file;
    }
}
