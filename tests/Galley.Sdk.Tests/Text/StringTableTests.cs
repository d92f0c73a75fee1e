using Galley.Hosting;

namespace Galley.Sdk.Tests.Text;

public sealed class StringTableTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(StringTableTests))
        .Settings("language: fr")
        .Write("Ui.strings.yaml", """
            languages:
              de: {title: Grüße, hello: "Hallo, {name}!"}
              de-AT: {title: Servus}
              fr: {title: Salut, hello: "Bonjour, {name} !"}
            """)
        .Write("Main.level.yaml", """
            actors:
              Sign: {class: Greeter, components: {Text: {class: TextRenderer, text: ./Ui.strings#title}}}
            """);

    [Theory]
    [InlineData(null, "Salut", "Bonjour, Ada !", 0)]
    [InlineData("de-DE", "Grüße", "Hallo, Ada!", 0)]
    [InlineData("de_at", "Servus", "Hallo, Ada!", 0)]
    [InlineData("ja", "Salut", "Bonjour, Ada !", 1)]
    public void A_language_falls_back_on_its_parent_and_then_on_the_default(string? language, string title, string hello, int warnings)
    {
        var game = _project.Play(options => options with { Language = language });
        var sign = game.Get<Greeter>("Sign");
        Assert.Equal(title, WorldDump.Describe(sign).MapAt("components").MapAt("Text")["text"].AsText());
        Assert.Equal(hello, game.World.Localize(sign.Greeting.With("name", "Ada")));
        Assert.Equal(warnings, _project.Reports.Count);
    }

    [Fact]
    public void Shown_text_follows_a_change_of_language()
    {
        var game = _project.Play();
        var text = game.Get<TextRenderer>("Sign/Text");
        Assert.Equal("Salut", text.ShownText);
        game.World.Language = "de";
        Assert.Equal("Grüße", text.ShownText);
    }

    [Fact]
    public void A_key_that_code_gets_wrong_is_shown_as_itself_with_a_warning()
    {
        var text = _project.Play().Get<TextRenderer>("Sign/Text");
        text.Text = LocalizedText.FromKey("/Game/Ui.strings#nope");
        Assert.Equal("/Game/Ui.strings#nope", text.ShownText);
        Assert.Contains("'nope'", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_key_is_an_error_at_its_line() =>
        _project.Refuses("Main.level.yaml", "actors: {Sign: {class: Greeter, greeting: »./Ui.strings#helo}}", 1305, "key 'helo'",
            "'hello'");

    [Fact]
    public void A_translation_that_has_fallen_behind_is_a_warning_at_its_line()
    {
        Assert.Empty(_project.Cook().Diagnostics);
        _project.Write("Ui.strings.yaml", "languages:\n  fr: {title: A, hello: 'B {name}'}\n  de:\n    hello: C {nom}");
        Assert.Collection(
            _project.Cook().Diagnostics.Select(warning => warning.ToString()),
            warning => Assert.Contains("(3,3): warning GAL1230: 'de' has no text for title", warning, StringComparison.Ordinal),
            warning => Assert.Contains("(4,12): warning GAL1230: 'hello' has {nom} in 'de'", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_value_is_never_read_as_a_placeholder_and_other_braces_are_plain() =>
        Assert.Equal("{b} 1.5 {c} { } {", ((LocalizedText)"{a} {b} {c} { } {").With("a", "{b}").With("b", 1.5).ToString());

    public void Dispose() => _project.Dispose();

    public sealed class Greeter : Actor
    {
        [Property] public LocalizedText Greeting { get; set; } = LocalizedText.FromKey("/Game/Ui.strings#hello");
    }
}
