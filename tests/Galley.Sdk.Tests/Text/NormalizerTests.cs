using System.Text;

namespace Galley.Sdk.Tests.Text;

/// <summary>The tests have ICU, which the programs do not, so it gives the right answers.</summary>
public sealed class NormalizerTests
{
    // Characters that a later Unicode added are left out, since the machine's ICU may know more than the table.
    private static readonly string[] Known =
    [
        .. Enumerable.Range(0x20, 0x30000)
            .Where(code => !CanonicalForms.IsStable(code) || code is < 0x800 or (>= 0x1E00 and < 0x2000))
            .Select(char.ConvertFromUtf32),
    ];

    [Fact]
    public void Every_character_is_normalised_as_by_icu_whole_or_in_parts()
    {
        Assert.NotEqual("é", "é".Normalize(NormalizationForm.FormD));
        Assert.DoesNotContain(Known, letter => Normalizer.Normalize(letter) != letter.Normalize());
        Assert.DoesNotContain(Known, letter => Normalizer.Normalize(letter.Normalize(NormalizationForm.FormD)) != letter.Normalize());
    }

    [Fact]
    public void Seeded_runs_of_letters_and_marks_are_normalised_as_by_icu()
    {
        var random = new Random(1);
        const string Common = "aeouAαω\u0300\u0301\u0302\u0308\u0313\u031B\u0323\u0327\u0345가각\u1100\u1161\u11A8か\u3099";
        string[] common = [.. Common.Select(letter => $"{letter}")];
        for (var round = Fuzzing.Rounds(20_000); round > 0; round--)
        {
            var text = string.Concat(Enumerable.Range(0, 6).Select(_ => random.GetItems(random.Next(4) == 0 ? Known : common, 1)[0]));
            Assert.Equal(text.Normalize(), Normalizer.Normalize(text));
        }
    }

    [Fact]
    public void Layout_joins_accents_and_allocates_nothing_once_it_is_warm()
    {
        var (layout, font) = (new TextLayout(), BuiltInFont.Create());
        layout.Arrange(font, "Café Tür");
        var composed = layout.Glyphs.ToArray();
        for (var round = 0; round < 3; round++) layout.Arrange(font, "Cafe\u0301 Tu\u0308r");
        Assert.Equal(composed, layout.Glyphs.ToArray());

        var before = GC.GetAllocatedBytesForCurrentThread();
        layout.Arrange(font, "Cafe\u0301 Tu\u0308r");
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Text_that_code_sets_is_shown_composed_across_its_placeholders()
    {
        using var project = new ScratchProject().Write("Main.level.yaml", "actors: {A: {components: {T: {class: TextRenderer}}}}");
        var sign = project.Play().World.All<TextRenderer>().Single();
        sign.Text = ((LocalizedText)"Tu\u0308r {letter}\u0301").With("letter", "e");
        Assert.Equal("Tür é", sign.ShownText);
    }

    [Fact]
    public void Placeholders_cannot_multiply_a_text_without_end()
    {
        var text = string.Concat(Enumerable.Repeat("{a}", 100_000));
        Assert.InRange(Placeholders.Fill(text, new() { ["a"] = new('x', 100_000) }, null).Length, 1_000_000, 1_500_000);
    }
}
