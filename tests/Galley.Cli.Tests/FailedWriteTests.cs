namespace Galley.Cli.Tests;

public sealed class FailedWriteTests
{
    [SkippableFact]
    public void A_cook_that_runs_out_of_room_within_a_package_leaves_the_last_build_and_the_next_one_succeeds()
    {
        const string Rules = "include: ['*.tga']\nimport: [{match: '**', compression: none}]";
        using var project = new ScratchProject().Settings(Rules);
        project.Write("Main.level.yaml", "actors: {Old: }").Cook();
        project.Write("Main.level.yaml", "actors: {New: }");
        for (byte number = 0; number < 16; number++) project.Write($"T{number}.tga", TinyAssets.Tga(number, 128, noisy: true));

        // A cap on a file's size stands in for the disk: each texture fits, and their package does not.
        const string Capped = "trap '' XFSZ; ulimit -f 400; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" cook";
        using var cook = new ProgramRun(
            project.Root, [Needs.Program("bash"), "-c", Capped, Path.Combine(AppContext.BaseDirectory, "Galley.Cli.dll")]);
        Assert.Matches(@"error GAL1801: .*gpak is too large for its file system", cook.Exits(1).Errors);
        Assert.Contains("cooked /Game/T15.tga", cook.Output + cook.Errors, StringComparison.Ordinal);

        Assert.NotNull(project.Open().World.FindActor("Old"));
        Assert.NotNull(project.Play().World.FindActor("New"));
        var mended = ScratchFolder.Snapshot(project.BuildFolder);
        project.Settings(Rules + "\noutput: clean").Cook();
        Assert.Equal(ScratchFolder.Snapshot(project.PathOf("clean")), mended);
    }
}
