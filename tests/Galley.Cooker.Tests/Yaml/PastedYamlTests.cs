namespace Galley.Cooker.Tests.Yaml;

public sealed class PastedYamlTests
{
    [Theory]
    [InlineData("class:»\u00a0Actor\ntags: [a]\n", "no-break")]
    [InlineData("»```yaml\ntags: [a]\n```\n", "Markdown fence")]
    [InlineData("class: Actor\ntags: [a]\ncomponents:\n»\tBody:\n\t\tclass: BoxCollider\n", "has a tab")]
    public void What_a_web_page_or_an_editor_slips_in_is_named_at_its_place(string yaml, string words)
    {
        using var project = new ScratchProject();
        project.Refuses("A.actor.yaml", yaml, 1101, words);
    }
}
