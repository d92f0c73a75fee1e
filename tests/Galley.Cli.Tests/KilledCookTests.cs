using System.Diagnostics;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Tests;

public sealed class KilledCookTests
{
    private const int Textures = 12;

    [Fact]
    public void A_cook_killed_at_any_moment_leaves_a_whole_build_that_verifies_and_plays()
    {
        using var project = new ScratchProject()
            .Settings("include: ['*.tga']\nimport: [{match: '**', compression: none}]\npackages: [{name: odd, match: '*1.tga'}]");
        Edit(project, 0);
        var clock = Stopwatch.StartNew();
        project.Galley("cook").Exits(0);
        var (random, duration, killed) = (new Random(4), clock.Elapsed, 0);

        for (var version = 1; killed < 50; version++)
        {
            Edit(project, version);
            var before = Directory.GetFiles(project.BuildFolder);
            using var cook = project.Start("cook");
            // Writing the build takes a sliver of the cook, so every other kill is aimed at it.
            if (version % 2 == 0) SpinWait.SpinUntil(() => cook.HasExited || Directory.GetFiles(project.BuildFolder).Except(before).Any());
            Thread.Sleep(version % 2 == 0 ? TimeSpan.FromMilliseconds(random.Next(15)) : duration * random.NextDouble());
            killed += cook.HasExited ? 0 : 1;
            cook.Kill();

            using var build = Build.Open(project.BuildFolder);
            Assert.Equal(Textures + 1, BuildCheck.Verify(build, new([build])));
            using var game = Game.Open(new(project.BuildFolder));
            var shown = int.Parse(game.Run(1).World.All<Actor>().Single().Tags.Single(), System.Globalization.CultureInfo.InvariantCulture);
            Assert.All(
                Enumerable.Range(0, Textures),
                number => Assert.Equal(128 + shown, game.World.Assets.Load<Texture>($"/Game/T{number}.tga").Width));
        }

        project.Cook();
        using var clean = new ScratchProject();
        clean.CopyIn(project.PathOf("content-src"), "content-src");
        clean.CopyIn(project.PathOf("cook.yaml"), "cook.yaml");
        clean.Cook();
        Assert.Equal(ScratchFolder.Snapshot(clean.BuildFolder), ScratchFolder.Snapshot(project.BuildFolder));
    }

    [SkippableFact]
    public void Ctrl_c_stops_a_cook_cleanly()
    {
        Needs.Program("kill");
        using var project = new ScratchProject().Settings("include: ['*.tga']\nimport: [{match: '**', quality: best}]");
        for (byte number = 0; number < 200; number++) project.Write($"T{number}.tga", TinyAssets.Tga(number, 256, noisy: true));
        using var cook = new ProgramRun(
            project.Root, ["env", "--default-signal", "dotnet", Path.Combine(AppContext.BaseDirectory, "Galley.Cli.dll"), "cook"]);
        cook.WaitFor("cooked /Game/");
        cook.Signal("INT");
        Assert.Contains("Stopped.", cook.Exits(1).Errors, StringComparison.Ordinal);
        Assert.False(Directory.Exists(project.BuildFolder));
    }

    // The version is in every asset, so a mixture of two builds would show.
    private static void Edit(ScratchProject project, int version)
    {
        project.Write("Main.level.yaml", $"actors: {{A: {{tags: [{version}]}}}}");
        for (byte number = 0; number < Textures; number++)
            project.Write($"T{number}.tga", TinyAssets.Tga(number, 128 + version, noisy: true));
    }
}
