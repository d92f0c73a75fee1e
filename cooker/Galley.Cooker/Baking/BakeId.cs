namespace Galley.Cooker.Baking;

/// <summary>The id of what a component bakes: <c>/Game/Main.level:Actor/Component</c>.</summary>
internal static class BakeId
{
    public const string Kind = "baked";

    public static string Of(string level, string actor, string component) => $"{level}:{Escape(actor)}/{Escape(component)}";

    /// <summary>The level that the entry is baked from, or null for any other entry.</summary>
    public static string? LevelOf(string id) =>
        id.IndexOf(':') is > 0 and var colon && id.AsSpan(0, colon).EndsWith(".level", StringComparison.OrdinalIgnoreCase)
            ? id[..colon]
            : null;

    // A name may hold the letters that an id uses for its part and its variant.
    private static string Escape(string name) => name.Replace("%", "%25").Replace("#", "%23").Replace(":", "%3A");
}
