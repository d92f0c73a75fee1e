using System.Globalization;

namespace Galley;

/// <summary>Shows a HUD or menu over the game. Each has its own copy of the elements, for code to change.</summary>
public class Widget : Component, ICanvasDrawer
{
    [NotSaved] private WidgetTree? _tree;
    [NotSaved] private AssetSlot? _layoutSlot;

    /// <summary>Raised when the player chooses any of its buttons.</summary>
    public event Action<Button>? Clicked;

    /// <summary>The widget file to show.</summary>
    [Property] public Asset<WidgetLayout>? Layout { get; set; }

    /// <summary>Whether it is shown and takes input.</summary>
    [Property] public bool Visible { get; set; } = true;

    /// <summary>Higher numbers are drawn on top. Of the widgets that show buttons, only the top one takes input.</summary>
    [Property] public int DrawOrder { get; set; }

    /// <summary>An input action that shows and hides it.</summary>
    [Property] public InputAction ToggleAction { get; set; }

    /// <summary>What choosing a button does, by the button's name.</summary>
    [Property, PartName(nameof(Layout), typeof(Button))] public Dictionary<string, Reaction>? OnClicked { get; set; }

    /// <summary>The button that Enter would choose. By default, the first.</summary>
    public Button? Focus { get; set; }

    /// <summary>What each label and button says.</summary>
    [Property]
    internal Dictionary<string, string>? Texts =>
        IsValid ? Tree.ByName.Values.OfType<Label>().ToDictionary(label => label.Name, label => label.ShownText) : null;

    /// <summary>The name of the button that has the focus.</summary>
    [Property(Name = "focus")] internal string? FocusName => Focus?.Name;

    /// <summary>How many ticks in a row it has shown a button; null before its first tick.</summary>
    internal long? TicksOpen { get; set; }

    /// <summary>The elements, as the file now has them.</summary>
    internal WidgetTree Tree
    {
        get
        {
            if (Layout is null) _layoutSlot = null;
            else if (_layoutSlot?.Id != Layout.Id) _layoutSlot = World.Assets.SlotOf(Layout);
            (_tree ??= new(this)).Follow((WidgetLayout?)_layoutSlot?.Asset);
            return _tree;
        }
    }

    /// <summary>The element with this name, at any depth. It stays the same object through live edits.</summary>
    public T Get<T>(string name) where T : WidgetElement => Tree.ByName.GetValueOrDefault(name) switch
    {
        T element => element,
        null => throw new ArgumentException($"{Layout} has no element '{name}'.{Suggestion.OrList(name, Tree.ByName.Keys)}"),
        var other => throw new ArgumentException($"'{name}' of {Layout} is a {other.GetType().Name}, not a {typeof(T).Name}."),
    };

    /// <summary>Sets what the placeholder <c>{name}</c> shows in all of its texts.</summary>
    [Callable]
    public void SetValue(string name, string value) => Tree.SetValue(name, value);

    /// <summary>Sets a placeholder to a number, in a format such as <c>0.0</c>. It allocates only when the digits change.</summary>
    public void SetValue(string name, double value, string format = "0.##")
    {
        Span<char> digits = stackalloc char[64];
        var fits = value.TryFormat(digits, out var length, format, CultureInfo.InvariantCulture);
        ReadOnlySpan<char> text = fits ? digits[..length] : value.ToString(format, CultureInfo.InvariantCulture);
        // .NET keeps the sign of a number that rounds to zero.
        var isMinusZero = text is ['-', ..] && text.Contains('0') && !text.ContainsAnyInRange('1', '9');
        Tree.SetValue(name, isMinusZero ? text[1..] : text);
    }

    /// <summary>Shows it, or one of its elements.</summary>
    [Callable]
    public void Show([PartName(nameof(Layout), typeof(WidgetElement))] string? element = null) => SetVisible(element, true);

    /// <summary>Hides it, or one of its elements.</summary>
    [Callable]
    public void Hide([PartName(nameof(Layout), typeof(WidgetElement))] string? element = null) => SetVisible(element, false);

    /// <summary>Hides it if it is shown, and shows it if not.</summary>
    [Callable]
    public void Toggle() => Visible = !Visible;

    void ICanvasDrawer.Draw(Canvas canvas)
    {
        if (!Visible) return;
        Tree.Arrange(canvas);
        Tree.Paint(canvas);
    }

    internal void NoteClick(Button button)
    {
        World.Log.Raise(this, nameof(Clicked), Clicked, button);
        if (IsValid) OnClicked?.GetValueOrDefault(button.Name)?.Run(this);
    }

    internal override object SaveState() => Tree.Save();

    internal override void Resume(object? state)
    {
        if (state is SavedWidget saved) _tree = new(this, saved);
        World.Systems.Require<MenuSystem>();
        _ = Tree;
    }

    /// <inheritdoc/>
    protected override void OnEnable() => World.Systems.Require<MenuSystem>();

    private void SetVisible(string? element, bool visible)
    {
        if (element is null) Visible = visible;
        else Get<WidgetElement>(element).Visible = visible;
    }
}
