using System.Globalization;
using Galley.Packages;

namespace Galley;

/// <summary>Text for the player: plain words, or a key of a string table such as <c>./Ui.strings#title</c>. It is immutable.</summary>
[ShownAsText]
public sealed class LocalizedText
{
    /// <summary>Makes an empty text.</summary>
    public LocalizedText()
    {
    }

    /// <summary>Words that are the same in every language.</summary>
    [Property] internal string Plain { get; init; } = "";

    /// <summary>A key of a string table, such as <c>./Ui.strings#title</c>. It wins over <c>plain</c>.</summary>
    [Property] internal Asset<StringEntry>? Key { get; init; }

    /// <summary>What the text's placeholders, such as <c>{name}</c>, stand for.</summary>
    [Property] internal Dictionary<string, string>? Values { get; init; }

    /// <summary>Lets plain words stand for a text: <c>label.Text = "Ready"</c>.</summary>
    public static implicit operator LocalizedText(string? words) => new() { Plain = words ?? "" };

    /// <summary>The text that a string table has under a key, such as <c>/Game/Ui.strings#title</c>.</summary>
    public static LocalizedText FromKey(string id) => new() { Key = new(id) };

    /// <summary>This text with a value for the placeholder <c>{name}</c>. Numbers are written the same in every locale.</summary>
    public LocalizedText With(string name, object? value) => new()
    {
        Plain = Plain,
        Key = Key,
        Values = new(Values ?? []) { [name] = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "" },
    };

    /// <summary>
    /// The words in the game's language. A key that is no property's belongs to no game yet: use <see cref="World.Localize"/>.
    /// </summary>
    public override string ToString() =>
        Key is null || Key.Slot?.Library is { Language: not null } ? Resolve(Key?.Slot?.Library) : Key.Id;

    internal static bool IsKey(string written) =>
        written.Contains(".strings#", StringComparison.Ordinal) || written.Contains(".strings.yaml#", StringComparison.Ordinal);

    internal string Resolve(AssetLibrary? assets, Dictionary<string, string>? otherValues = null) => Normalizer.Normalize(
        Placeholders.Fill(Key is null ? Plain : assets!.Load(Key).In(assets.Language!, assets.DefaultLanguage), Values, otherValues));
}

/// <summary>Keeps a text's words until the text, the language or the assets change, so that a steady frame allocates nothing.</summary>
internal struct ResolvedText
{
    private (LocalizedText? Text, string? Language, int Generation, int ValuesVersion) _madeFrom;
    private string? _words;

    public string Of(LocalizedText? text, World world, Dictionary<string, string>? values = null, int valuesVersion = 0)
    {
        var wanted = (text, world.Assets.Language, world.Assets.Generation, valuesVersion);
        if (_words is not null && _madeFrom == wanted) return _words;
        _madeFrom = wanted;
        try
        {
            return _words = text?.Resolve(world.Assets, values) ?? "";
        }
        catch (GalleyException exception)
        {
            // Code has put together a key that the cook could not check.
            world.Log.Warn(exception.Message);
            return _words = text!.Key!.Id;
        }
    }
}
