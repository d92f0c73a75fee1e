using Galley.Hosting;

namespace Galley.Sdk.Tests.Ui;

public sealed class WidgetTests : IDisposable
{
    private const string Hud = """
        values: {coins: 0}
        elements:
          Status:
            class: Panel
            anchor: BottomRight
            offset: [20, 10]
            padding: [5, 5]
            stack: Column
            elements:
              Coins: {class: Label, text: "Coins: {coins}", size: [200, 30]}
              Health: {class: Bar}
        """;

    private readonly ScratchProject _project = new ScratchProject(typeof(WidgetTests))
        .Settings("input: {actions: {Map: [M]}}")
        .Write("Hud.widget.yaml", Hud)
        .Write("Main.level.yaml", """
            actors:
              A: {components: {Hud: {class: Widget, layout: ./Hud.widget, toggleAction: Map}}}
              B: {components: {Hud: {class: Widget, layout: ./Hud.widget}}}
            """);

    [Fact]
    public void Each_widget_changes_its_own_copy_and_dumps_show_its_texts()
    {
        var game = _project.Play();
        var before = WorldState.Hash(game.World);
        game.Get<Widget>("A/Hud").Get<Bar>("Health").Value = 0.5f;
        Assert.NotEqual(before, WorldState.Hash(game.World));
        game.Get<Widget>("A/Hud").SetValue("coins", 7);

        Assert.Equal(1, game.Get<Widget>("B/Hud").Get<Bar>("Health").Value);
        Assert.Equal(["Coins: 7", "Coins: 0"], game.World.All<Actor>().Select(
            actor => WorldDump.Describe(actor).MapAt("components").MapAt("Hud").MapAt("texts")["Coins"].AsText()));
    }

    [Theory]
    [InlineData(16 / 9f, 1280, 720)]
    [InlineData(3, 2160, 720)]
    [InlineData(1, 1280, 1280)]
    public void A_column_fits_its_elements_and_keeps_to_its_corner_in_any_window(float aspect, float width, float height)
    {
        var game = _project.Play();
        new CanvasPainter(game.World).Paint(aspect, default);
        var hud = game.Get<Widget>("A/Hud");
        Assert.Equal(new(width - 270, height - 76, 250, 66), hud.Get<Panel>("Status").Area);
        Assert.Equal(new(width - 245, height - 71, 200, 30), hud.Get<Label>("Coins").Area);
        Assert.Equal(new(width - 265, height - 31, 240, 16), hud.Get<Bar>("Health").Area);
    }

    [Fact]
    public void An_element_that_code_has_removed_can_be_added_again_with_what_it_holds()
    {
        var hud = _project.Play().Get<Widget>("A/Hud");
        var status = hud.Get<Panel>("Status");
        var row = status.Add("Row", new Panel());
        var item = row.Add("Item", new Label());
        Assert.Throws<ArgumentException>(() => status.Add("Twice", row));
        status.RemoveAdded();
        status.Add("Row", row);
        Assert.Same(item, hud.Get<Label>("Item"));
    }

    [Theory]
    [InlineData(-0.001, "0.##", "0")]
    [InlineData(-0.04, "0.0", "0.0")]
    [InlineData(-0.06, "0.0", "-0.1")]
    [InlineData(double.NegativeInfinity, "0", "-Infinity")]
    public void A_number_that_rounds_to_zero_has_no_minus_sign(double value, string format, string shown)
    {
        var hud = _project.Play().Get<Widget>("A/Hud");
        hud.SetValue("coins", value, format);
        Assert.Equal($"Coins: {shown}", hud.Get<Label>("Coins").ShownText);
    }

    [Fact]
    public void An_action_toggles_it()
    {
        var game = _project.Play();
        game.Input.Send(new(Key.M, 1));
        game.Run(3);
        Assert.Equal([false, true], game.World.All<Widget>().Select(widget => widget.Visible));
    }

    [Fact]
    public void Extending_a_widget_changes_adds_and_removes_elements_by_name_and_takes_a_plugins_kind()
    {
        var game = _project.Write("Base.widget.yaml", Hud).Write("Hud.widget.yaml", """
            extends: ./Base.widget
            elements:
              Status:
                elements:
                  Coins: {fontSize: 40}
                  Health: null
                  Radar: {class: Radar, range: 9}
            """).Play();
        var hud = game.Get<Widget>("A/Hud");
        var painter = new CanvasPainter(game.World);
        painter.Paint(1, default);

        Assert.Equal(["Status", "Coins", "Radar"], hud.Tree.ByName.Keys);
        Assert.Equal((40, "Coins: 0"), (hud.Get<Label>("Coins").FontSize, hud.Get<Label>("Coins").ShownText));
        Assert.Equal(new(18), painter.Canvas.Shapes[^1].Area.Size);
    }

