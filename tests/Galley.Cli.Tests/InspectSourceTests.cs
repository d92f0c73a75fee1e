namespace Galley.Cli.Tests;

/// <summary>Finding out what a file holds, before anything uses it and while nothing cooks.</summary>
public sealed class InspectSourceTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject()
        .Write("Props/Barrel.gltf", TinyAssets.Gltf())
        .Write("Main.level.yaml", "actors: {Keg: {components: {Look: {class: MeshRenderer, mesh: ./Props/Barrel.gltf#Barrel}}}}");

    [Fact]
    public void A_source_is_shown_with_no_build_and_with_errors_in_other_content_and_in_code()
    {
        _project.Write("Broken.actor.yaml", "components: [").Write("Lamp.actor.yaml", "tags: [lit]")
            .Write("Beep.wav", TinyAssets.Wav(0.5f));
        _project.Plugin("Bad", "class {").Settings("plugins: [plugins/Bad/Bad.csproj]");

        var model = _project.Galley("inspect", "Props/Barrel.gltf", "--json").Exits(0).Json;

        Assert.Equal("""["Barrel","Muzzle"] ["Wood"] [1,1,0]""",
            string.Join(' ', new[] { "nodes", "materials", "dimensions" }.Select(key => model[key]!.ToJsonString())));
        Assert.Equal(0.5, (double)_project.Galley("inspect", "content-src/Beep.wav", "--json").Exits(0).Json["duration"]!);
        Assert.Contains("lit", _project.Galley("inspect", "Lamp.actor").Exits(0).Output);
        Assert.Contains("GAL1101", _project.Galley("inspect", "Broken.actor").Exits(1).Errors);
        Assert.False(Directory.Exists(_project.BuildFolder));
    }

    [Fact]
    public void A_model_whose_new_names_stop_the_cook_shows_those_names()
    {
        _project.Galley("cook").Exits(0);
        _project.Write("Props/Barrel.gltf", TinyAssets.Gltf().Replace("Barrel", "Barrel_Large"));

        Assert.Contains("Did you mean 'Barrel_Large'?", _project.Galley("cook").Exits(1).Errors);
        Assert.Contains("Barrel_Large", _project.Galley("inspect", "Props/Barrel.gltf").Exits(0).Output);
        Assert.DoesNotContain("Barrel_Large", _project.Galley("inspect", "Props/Barrel.gltf", "--build", "build").Exits(0).Output);

        _project.Write("Props/Barrel.gltf", "half saved");
        Assert.Contains("last good build", _project.Galley("inspect", "Props/Barrel.gltf").Exits(0).Errors);
    }

    [Fact]
    public void A_file_needs_no_project_and_no_sound_cook_yaml()
    {
        using var downloads = new ScratchFolder();
        downloads.WriteFile("Sign.gltf", TinyAssets.Gltf(buffer: "Sign.bin"));
        downloads.WriteFile("Sign.bin", TinyAssets.Bin());
        downloads.WriteFile("Song.flac", "fLaC");
        _project.Settings("tickRate: fast");

        Assert.Equal(1, (int)downloads.Galley("inspect", "Sign.gltf", "--json").Exits(0).Json["triangles"]!);
        Assert.Contains("baseColor", downloads.Galley("inspect", "Sign.gltf#Wood").Exits(0).Output);
        Assert.Contains(".ogg", downloads.Galley("inspect", "Song.flac").Exits(1).Errors);
        Assert.Contains("Muzzle", _project.Galley("inspect", "Props/Barrel.gltf").Exits(0).Output);
        Assert.Equal(3, Directory.GetFileSystemEntries(downloads.Root).Length);
    }

    [Fact]
    public void A_name_that_is_near_offers_the_file() =>
        Assert.Contains("'/Game/Props/Barrel.gltf'", _project.Galley("inspect", "barrel.glb").Exits(1).Errors);

    [Fact]
    public void Without_Blender_an_FBX_is_an_error_at_that_file()
    {
        _project.Settings("include: [Hero.fbx]").Write("Hero.fbx", "Kaydara FBX Binary");

        using var cook = ProgramRun.Start("Galley.Cli", _project.Root, ["cook"], ("GALLEY_BLENDER", _project.PathOf("nowhere")));

        Assert.Contains("content-src/Hero.fbx(1,1): error GAL1009", cook.Exits(1).Errors);
    }

    public void Dispose() => _project.Dispose();
}
