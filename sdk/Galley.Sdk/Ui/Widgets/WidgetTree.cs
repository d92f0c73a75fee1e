namespace Galley;

/// <summary>
/// One widget's own copy of its file's elements. It follows the file, keeping the objects and whatever the game has changed.
/// </summary>
internal sealed class WidgetTree(Widget owner)
{
    private readonly Panel _root = new() { Background = Color.Clear, Padding = default, Owner = owner };
    private readonly Widget _widget = owner;
    private readonly Dictionary<string, string> _setValues = [];
    private WidgetLayout? _layout;

    // After a load, the keys that the game had changed in each of the layout's elements. The rest follow the layout as it is now.
    private Dictionary<string, string[]>? _changed;

    public WidgetTree(Widget owner, SavedWidget saved)
        : this(owner)
    {
        (_setValues, _changed) = (saved.Values ?? [], saved.Changed);
        Adopt(_root, saved.Elements ?? [], depth: 0);
    }

    /// <summary>Parents before their children, in the order of drawing but for those that code has added.</summary>
    public OrderedDictionary<string, WidgetElement> ByName { get; } = [];

    public Asset<Font>? Font => _layout?.Font;

    public Dictionary<string, string> Values { get; private set; } = [];

    public int ValuesVersion { get; private set; }

    public void Follow(WidgetLayout? layout)
    {
        if (layout == _layout) return;
        _layout = layout;
        Values = new(layout?.Values ?? []);
        ValuesVersion++;
        foreach (var (name, value) in _setValues) Values[name] = value;
        Merge(_root, layout?.Elements);
        _changed = null;
        Reindex();
    }

    public void SetValue(string name, ReadOnlySpan<char> value)
    {
        if (_setValues.TryGetValue(name, out var old) && value.SequenceEqual(old)) return;
        if (!Values.ContainsKey(name) && Suggestion.For(name, _layout?.Values.Keys ?? Enumerable.Empty<string>()) is [_, ..] guess)
            _widget.World.Log.Warn($"{_widget.Layout} has no value '{name}'.{guess}");
        Values[name] = _setValues[name] = value.ToString();
        ValuesVersion++;
    }

    public void Register(string name, WidgetElement element)
    {
        if (!ByName.TryAdd(name, element)) throw new ArgumentException($"{_widget} already has an element '{name}'.", nameof(name));
        element.Name = name;
        element.Owner = _widget;
        // A panel that was removed comes back with what it held.
        if (element is Panel panel) panel.Children.ForEach(child => Register(child.Name, child));
    }

    public bool Holds(WidgetElement element) => ByName.GetValueOrDefault(element.Name) == element;

    public void Reindex()
    {
        ByName.Clear();
        Index(_root);
    }

    public void Arrange(Canvas canvas)
    {
        _root.UpdateWantedSize(canvas);
        _root.Place(canvas.Area, Anchor.TopLeft, Stretch.Both);
    }

    public void Paint(Canvas canvas) => _root.Paint(canvas);

    /// <summary>Adds the buttons that can be chosen, in the order of drawing.</summary>
    public void FindButtons(List<Button> found, Panel? within = null)
    {
        foreach (var child in (within ?? _root).Children)
        {
            if (child is Button { Visible: true, Enabled: true } button) found.Add(button);
            if (child is Panel { Visible: true } panel) FindButtons(found, panel);
        }
    }

    public SavedWidget Save() =>
        new([.. _root.Children], _setValues, ByName.Values.Where(element => element.Source is not null).ToDictionary(
        element => element.Name,
        element => OwnProperties(element).Where(property => !property.IsEqualIn(element, element.Source!)).Select(property => property.Name)
            .ToArray()));

    private static IEnumerable<ClassProperty> OwnProperties(WidgetElement element) => ClassInfo.Of(element.GetType()).Properties
        .Where(property =>
            property.IsCopied && !(property.Member.DeclaringType == typeof(Panel) && property.MemberName == nameof(Panel.Elements)));

    // Each element is taken once, so that no file can make a panel that holds itself.
    private void Adopt(Panel panel, WidgetElement?[] children, int depth)
    {
        panel.Children.Clear();
        foreach (var child in children)
        {
            if (child?.Name is not { } name || depth == Packages.ValueReader.MaxDepth || !ByName.TryAdd(name, child)) continue;
            (child.Owner, child.Source) = (_widget, _changed?.ContainsKey(name) == true ? child : null);
            panel.Children.Add(child);
            if (child is Panel inner) Adopt(inner, [.. inner.Children], depth + 1);
        }
    }

    private void Index(Panel panel)
    {
        foreach (var child in panel.Children)
        {
            ByName[child.Name] = child;
            if (child is Panel inner) Index(inner);
        }
    }

    private void Merge(Panel panel, Dictionary<string, WidgetElement>? sources)
    {
        var added = panel.Children.FindAll(child => child.Source is null);
        panel.Children.Clear();
        foreach (var (name, source) in sources ?? [])
        {
            if (source is null) continue;
            var kept = ByName.GetValueOrDefault(name) is { Source: not null } old && old.GetType() == source.GetType() ? old : null;
            var element = kept ?? (WidgetElement)ClassInfo.Of(source.GetType()).Construct();
            foreach (var property in OwnProperties(element))
            {
                if (kept is null) property.Copy(source, element, new());
                else if (_changed?.GetValueOrDefault(name) is { } changed && !changed.Contains(property.Name))
                    property.Copy(source, kept, new());
                else if (_changed is null) property.Rebase(kept, kept.Source!, source);
            }
            element.Name = name;
            element.Owner = _widget;
            element.Source = source;
            panel.Children.Add(element);
            if (element is Panel inner) Merge(inner, ((Panel)source).Elements);
        }
        panel.Children.AddRange(added);
    }
}
