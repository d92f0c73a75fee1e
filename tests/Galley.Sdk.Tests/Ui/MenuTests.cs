using Galley.Hosting;

namespace Galley.Sdk.Tests.Ui;

public sealed class MenuTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject()
        .Settings("startLevel: /Game/Main.level")
        .Write("Other.level.yaml", "actors: {}")
        .Write("Menu.widget.yaml", """
            elements:
              Menu:
                class: Panel
                anchor: TopRight
                padding: [0, 0]
                gap: 0
                stack: Column
                elements:
                  One: {class: Button, size: [200, 72]}
                  Off: {class: Button, size: [200, 72], enabled: false}
                  Two: {class: Button, size: [200, 72]}
                  Close: {class: Button, size: [200, 72]}
                  Go: {class: Button, size: [200, 72], openLevel: ./Other.level}
            """)
        .Write("Main.level.yaml",
            "actors: {A: {components: {Menu: {class: Widget, layout: ./Menu.widget, onClicked: {Close: [{call: Hide}]}}}}}");

    [Theory]
    [InlineData("1 press Enter", "One")]
    [InlineData("1 press Down;1 release Down;2 press Space", "Two")]
    [InlineData("1 press Tab;2 press GamepadA", "Two")]
    [InlineData("1 axis GamepadLeftY -1;10 press GamepadA", "Two")]
    [InlineData("1 press GamepadDown;28 press GamepadA", "Close")]
    [InlineData("1 press Up;1 release Up;2 press Up;3 press Enter", "Close")]
    [InlineData("1 press LeftAlt;2 press Enter", "")]
    [InlineData("1 axis PointerX 0.86;1 axis PointerY 0.25;2 press MouseLeft;2 release MouseLeft", "Two")]
    [InlineData("1 axis PointerX 0.86;1 axis PointerY 0.15;2 press MouseLeft;3 release MouseLeft", "")]
    [InlineData("1 axis PointerX 0.86;1 axis PointerY 0.25;2 press MouseLeft;3 axis PointerY 0.05;4 release MouseLeft", "")]
    [InlineData("0 axis WindowAspect 3;1 axis PointerX 0.86;1 axis PointerY 0.25;2 press MouseLeft;3 release MouseLeft", "")]
    [InlineData("0 axis WindowAspect 3;1 axis PointerX 0.95;1 axis PointerY 0.25;2 press MouseLeft;3 release MouseLeft", "Two")]
    public void Input_chooses_the_same_button_while_paused_and_whatever_window_draws_it(string input, string chosen)
    {
        var (drawn, headless) = (Play(input), Play(input));
        var (clicks, _) = (NoteClicks(drawn), NoteClicks(headless));
        drawn.World.Paused = headless.World.Paused = true;
        var painter = new CanvasPainter(drawn.World);
        for (var tick = 0; tick < 30; tick++) painter.Paint(0.5f + drawn.Run(1).World.TickCount, default);

        Assert.Equal(chosen, string.Concat(clicks));
        Assert.Equal(chosen != "Close", drawn.World.Systems.Require<MenuSystem>().IsOpen);
        Assert.Equal(WorldState.Hash(headless.Run(30).World), WorldState.Hash(drawn.World));

        static List<string> NoteClicks(Game game)
        {
            var names = new List<string>();
            game.Get<Widget>("A/Menu").Clicked += button => names.Add(button.Name);
            return names;
        }
    }

    [Fact]
    public void A_button_opens_its_level() => Assert.Equal("/Game/Other.level", Play("0 press Up;1 press Enter").Run(2).World.LevelId);

    [Fact]
    public void The_press_that_opens_a_menu_does_not_choose_from_it()
    {
        _project.Settings("startLevel: /Game/Main.level\ninput: {actions: {Open: [Enter]}}").Write(
            "Main.level.yaml",
                "actors: {A: {components: {Menu: {class: Widget, layout: ./Menu.widget, visible: false, toggleAction: Open}}}}");
        var game = Play("2 press Enter");
        var clicks = 0;
        game.Get<Widget>("A/Menu").Clicked += _ => clicks++;
        Assert.Equal((true, 0), (game.Run(5).World.Systems.Require<MenuSystem>().IsOpen, clicks));
    }

    [Fact]
    public void A_reaction_for_a_button_that_is_not_there_is_a_cook_error() => _project.Refuses(
        "Main.level.yaml", "actors: {A: {components: {Menu: {class: Widget, layout: ./Menu.widget, onClicked: {Clos: »[]}}}}}", 1305,
            "'Close'");

    [Fact]
    public void A_reaction_that_hides_an_element_that_is_not_there_is_a_cook_error() => _project.Refuses(
        "Main.level.yaml",
        "actors: {A: {components: {Menu: {class: Widget, layout: ./Menu.widget, onClicked: {Close: [{call: Hide, element: »Clos}]}}}}}",
        1305, "'Close'");

    public void Dispose() => _project.Dispose();

    private Game Play(string input)
    {
        _project.WriteFile("input.txt", input.Replace(';', '\n'));
        return _project.Play(options => options with { InputFile = _project.PathOf("input.txt") });
    }
}
