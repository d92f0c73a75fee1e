namespace Galley;

/// <summary>What a save holds of a widget's elements.</summary>
/// <param name="Elements">The outermost ones, which game code may hold too.</param>
/// <param name="Values">The placeholders' values that code has set.</param>
/// <param name="Changed">For each element of the layout, the keys that no longer have the layout's values.</param>
[SavedClass]
internal sealed record SavedWidget(WidgetElement?[]? Elements, Dictionary<string, string>? Values, Dictionary<string, string[]>? Changed);
