using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Yaml;

/// <summary>A piece of a YAML file that knows where it stands. Aliases and merge keys are already resolved.</summary>
internal abstract class YamlNode(Location at)
{
    public Location At { get; } = at;

    public virtual bool IsNull => false;

    /// <summary>What an error says that it is.</summary>
    public abstract string Description { get; }

    /// <summary>How many nodes it stands for, and how deep they go, with aliases expanded.</summary>
    public (long Count, int Depth) Extent { get; set; } = (1, 1);
}

internal sealed class YamlScalar(Location at, string text, bool isPlain) : YamlNode(at)
{
    public string Text { get; } = text;

    /// <summary>Written without quotes, so it may be a number, a boolean or null.</summary>
    public bool IsPlain { get; } = isPlain;

    /// <summary>The <c>#ff8030</c> that follows an empty value, which YAML takes for a comment.</summary>
    public string? Commented { get; init; }

    /// <summary>What follows it after <c> #</c> with no space, as in <c>Wave #1</c>. That is seldom meant as a comment.</summary>
    public string? AfterHash { get; init; }

    public override bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";

    public override string Description => IsNull ? "nothing"
        : Text.Length <= 60 ? $"'{Text}'"
        : $"'{Text[..(char.IsLowSurrogate(Text[60]) ? 59 : 60)]}...'";
}

internal sealed class YamlList(Location at, List<YamlNode> items) : YamlNode(at)
{
    public List<YamlNode> Items { get; } = items;

    public override string Description => Items.Count == 1 ? "a list of 1 item" : $"a list of {Items.Count} items";
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);

internal sealed class YamlMap(Location at, List<YamlEntry> entries) : YamlNode(at)
{
    public List<YamlEntry> Entries { get; } = entries;

    public override string Description => "a mapping";

    public YamlNode? this[string key] => Find(key)?.Value;

    public YamlEntry? Find(string key)
    {
        foreach (var entry in Entries)
            if (entry.Key.Text == key) return entry;
        return null;
    }
}
