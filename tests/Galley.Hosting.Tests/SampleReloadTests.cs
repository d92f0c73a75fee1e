using System.Runtime.CompilerServices;
using Galley.Cooker.Output;
using Galley.Packages;

namespace Galley.Hosting.Tests;

/// <summary>It measures the heap, so nothing else may run beside it.</summary>
[CollectionDefinition(nameof(SampleReloadTests), DisableParallelization = true)]
[Collection(nameof(SampleReloadTests))]
public sealed class SampleReloadTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<GameReport> _reports = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void After_100_code_reloads_the_old_code_is_collected_and_memory_is_flat()
    {
        using var game = Open("Shooter");
        var retired = new List<WeakReference>();
        long early = 0;
        for (var reload = 1; reload <= 100; reload++)
        {
            retired.AddRange(RunAndReload(game, reload));
            if (reload == 20) early = CollectedHeap(retired);
        }
        var late = CollectedHeap(retired);

        Assert.True(retired.Count >= 100);
        Assert.DoesNotContain(retired, context => context.IsAlive);
        Assert.InRange(late - early, long.MinValue, 1 << 20);
    }

    [Theory]
    [InlineData("Hub")]
    [InlineData("HelloSphere")]
    [InlineData("CollidingPawn")]
    [InlineData("CoinCollector")]
    [InlineData("Invaders")]
    [InlineData("BlackHole")]
    [InlineData("Shooter")]
    public void Swapping_in_the_same_code_leaves_every_actor_where_it_would_have_been(string level)
    {
        using Game reloaded = Open(level), untouched = Game.Open(new(SampleGame.Build) { Level = level });
        RunAndReload(reloaded.Run(60), 1);
        reloaded.Run(60);
        untouched.Run(123);

        Assert.Equal(Places(untouched), Places(reloaded));
        Assert.DoesNotContain(_reports, report => report.IsError);

        static IEnumerable<(string, Vector3)> Places(Game game) => game.World.All<Actor>().Select(actor => (actor.Name, actor.Position));
    }

    private static long CollectedHeap(List<WeakReference> retired)
    {
        for (var round = 0; round < 20 && retired.Exists(context => context.IsAlive); round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        return GC.GetTotalMemory(forceFullCollection: true);
    }

    private Game Open(string level)
    {
        _folder.CopyIn(SampleGame.Build, "build");
        return Game.Open(new(_folder.PathOf("build")) { Level = level, IsLive = true, Report = _reports.Add });
    }

    // Bytes after the end of an assembly make it a new file with the same code, which spares a hundred compiles.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private IReadOnlyList<WeakReference> RunAndReload(Game game, int version)
    {
        game.Run(3);
        using var original = Build.Open(SampleGame.Build);
        var plan = new BuildPlan();
        foreach (var plugin in original.Manifest.Plugins)
        {
            byte[] image = [.. File.ReadAllBytes(original.PathOf(plugin.Files[0])), .. BitConverter.GetBytes(version)];
            plan.AddPlugin(PluginSource.Beside(plugin.Name, [_folder.WriteFile($"{plugin.Name}.dll", image)]), Digest.OfFile);
        }
        var manifest = plan.ToManifest(original.Manifest.Name, BuildKind.Game) with
        {
            Packages = original.Manifest.Packages,
            Settings = original.Manifest.Settings,
        };
        var writer = new BuildWriter(_folder.PathOf("build"), journal: null, new());
        writer.Write(plan, manifest, CancellationToken.None);
        writer.Sweep(manifest);
        return game.Reload()!.Retired;
    }
}
