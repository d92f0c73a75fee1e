using System.Text;
using Galley.Cooker.Binding;

namespace Galley.Cli.Tests;

public sealed class AccentTests
{
    [Fact]
    public void The_tool_finds_a_file_whose_name_has_its_accents_apart()
    {
        using var project = new ScratchProject()
            .Write("Café 😀 が 한.actor.yaml".Normalize(NormalizationForm.FormD), "")
            .Write("Main.level.yaml", "actors: {A: {extends: Café 😀 が 한.actor}}");
        project.Galley("cook").Exits(0);
        Assert.Contains("/Game/Café 😀 が 한.actor", project.Shipped());
    }

    [Fact]
    public void Every_letter_is_composed_as_icu_composes_it()
    {
        var letters = Enumerable.Range(0, 0xd800).Select(code => $"{(char)code}").Where(letter => letter.IsNormalized()).ToList();
        Assert.Contains(letters, letter => letter.Normalize(NormalizationForm.FormD) != letter);
        Assert.DoesNotContain(letters, letter => Accents.Compose(letter.Normalize(NormalizationForm.FormD)) != letter);
    }
}
