namespace Galley.Cli.Tests;

public sealed class JsonFailureTests
{
    [Theory]
    [InlineData("inspect")]
    [InlineData("explain")]
    [InlineData("why")]
    public void A_command_that_fails_still_writes_one_document(string command)
    {
        using var project = new ScratchProject();
        project.Write("Main.level.yaml", "").Cook();
        var run = project.Galley(command, "/Game/Gone.actor", "--json").Exits(1);
        Assert.Contains("/Game/Gone.actor", (string)run.Json["error"]!, StringComparison.Ordinal);
    }
}
