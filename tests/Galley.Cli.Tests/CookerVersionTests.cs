namespace Galley.Cli.Tests;

public sealed class CookerVersionTests
{
    [Fact]
    public void Another_build_of_the_cooker_cooks_everything_again()
    {
        using var project = new ScratchProject().Write("Main.level.yaml", "");
        using var tool = new ScratchFolder();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => !file.Contains("CodeAnalysis")))
            tool.CopyIn(file, Path.GetFileName(file));
        Assert.Equal(1, Cook());
        Assert.Equal(0, Cook());

        // The compiler makes a module's id from its code.
        var cooker = typeof(Cooker.Pipeline.Cook).Module;
        var bytes = File.ReadAllBytes(tool.PathOf(cooker.Name));
        bytes[bytes.AsSpan().IndexOf(cooker.ModuleVersionId.ToByteArray())] ^= 1;
        tool.WriteFile(cooker.Name, bytes);
        Assert.Equal(1, Cook());

        int Cook()
        {
            using var run = new ProgramRun(project.Root, ["dotnet", tool.PathOf("Galley.Cli.dll"), "cook", "--json"]);
            return (int)run.Exits(0).Json["cooked"]!;
        }
    }
}
