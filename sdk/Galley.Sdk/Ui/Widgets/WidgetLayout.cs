namespace Galley;

/// <summary>A HUD or menu, from a <c>.widget.yaml</c> file. A <see cref="Widget"/> component shows a copy of it.</summary>
public sealed class WidgetLayout : IAssetWithParts<Button>, IAssetWithParts<WidgetElement>, ICookCheck
{
    internal WidgetLayout()
    {
    }

    /// <summary>The typeface of every text that names none. By default, the built-in one.</summary>
    [Property] internal Asset<Font>? Font { get; init; }

    /// <summary>What placeholders such as <c>{score}</c> show until the game sets them.</summary>
    [Property, Layered] internal Dictionary<string, string> Values { get; init; } = [];

    /// <summary>What it shows, by name. Later ones are drawn on top.</summary>
    [Property, Layered] internal Dictionary<string, WidgetElement> Elements { get; init; } = [];

    IEnumerable<string> IAssetWithParts<Button>.PartNames =>
        Walk(Elements).Where(element => element.Value is Button).Select(button => button.Key);

    IEnumerable<string> IAssetWithParts<WidgetElement>.PartNames => Walk(Elements).Select(element => element.Key);

    // Elements are reached through a widget, which has its own copies.
    Button? IAssetWithParts<Button>.FindPart(string name) => null;

    WidgetElement? IAssetWithParts<WidgetElement>.FindPart(string name) => null;

    string? ICookCheck.FindMistake() => Walk(Elements).CountBy(element => element.Key).Where(name => name.Value > 1)
        .Select(twice => $"Two elements are called '{twice.Key}'. Code finds an element by its name, so rename one.").FirstOrDefault();

    private static IEnumerable<KeyValuePair<string, WidgetElement>> Walk(Dictionary<string, WidgetElement>? elements) =>
        elements?.SelectMany(element => Walk((element.Value as Panel)?.Elements).Prepend(element)) ?? [];
}
