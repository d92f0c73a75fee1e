using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Tests.Fonts;

/// <summary>Tiny.ttf has only A, B, C and a smiling face, and the built-in font lacks the face.</summary>
public sealed class FallbackTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Tiny.ttf", TinyFonts.TrueType(TinyFonts.OldKerning));

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Each_letter_comes_from_the_first_font_that_has_it_on_the_first_fonts_baseline()
    {
        _project.Write("Ui.font.yaml", "font: ./Tiny.ttf\nfallbacks: [./Inner.font.yaml]")
            .Write("Inner.font.yaml", "fallbacks: [./Tiny.ttf]");
        Sign("AB, font: ./Ui.font");
        var (assets, layout) = (_project.Play().World.Assets, new TextLayout());
        var font = assets.Load<Font>("/Game/Ui.font");

        layout.Arrange(font, "ABzAЖ");

        Assert.Equal([assets.Load<Font>("/Game/Tiny.ttf"), assets.Load<Font>(BuiltInFont.Id)], font.Faces);
        Assert.Equal([0, 0, 1, 0, 0], layout.Glyphs.ToArray().Select(placed => placed.Face));
        Assert.Equal((0.375f, Font.FallbackGlyph), (layout.Glyphs[1].Position.X, layout.Glyphs[4].Glyph));
        Assert.All(layout.Glyphs.ToArray(), placed => Assert.Equal(0.75f, placed.Position.Y));
    }

    [Fact]
    public void A_font_file_may_extend_another_and_add_to_its_fallbacks()
    {
        _project.Write("Base.font.yaml", "").Write("Ui.font.yaml", "extends: ./Base.font\nfallbacks+: [./Tiny.ttf]");
        Sign("z😀, font: ./Ui.font");
        Assert.Empty(_project.Cook().Diagnostics);
        Assert.Equal(2, _project.Open().World.Assets.Load<Font>("/Game/Ui.font").Faces.Length);
    }

    [Theory]
    [InlineData("fallbacks: [»./A.font]", 1304, "cycle")]
    [InlineData("font: »./A.font", 1304, "cycle")]
    [InlineData("fallbacks: [»./Tinny.ttf]", 1301, "Tiny.ttf")]
    [InlineData("fallbacks: [»/Engine/Cube]", 1302, "Font")]
    [InlineData("»ascent: 2", 1203, "ascent")]
    [InlineData("extends: »./Tiny.ttf", 1302, "under 'font'")]
    public void A_mistake_is_reported_at_its_line(string yaml, int code, string words) =>
        _project.Refuses("A.font.yaml", yaml, code, words);

    [Fact]
    public void A_cycle_through_several_files_is_one_error() => _project.Write("B.font.yaml", "font: ./A.font")
        .Refuses("A.font.yaml", "fallbacks: [»./B.font]", 1304, "/Game/A.font -> /Game/B.font -> /Game/A.font");

    [Theory]
    [InlineData("wOFF", "WOFF ")]
    [InlineData("wOF2", "WOFF2")]
    [InlineData("ttcf", "TTC")]
    public void Another_container_gets_advice(string signature, string name) =>
        _project.Settings("include: ['**']").Refuses("Web.ttf", $"»{signature}....", 1651, name, "to .ttf");

    [Fact]
    public void A_text_gets_one_warning_at_its_line_however_many_inherit_it()
    {
        _project.Write("Sign.actor.yaml", "components:\n  T:\n    class: TextRenderer\n    text: \"Жж Ж\\t{имя} e\\u0301\\u200B\"")
            .Write("Main.level.yaml", "actors: {A: {extends: ./Sign.actor}, B: {extends: ./Sign.actor}}");
        var warning = Assert.Single(Warnings());
        Assert.Equal(new("content-src/Sign.actor.yaml", 4, 11), warning.At);
        Assert.Contains(": Ж (U+0416), ж (U+0436). ", warning.Message);
    }

    [Fact]
    public void A_widget_is_checked_in_each_labels_own_font_with_its_first_values()
    {
        _project.Write("W.widget.yaml", """
            font: ./Tiny.ttf
            values: {score: D, unused: Ж}
            elements:
              Fine: {class: Label, text: A😀}
              Own: {class: Label, text: Dz, font: /Engine/Font}
              Box: {class: Panel, elements: {Score: {class: Button, text: "A{score}"}}}
            """).Write("Plain.widget.yaml", "extends: ./W.widget\nfont: /Engine/Font");
        Assert.Equal(
            [("content-src/Plain.widget.yaml", 2), ("content-src/W.widget.yaml", 6)],
            Warnings().Select(warning => (warning.At.File, warning.At.Line)));
    }

    [Fact]
    public void Each_language_of_a_table_gets_one_warning_at_its_first_text_that_lacks_a_letter()
    {
        _project.Write("Ui.strings.yaml", """
            languages:
              en: {a: Open, b: "Cafe\u0301", c: x}
              ru:
                a: OK
                b: Открыть
                c: Да
              el: {a: x, b: x, c: Ναι}
            """).Write("W.widget.yaml", "elements: {A: {class: Label, text: ./Ui.strings#a}, B: {class: Label, text: ./Ui.strings#b}}");
        Sign("./Ui.strings#b");
        var warnings = Warnings();
        Assert.Equal(
            [new("content-src/Ui.strings.yaml", 5, 8), new("content-src/Ui.strings.yaml", 7, 23)], warnings.Select(found => found.At));
        Assert.Contains("'b' and 1 more in the language 'ru'", warnings[0].Message);
        Assert.Equal("Café", _project.Open().World.Assets.Load<StringTable>("/Game/Ui.strings").Languages["en"]["b"]);
    }

    [Fact]
    public void After_each_edit_the_warnings_are_those_of_a_cold_cook()
    {
        const string Table = "languages: {en: {a: A}}";
        _project.Write("Ui.font.yaml", "font: ./Tiny.ttf").Write("Ui.strings.yaml", Table)
            .Write("W.widget.yaml", "font: ./Ui.font\nelements: {A: {class: Label, text: ./Ui.strings#a}}");
        Sign("B, font: ./Ui.font");
        (Action Edit, int Count)[] steps =
        [
            (() => Sign("C, font: ./Ui.font"), 0),
            (() => Sign("😀, font: ./Ui.font, fontSize: 2"), 0),
            (() => _project.Write("Tiny.ttf", TinyFonts.Cff()), 0),
            (() => Sign("z, font: ./Ui.font"), 1),
            (() => Sign("  z, font: ./Ui.font"), 1),
            (() => _project.Write("Ui.strings.yaml", Table.Replace("a: A", "a: y")), 2),
            (() => _project.Write("Ui.strings.yaml", "\n" + Table.Replace("a: A", "a: y")), 2),
            (() => _project.Write("Ui.font.yaml", "font: ./Tiny.ttf\nfallbacks: [/Engine/Font]"), 0),
        ];
        Assert.Empty(Warnings());
        foreach (var (edit, count) in steps)
        {
            edit();
            var (edited, warm) = (Warnings(), Warnings());
            Directory.Delete(_project.Options.Project.Work, recursive: true);
            var cold = Warnings();
            Assert.Equal(count, cold.Count);
            Assert.Equal(cold, edited);
            Assert.Equal(cold, warm);
        }
    }

    [Fact]
    public void A_changed_font_file_brings_the_warning_and_cooks_nothing_else()
    {
        Sign("😀, font: ./Tiny.ttf");
        Assert.Empty(Warnings());
        var report = _project.Write("Tiny.ttf", TinyFonts.Mapping('Ж')).Cook();
        Assert.Equal(["/Game/Tiny.ttf"], report.Cooked);
        Assert.Equal("GAL1232", Assert.Single(report.Diagnostics).Code);
    }

    [Fact]
    public void An_old_Macintosh_font_with_no_space_has_its_letters_and_draws_no_box_between_them()
    {
        var layout = new TextLayout();
        layout.Arrange(TinyFonts.Cook(TinyFonts.MacRoman()), "Ä Ç");
        Assert.Equal([new(1, new(0, 0.75f)), new(3, new(0.75f, 0.75f))], layout.Glyphs.ToArray());
    }

    [Fact]
    public void A_font_keeps_a_sign_that_normalising_replaces()
    {
        var font = TinyFonts.Cook(TinyFonts.Mapping('\u2126'));
        var layout = new TextLayout();
        layout.Arrange(font, "\u2126A");
        Assert.Equal(layout.Glyphs[1].Glyph, layout.Glyphs[0].Glyph);
    }

    [Fact]
    public void A_letter_that_no_font_has_whole_is_drawn_from_its_parts_in_any_fonts()
    {
        _project.Write("Tiny.ttf", TinyFonts.Mapping('\u0323')).Write("Ui.font.yaml", "fallbacks: [./Tiny.ttf]");
        Sign("ẹ, font: ./Ui.font");
        Assert.Empty(Warnings());
        var layout = new TextLayout();
        layout.Arrange(_project.Open().World.Assets.Load<Font>("/Game/Ui.font"), "ẹ");
        Assert.Equal([0, 1], layout.Glyphs.ToArray().Select(placed => placed.Face));
    }

    private void Sign(string text) =>
        _project.Write("Main.level.yaml", "actors: {A: {components: {T: {class: TextRenderer, text: " + text + "}}}}");

    private List<Diagnostic> Warnings() => [.. _project.Cook().Diagnostics.Where(diagnostic => diagnostic.Code == "GAL1232")];
}
