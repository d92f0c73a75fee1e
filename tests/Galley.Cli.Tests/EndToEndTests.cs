namespace Galley.Cli.Tests;

/// <summary>The path of someone who has only the packed tool, outside the checkout.</summary>
public sealed class EndToEndTests(EndToEndTests.InstalledTool tool) : IClassFixture<EndToEndTests.InstalledTool>, IDisposable
{
    private readonly ScratchFolder _home = new();

    public void Dispose() => _home.Dispose();

    [SkippableFact]
    public void A_new_game_is_tested_shipped_patched_modded_and_cooked_from_a_teams_cache()
    {
        Needs.Program("sh");
        Tutorial.Follow(_home.Root, tool.Folder);

        _home.WriteFile("Gems/content-src/Gem.tga", TinyAssets.Tga(1, 256, noisy: true));
        File.AppendAllText(_home.PathOf("Gems/content-src/Gem.material.yaml"), "baseColorTexture: ./Gem.tga\n");
        Galley("Gems", "ship", "-o", "../release");
        Assert.DoesNotContain(Directory.GetFiles(_home.PathOf("release"), "*", SearchOption.AllDirectories), IsForAuthorsOnly);
        _home.WriteFile("Gems/content-src/Gem.tga", TinyAssets.Tga(2, 256, noisy: true));
        using var server = new Nginx();
        Galley("Gems", "cook", "--remote-cache", server.Url());
        Galley("Gems", "patch", "../release", "build", "-o", "../patch");
        var texture = (long)Galley("Gems", "inspect", "/Game/Gem.tga", "--json").Json["size"]!;
        Assert.InRange(Directory.GetFiles(_home.PathOf("patch")).Sum(file => new FileInfo(file).Length), texture, texture + 4096);

        string[] command =
            ["env", "-i", _home.PathOf("release/Gems"), "--headless", "--ticks", "5", "--mod", "patch", "--mod", "Riches/build"];
        using var shipped = new ProgramRun(_home.Root, command);
        Assert.Equal("", shipped.Exits(0).Errors);

        foreach (var part in (string[])["cook.yaml", "Directory.Build.props", "content-src", "galley-sdk", "plugins"])
            _home.CopyIn(_home.PathOf($"Gems/{part}"), $"second clone/{part}");
        Assert.Equal(0, (int)Galley("second clone", "cook", "--json", "--remote-cache", server.Url()).Json["cooked"]!);
        Assert.Equal(ScratchFolder.Snapshot(_home.PathOf("Gems/build")), ScratchFolder.Snapshot(_home.PathOf("second clone/build")));
    }

    [Fact]
    public void A_game_ships_from_a_folder_whose_name_MSBuild_would_misread()
    {
        const string Folder = "Ann's game; 100%, #1";
        _home.WriteFile($"{Folder}/cook.yaml", "name: odd");
        _home.WriteFile($"{Folder}/content-src/Main.level.yaml", "actors: {}");

        Galley(Folder, "ship", "-o", "dist");

        using var shipped = new ProgramRun(_home.Root, [_home.PathOf($"{Folder}/dist/odd"), "--headless", "--ticks", "1"]);
        Assert.Equal("", shipped.Exits(0).Errors);
        Assert.Equal([_home.PathOf(Folder)], Directory.GetFileSystemEntries(_home.Root));
    }

    [SkippableFact]
    public void Other_peoples_models_and_images_cook_and_play()
    {
        _home.CopyIn(Corpus.PathOf("gltf/kenney-platformer"), "content-src/Kenney");
        _home.CopyIn(Corpus.PathOf("gltf/khronos/Fox"), "content-src/Fox");
        _home.CopyIn(Corpus.PathOf("tga/truevision/ctc24.tga"), "content-src/Stripes.tga");
        _home.WriteFile("cook.yaml", "name: zoo");
        _home.WriteFile("content-src/Stripes.material.yaml", "baseColorTexture: Stripes.tga");
        _home.WriteFile("content-src/Zoo.level.yaml", """
            actors:
              Hero: {components: {Mesh: {class: MeshRenderer, mesh: Kenney/character.glb}}}
              Fox: {components: {Mesh: {class: MeshRenderer, mesh: Fox/Fox.gltf}}}
              Box: {components: {Mesh: {class: MeshRenderer, mesh: /Engine/Cube, material: Stripes.material}}}
            """);

        Assert.Contains("Ran 600 ticks of /Game/Zoo.level, with 3 actors", Galley(".", "play").Output, StringComparison.Ordinal);
        Assert.Equal(3, Galley(".", "inspect", "--json").Json["assets"]!.AsArray().Count(asset => (string)asset!["type"]! == "texture"));
    }

    private static bool IsForAuthorsOnly(string file) => Path.GetExtension(file) is ".cs" or ".yaml" or ".tga" or ".csproj"
        || ((string[])["Galley.Cooker", "YamlDotNet", "SharpGLTF", "StbImage", "Microsoft.CodeAnalysis"]).Any(file.Contains);

    private ProgramRun Galley(string folder, params string[] arguments) =>
        new ProgramRun(_home.PathOf(folder), [Path.Combine(tool.Folder, "galley"), .. arguments], ("DISPLAY", null)).Exits(0);

    public sealed class InstalledTool : IDisposable
    {
        private readonly ScratchFolder _scratch = new();
        private readonly Lazy<string> _folder;

        public InstalledTool() => _folder = new(Install);

        public string Folder => _folder.Value;

        public void Dispose() => _scratch.Dispose();

        // Built apart from the checkout's own output, which other tests are running from.
        private string Install()
        {
            var project = Repository.PathOf("cooker/Galley.Cli");
            Run("dotnet", "pack", project, "-c", "Release", "-o", "feed", "--artifacts-path", "artifacts", "-p:RunAnalyzers=false");
            Run("dotnet", "tool", "install", "Galley.Cli", "--tool-path", "tool", "--source", _scratch.PathOf("feed"));
            return _scratch.PathOf("tool");
        }

        private void Run(params string[] command)
        {
            using var run = new ProgramRun(_scratch.Root, command);
            run.Exits(0);
        }
    }
}
