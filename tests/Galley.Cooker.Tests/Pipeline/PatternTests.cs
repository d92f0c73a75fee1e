namespace Galley.Cooker.Tests.Pipeline;

public sealed class PatternTests
{
    [Theory]
    [InlineData("include: ['**/*.yaml']", "/Game/Props/Wood.material")]
    [InlineData("include: ['**/*.material.yaml']", "/Game/Props/Wood.material")]
    [InlineData("include: [Props]\nexclude: ['Props/*.yaml']", "/Game/Props/Wood.tga")]
    public void A_pattern_that_ends_in_yaml_matches_no_other_file(string settings, string shipped)
    {
        using var project = new ScratchProject();
        project.Write("Props/Wood.material.yaml", "").Write("Props/Wood.tga", TinyAssets.Tga()).Settings(settings).Cook();
        Assert.Equal([shipped], project.Shipped());
    }
}