    [Fact]
    public void It_follows_a_live_edit_of_its_file_and_keeps_what_the_game_has_changed()
    {
        var game = _project.Play();
        var hud = game.Get<Widget>("A/Hud");
        var (bar, added) = (hud.Get<Bar>("Health"), hud.Get<Panel>("Status").Add("Extra", new Label()));
        bar.Value = 0.25f;
        hud.SetValue("coins", 3);

        _project.Write("Hud.widget.yaml", Hud.Replace("\"Coins", "\"Gold").Replace("Bar", "Bar, value: 0.9, cornerRadius: 1")).Cook();
        game.Reload();
        game.Run(1);

        Assert.Equal((0.25f, 1), (bar.Value, bar.CornerRadius));
        Assert.Equal("Gold: 3", hud.Get<Label>("Coins").ShownText);
        Assert.Same(added, hud.Get<Label>("Extra"));
    }

    [Theory]
    [InlineData("elements: {A: {class: »Lable}}", 1201, "Label")]
    [InlineData("elements: {A: {class: Bar, value: »2}}", 1205, "value")]
    [InlineData("»elements: {A: {class: Panel, elements: {A: {class: Bar}}}}", 1218, "Two elements are called 'A'")]
    public void A_mistake_in_a_widget_is_a_cook_error(string yaml, int code, string words) =>
        _project.Refuses("Hud.widget.yaml", yaml, code, words);

    [Theory]
    [InlineData("{»Gaol: {text: Win}}", 1210, "There is no inherited 'Gaol'. Did you mean 'Goal'?")]
    [InlineData("{Box: {elements: {»Helth: {value: 1}}}}", 1210, "Did you mean 'Health'?")]
    [InlineData("{Ammunition: »{text: Win}}", 1207, "needs a 'class'")]
    public void A_misspelt_inherited_element_is_told_from_a_new_one(string elements, int code, string words) => _project
        .Write("Base.widget.yaml", "elements: {Goal: {class: Label}, Box: {class: Panel, elements: {Health: {class: Bar}}}}")
        .Refuses("Other.widget.yaml", $"extends: ./Base.widget\nelements: {elements}", code, words);

    [Theory]
    [InlineData("'Score: {scor}'")]
    [InlineData("./Words.strings#score")]
    [InlineData("{key: ./Words.strings#score, values: {name: Ada}}")]
    public void A_misspelt_placeholder_is_a_warning_at_the_text_that_has_it(string text)
    {
        var warning = Assert.Single(_project.Write("Words.strings.yaml", "languages: {en: {score: '{scor}'}}")
            .Write("Base.widget.yaml", $$"""
                values: {score: 0}
                elements: {Box: {class: Panel, elements: {A: {class: Label, text:
                  {{text}} } } } }
                """)
            .Write("Other.widget.yaml", "extends: ./Base.widget\nelements: {B: {class: Label, text: '{score}'}}")
            .Cook().Diagnostics);

        Assert.Equal(
            "content-src/Base.widget.yaml(3,3): warning GAL1231: The placeholder {scor} has no entry under 'values'. Did you mean 'score'?",
            warning.ToString());
    }

    [Fact]
    public void Setting_a_misspelt_value_from_code_warns_once()
    {
        var hud = _project.Write("Hud.widget.yaml", "values: {score: 0}").Play().Get<Widget>("A/Hud");
        hud.SetValue("scor", 1);
        hud.SetValue("scor", 2);
        hud.SetValue("another", 3);
        Assert.EndsWith("has no value 'scor'. Did you mean 'score'?", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_draw_that_throws_is_reported_once_and_leaves_the_game_as_it_would_be_with_no_window()
    {
        _project.Write("Main.level.yaml", "actors: {A: {class: Clumsy}}");
        var (drawn, headless) = (_project.Play(), _project.Open());
        var painter = new CanvasPainter(drawn.World);
        for (var tick = 0; tick < 3; tick++)
        {
            painter.Paint(1, default);
            drawn.Tick();
        }
        Assert.Contains("Draw of actor 'A'", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
        Assert.Equal(WorldState.Hash(headless.Run(3).World), WorldState.Hash(drawn.World));
    }

    [Fact]
    public void Debug_messages_last_their_time_and_replace_those_with_their_key()
    {
        var game = _project.Write("Main.level.yaml", "actors: {}").Play();
        var painter = new CanvasPainter(game.World);
        game.World.Debug.Print("old", key: "speed");
        game.World.Debug.Print("new", 0.5f, key: "speed");
        game.Run(29);
        painter.Paint(1, default);
        Assert.Equal("new", painter.Canvas.TextOf(Assert.Single(painter.Canvas.Shapes.ToArray())).ToString());
        game.Run(1);
        painter.Paint(1, default);
        Assert.Equal(0, painter.Canvas.Shapes.Length);
    }

    public void Dispose() => _project.Dispose();

    public sealed class Radar : WidgetElement
    {
        [Property] public float Range { get; set; }

        protected override void Draw(Canvas canvas, Rect area) => canvas.FillCircle(area.Center, Range, Color.White);
    }

    public sealed class Clumsy : Actor, ICanvasDrawer
    {
        [Property] public int Ticks { get; set; }

        public void Draw(Canvas canvas) => throw new InvalidOperationException("Dropped the brush.");

        protected override void Tick(float deltaTime) => Ticks++;
    }
}
