using System.Net;
using System.Net.Sockets;
using Galley.Cooker.Pipeline;

namespace Galley.Cli.Tests;

public sealed class RemoteCacheTests : IDisposable
{
    private const int Assets = 17;

    private readonly List<ScratchProject> _clones = [];

    public void Dispose() => _clones.ForEach(clone => clone.Dispose());

    [SkippableFact]
    public void A_second_clone_cooks_nothing_and_gets_the_same_bytes_even_if_the_first_had_cooked_before()
    {
        using var server = new Nginx();
        var (first, second) = (Clone(), Clone());
        first.Cook();
        Assert.Empty(CookWith(first, server.Url()).Diagnostics);

        var report = second.Settings($"include: ['**']\nremoteCache: {server.Url()}").Cook();

        Assert.Equal((0, Assets), (report.Cooked.Count, report.Cached));
        Assert.Equal(ScratchFolder.Snapshot(first.BuildFolder), ScratchFolder.Snapshot(second.BuildFolder));
    }

    [SkippableFact]
    public void Shards_share_the_work_and_a_last_cook_assembles_it()
    {
        using var server = new Nginx();
        var shares = Enumerable.Range(1, 3)
            .Select(
                shard => (int)Clone()
                    .Galley("cook", "--json", "--remote-cache", server.Url(), "--shard", $"{shard}/3")
                    .Exits(0).Json["cooked"]!)
            .ToList();

        Assert.All(shares, share => Assert.InRange(share, 1, Assets - 2));
        Assert.All(_clones, clone => Assert.False(Directory.Exists(clone.BuildFolder)));
        var last = CookWith(Clone(), server.Url());
        Assert.Equal((0, Assets), (last.Cooked.Count, last.Cached));
    }

    [SkippableFact]
    public void Read_only_puts_nothing_and_a_token_is_sent_but_never_shown()
    {
        using var server = new Nginx();
        Clone().Galley("cook", "--remote-cache", server.Url(), "--remote-cache-read-only").Exits(0);
        Assert.Empty(server.Entries);

        using var refused = ProgramRun.Start(
            "Galley.Cli", Clone().Root, ["cook", "--remote-cache", server.Url("private")], ("GALLEY_CACHE_TOKEN", "not-the-token"));
        using var allowed = ProgramRun.Start(
            "Galley.Cli", Clone().Root, ["cook", "--remote-cache", server.Url("private")], ("GALLEY_CACHE_TOKEN", Nginx.Token));

        Assert.Contains("HTTP 401; check GALLEY_CACHE_TOKEN", refused.Exits(0).Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("not-the-token", refused.Errors + refused.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", allowed.Exits(0).Errors, StringComparison.Ordinal);
        Assert.NotEmpty(server.Entries);
    }

    [SkippableFact]
    public void A_corrupt_broken_dead_or_silent_server_costs_one_warning()
    {
        using var server = new Nginx();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var sound = Clone();
        CookWith(sound, server.Url());
        var (entries, random) = (server.Entries.Order(StringComparer.Ordinal).ToList(), new Random(2));
        var swapped = File.ReadAllBytes(entries[0]);
        foreach (var (index, entry) in entries.Index())
            File.WriteAllBytes(entry, index % 2 == 1 ? swapped : Fuzzing.Mutate(File.ReadAllBytes(entry), random));

        string[] urls = [server.Url(), server.Url("broken"), $"http://127.0.0.1:{Nginx.FreePort()}/", $"http://{silent.LocalEndpoint}/"];
        foreach (var url in urls)
        {
            var clone = Clone();
            var warning = Assert.Single(CookWith(clone, url).Diagnostics);
            Assert.Equal(("GAL1802", false), (warning.Code, warning.IsError));
            Assert.Equal(ScratchFolder.Snapshot(sound.BuildFolder), ScratchFolder.Snapshot(clone.BuildFolder));
        }
    }

    [Theory]
    [InlineData("1.0")]
    [InlineData("1.1")]
    public void A_server_that_closes_each_connection_unannounced_is_as_good_as_any(string version)
    {
        using var server = new OneShotServer(version);
        Assert.Empty(CookWith(Clone(), server.Url).Diagnostics);

        var second = CookWith(Clone(), server.Url);

        Assert.Empty(second.Diagnostics);
        Assert.Equal(Assets, second.Cached);
    }

    private static CookReport CookWith(ScratchProject project, string url) => Cook.Run(project.Options with { RemoteCache = url });

    private ScratchProject Clone()
    {
        var project = new ScratchProject()
            .Settings("include: ['**']")
            .Write("Kit.gltf", TinyAssets.Gltf(image: TinyAssets.DataUri(TinyAssets.Tga(99))))
            .Write("Base.actor.yaml", "components: {Body: {class: MeshCollider, mesh: ./Kit.gltf}}")
            .Write("Main.level.yaml", "actors: {A: {extends: ./Base.actor}}");
        for (byte shade = 0; shade < 12; shade++) project.Write($"T{shade}.tga", TinyAssets.Tga(shade));
        _clones.Add(project);
        return project;
    }
}
