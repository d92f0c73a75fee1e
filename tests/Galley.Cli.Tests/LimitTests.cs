namespace Galley.Cli.Tests;

/// <summary>Past a limit, the refusal comes within a small heap and a short time.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Settings("include: ['**']");

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Every_oversized_source_is_refused_in_one_run_with_a_small_heap()
    {
        using (var huge = File.Create(_project.PathOf("content-src/Huge.actor.yaml"))) huge.SetLength(1L << 30);
        using (var huge = File.Create(_project.PathOf("content-src/Huge.glb"))) huge.SetLength(3L << 30);
        _project.Write("Deep.actor.yaml", "tags: " + new string('[', 1_000_000))
            .Write(
                "Aliases.actor.yaml",
                string.Join(
                    '\n',
                    Enumerable.Range(1, 40)
                        .Select(level => $"k{level}: &k{level} [*k{level - 1}, *k{level - 1}, *k{level - 1}]")
                        .Prepend("k0: &k0 x")))
            .Write("Wide.tga", [.. TinyAssets.Tga()[..12], 255, 255, 255, 255, .. TinyAssets.Tga()[16..]])
            .Write("Empty.tga", [.. TinyAssets.Tga()[..12], 0, 64, 0, 64, .. TinyAssets.Tga()[16..]])
            .Write("Dense.gltf", TinyAssets.Gltf().Replace("\"count\": 3", "\"count\": 2000000000"))
            .Write("Swarm.particles.yaml", "emitters: [{capacity: 2000000000}]");

        Assert.Equal(
            [
                "Aliases.actor.yaml", "Deep.actor.yaml", "Dense.gltf", "Empty.tga",
                "Huge.actor.yaml", "Huge.glb", "Swarm.particles.yaml", "Wide.tga",
            ],
            CookUnderCap().Select(error => Path.GetFileName((string)error!["file"]!)));
    }

    [Fact]
    public void An_endless_chain_of_archetypes_is_refused()
    {
        for (var depth = 0; depth < 1200; depth++)
            _project.Write($"C{depth}.actor.yaml", depth == 0 ? "" : $"extends: ./C{depth - 1}.actor");
        Assert.All(CookUnderCap(), error => Assert.Contains("at most 1000 long", (string)error!["message"]!, StringComparison.Ordinal));
    }

    private System.Text.Json.Nodes.JsonArray CookUnderCap()
    {
        // ProgramRun fails a run that does not end.
        using var cook = ProgramRun.Start("Galley.Cli", _project.Root, ["cook", "--json"], ("DOTNET_GCHeapHardLimit", "10000000"));
        Assert.DoesNotContain("OutOfMemory", cook.Exits(1).Errors, StringComparison.Ordinal);
        return cook.Json["diagnostics"]!.AsArray();
    }
}
