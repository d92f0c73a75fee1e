using System.Text;

namespace Galley.Cooker.Tests.Yaml;

/// <summary>Where YamlDotNet departs from YAML 1.2, or says too little.</summary>
public sealed class ParserQuirkTests : IDisposable
{
    private readonly ScratchProject _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("actors:\n\t\n  A:\n    tags: [a]\n  \t\n  B:\n\t")]
    [InlineData("actors:\r\n  A:\r\n    tags:\r\n    - a\r\n\t\t\r\n\t# The other.\r\n  B:\r\n")]
    [InlineData("actors: {A: {tags: [a]}, B:}")]
    [InlineData("actors: {A: {tags: [a]}, B: }\n---\n---\n")]
    public void Valid_yaml_cooks_as_its_plainest_form_does(string yaml)
    {
        _project.Write("Main.level.yaml", "actors: {A: {tags: [a]}, B: }").Cook();
        var plain = ScratchFolder.Snapshot(_project.BuildFolder);
        _project.Write("Main.level.yaml", yaml).Cook();
        Assert.Equal(plain, ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Theory]
    [InlineData("tags: []\n---\n»---\nlifeSpan: 1", "one YAML document")]
    [InlineData("»\0\0\0\0\0\0\0\0", "zero byte")]
    [InlineData("tags: []\n»\0\0\0\0\0\0\0\0", "zero byte")]
    [InlineData("tags: [a]  # One»\u2028two\n", "U+2028")]
    [InlineData("tags: [a»\u0085b]\n", "U+0085")]
    [InlineData("extends: »\"Props\\Crate.actor\"", "forward slashes")]
    [InlineData("{position»:[1, 2, 3]}", "space after")]
    [InlineData("tags: [a»,\nb]", "indented")]
    public void What_the_parser_would_skip_or_garble_is_named_at_its_place(string yaml, string words) =>
        _project.Refuses("A.actor.yaml", yaml, 1101, words);

    [Fact]
    public void A_long_value_is_not_cut_in_the_middle_of_a_letter()
    {
        var error = _project.Write("A.actor.yaml", "lifeSpan: x" + string.Concat(Enumerable.Repeat("😀", 40))).CookError();
        Assert.DoesNotContain(Rune.ReplacementChar, error.Message.EnumerateRunes());
    }

    [Fact]
    public void Columns_count_as_the_compilers_do_after_a_letter_of_two_units() =>
        _project.Refuses("A.material.yaml", "# 😀\n{&😀 metallic: 1, »metalic: 1}", 1203, "metallic");
}
