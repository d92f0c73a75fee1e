namespace Galley;

/// <summary>A font and the fonts that supply the letters it lacks, from a <c>.font.yaml</c> file.</summary>
internal sealed class FontStack
{
    public const string FontKey = "font";

    /// <summary>The first font to try, which also sets the height of lines. By default, the built-in one.</summary>
    [Property] public Asset<Font>? Font { get; init; }

    /// <summary>The fonts to try next, in order.</summary>
    [Property] public List<Asset<Font>> Fallbacks { get; init; } = [];

    /// <summary>The fonts with outlines that a font stands for, each once, in the order that they are tried.</summary>
    /// <param name="top">A font of either kind.</param>
    /// <param name="load">Gives the same object for the same asset, or null for one that cannot be read.</param>
    public static Font[] FacesOf(Font top, Func<Asset<Font>, Font?> load)
    {
        List<Font> faces = [];
        HashSet<Font> seen = [];
        for (var pending = new Stack<Font>([top]); pending.TryPop(out var font);)
        {
            // The cook refuses a cycle, but two mods may make one between them.
            if (!seen.Add(font)) continue;
            if (font.Main is null) faces.Add(font);
            foreach (var inner in font.Named.Reverse().Select(load).OfType<Font>()) pending.Push(inner);
        }
        return faces.Count > 0 ? [.. faces] : [BuiltInFont.Create()];
    }
}
