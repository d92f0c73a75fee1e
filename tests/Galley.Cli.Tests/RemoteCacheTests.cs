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

    [Fact]
    public void A_store_that_answers_403_for_a_missing_key_and_needs_a_query_is_as_good_as_any()
    {
        const string Query = "?sv=2&sig=a%2Fb%2B%3D";
        using var store = new ScriptedStore { Missing = HttpStatusCode.Forbidden };
        store.Refuses = request => request.RawUrl!.StartsWith("/team/", StringComparison.Ordinal)
            && request.RawUrl.EndsWith(Query, StringComparison.Ordinal) ? null : new(400);
        var url = store.Url + "team" + Query;
        var reader = Clone();
        Assert.Empty(Cook.Run(reader.Options with { RemoteCache = url, RemoteCacheReadOnly = true }).Diagnostics);
        Assert.Empty(CookWith(reader, url).Diagnostics);
        Assert.Equal(Assets, CookWith(Clone(), url).Cached);
        Assert.DoesNotContain("sig=", File.ReadAllText(Path.Combine(reader.Options.Project.Work, "state")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(403, null, "<Code>SignatureDoesNotMatch</Code>")]
    [InlineData(429, "3600", "")]
    [InlineData(503, null, "")]
    public void A_refusal_that_does_not_pass_costs_one_warning_which_hides_the_query(int status, string? retryAfter, string body)
    {
        using var store = new ScriptedStore { Refuses = _ => new(status, retryAfter, body) };
        var warning = Assert.Single(CookWith(Clone(), store.Url + "?secret").Diagnostics);
        Assert.Contains($"answered HTTP {status}", warning.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(429, "1", 40)]
    [InlineData(503, null, 7)]
    public void A_busy_server_is_asked_again(int status, string? retryAfter, int every)
    {
        var requests = 0;
        using var store = new ScriptedStore { Refuses = _ => requests++ % every == 0 ? new(status, retryAfter) : null };
        Assert.Empty(CookWith(Clone(), store.Url).Diagnostics);
        Assert.Equal(Assets, CookWith(Clone(), store.Url).Cached);
    }

    [Theory]
    [InlineData("PUT", "refused an upload")]
    [InlineData("GET", "answered HTTP 401")]
    [InlineData("", "read-only", "--remote-cache-read-only")]
    public void A_shard_that_could_not_upload_fails(string refused, string words, params string[] options)
    {
        using var store = new ScriptedStore { Refuses = request => request.HttpMethod == refused ? new(401) : null };
        var run = Clone().Galley(["cook", "--json", "--remote-cache", store.Url, "--shard", "1/2", .. options]).Exits(1);
        var error = Assert.Single(run.Json["diagnostics"]!.AsArray())!;
        Assert.Equal(("error", "GAL1802"), ((string?)error["severity"], (string?)error["code"]));
        Assert.Contains(words, (string)error["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shard_uploads_what_it_had_cooked_before_and_succeeds_when_the_server_has_it_all()
    {
        using var store = new ScriptedStore();
        var warm = Clone();
        CookWith(warm, store.Url);
        store.Entries.Clear();
        foreach (var index in (int[])[1, 2])
            Assert.Empty(Cook.Run(warm.Options with { RemoteCache = store.Url, Shard = new(index, 2) }).Diagnostics);
        Assert.Equal(Assets, CookWith(Clone(), store.Url).Cached);
        Assert.Empty(Cook.Run(Clone().Options with { RemoteCache = store.Url, Shard = new(1, 2) }).Diagnostics);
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
