using Galley.Cooker.Pipeline;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Tests.Pipeline;

public sealed class ShippingTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(ShippingTests));

    public sealed class Glow : ParticleModule
    {
        [Property] public float Strength { get; set; }
        [Property] public Asset<Texture>? Ramp { get; set; }
    }

    public sealed class Poem
    {
        [Property] public string[] Lines { get; set; } = [];
        [Property] public Archetype<Actor>? Muse { get; set; }
    }

    public sealed class PoemImporter : AssetImporter<Poem>
    {
        public override string Kind => "poem";

        public override IReadOnlyList<string> Extensions => [".poem"];

        public override Poem Import(ImportContext context) => context.ReadText().Split('\n') switch
        {
            [_, "", ..] => throw new ImportException("The second line is empty.", line: 2),
            ["boom", ..] => throw new FormatException("Boom."),
            [_, ['t', 'o', ' ', .. var path]] => new() { Muse = context.ReferenceArchetype<Actor>(path, line: 2, column: 4) },
            var lines => new() { Lines = lines },
        };
    }

    public void Dispose() => _project.Dispose();

    [Fact]
    public void What_levels_and_include_reach_ships_and_nothing_else()
    {
        _project.Settings("include: [Shared/**]\nexclude: [Scratch/**]")
            .Write("Main.level.yaml", "actors: {A: {components: {M: {class: MeshRenderer, mesh: ./Kit.gltf#Barrel}}}}")
            .Write("Kit.gltf", TinyAssets.Gltf(image: "Wood.tga")).Write("Wood.tga", TinyAssets.Tga())
            .Write("Shared/Deep/Extra.tga", TinyAssets.Tga()).Write("Unreached.tga", "not even an image").Write("Unreached.actor.yaml", "")
            .Write("Scratch/Broken.level.yaml", "[[[");
        string[] litterNames =
        [
            "Thumbs.db", ".DS_Store", "Crate.blend", "notes.txt",
            ".Main.level.yaml.swp", "Main.level.yaml~", "#Main.level.yaml#", "._Kit.gltf",
        ];
        foreach (var litter in litterNames)
            _project.Write("Shared/" + litter, "\0\0\0");

        var warning = Assert.Single(_project.Cook().Diagnostics);
        Assert.Equal(("GAL1011", "content-src/Shared/Crate.blend"), (warning.Code, warning.At.File));
        Assert.Equal(["/Game/Kit.gltf", "/Game/Main.level", "/Game/Shared/Deep/Extra.tga", "/Game/Wood.tga"], _project.Shipped());
    }

    [Fact]
    public void Yaml_that_nothing_reaches_is_still_checked() =>
        _project.Refuses("Unreached.material.yaml", "metallic: »2", 1205, "at most 1");

    [Fact]
    public void Disabled_parts_are_stripped_with_the_assets_that_only_they_use()
    {
        _project.Settings("include: [Fire.particles]")
            .Write("Flame.material.yaml", "")
            .Write("Spark.material.yaml", "baseColorTexture: ./Spark.tga")
            .Write("Spark.tga", "never read").Write("Ramp.tga", "never read").Write("Shard.gltf", "never read")
            .Write("Base.particles.yaml", """
                emitters:
                  - {name: Sparks, material: ./Spark.material, mesh: ./Shard.gltf, modules: [{class: Glow}]}
                  - name: Flames
                    material: ./Flame.material
                    modules: [{class: Glow, ramp: ./Ramp.tga}, {class: Glow, name: Halo, strength: 1, enabled: false}]
                """)
            .Write("Fire.particles.yaml", """
                extends: ./Base.particles
                emitters:
                  - {name: Sparks, enabled: false}
                  - {name: Flames, modules: [{name: Glow, enabled: false}, {name: Halo, enabled: true}]}
                """)
            .Write("Main.level.yaml", "");

        var report = _project.Cook();

        Assert.Equal(["/Game/Fire.particles", "/Game/Flame.material", "/Game/Main.level"], _project.Shipped());
        Assert.Equal((1, 1, 4), (report.Stripped.Emitters, report.Stripped.Modules, report.Stripped.Assets));
        var emitters = _project.Open().World.Assets.Load<ParticleEffect>("/Game/Fire.particles").Emitters;
        Assert.Equal(
            [("Sparks", false, 0), ("Flames", true, 1)],
            emitters.Select(emitter => (emitter.Name, emitter.Enabled, emitter.Modules.Count)));
        Assert.Equal(1, Assert.IsType<Glow>(emitters[1].Modules[0]).Strength);
    }

    [Theory]
    [InlineData("emitters: [{name: A, enabled: false, material: »./Gone.material}]", 1301)]
    [InlineData("emitters: [{name: A, modules: [{class: Glow, enabled: false, »strenght: 1}]}]", 1203)]
    [InlineData("emitters: [{name: A}, {name: »A}]", 1102)]
    [InlineData("extends: ./Base.particles\nemitters: [{name: »Sprks, enabled: false}]", 1210)]
    [InlineData("extends: ./Base.particles\nemitters: [{name: Sparks, modules: [{name: »Glo, enabled: false}]}]", 1210)]
    public void Mistakes_in_effects_are_found_in_disabled_parts_too(string yaml, int code) =>
        _project.Write("Base.particles.yaml", "emitters: [{name: Sparks, modules: [{class: Glow}]}]")
            .Refuses("A.particles.yaml", yaml, code);

    [Fact]
    public void An_image_that_many_models_hold_is_stored_once()
    {
        var model = TinyAssets.Gltf(image: TinyAssets.DataUri(TinyAssets.Tga(size: 64, noisy: true)));
        _project.Settings("include: ['**']").Write("A.gltf", model).Write("B.gltf", model.Replace("Barrel", "Keg")).Cook();
        Assert.Single(_project.Shipped(), id => id.StartsWith("/Engine/Images/", StringComparison.Ordinal));
    }

    [Fact]
    public void Rules_split_the_content_into_packages()
    {
        _project.Settings("include: ['**']\npackages: [{name: desert, match: Desert/**}]")
            .Write("Desert/Sand.tga", TinyAssets.Tga())
            .Write("Ice.tga", TinyAssets.Tga(3))
            .Cook();
        using var build = Build.Open(_project.BuildFolder);
        Assert.Equal(
            ["assets /Game/Ice.tga", "desert /Game/Desert/Sand.tga"],
            build.Packages.Select(package => $"{Path.GetFileName(package.Path).Split('-')[0]} {package.EntryAt(0).Id}"));
    }

    [Fact]
    public void A_plugin_adds_an_importer_whose_errors_are_located()
    {
        _project.Settings("include: ['*.poem']").Write("Main.level.yaml", "").Write("Ode.poem", "one\ntwo");
        Assert.Equal(["one", "two"], _project.Play().World.Assets.Load<Poem>("/Game/Ode.poem").Lines);
        _project.Refuses("Ode.poem", "one\n»\nthree", 1400, "The second line is empty.");
        _project.Refuses("Ode.poem", "»boom", 1400, "PoemImporter failed", "ShippingTests.cs(", "Boom.");
    }

    [Theory]
    [InlineData("./Gone.actor", 1301, "There is no asset /Game/Gone.actor")]
    [InlineData("../../Far.actor", 1306, "Far.actor")]
    public void An_importers_bad_reference_is_reported_where_it_was_written(string path, int code, string words)
    {
        _project.Settings("include: ['*.poem']");
        _project.Refuses("Ode.poem", $"Ode\nto »{path}", code, words);
        // The second cook reuses the result of the first.
        _project.Refuses("Ode.poem", $"Ode\nto »{path}", code, words);
    }

    [Fact]
    public void A_git_lfs_pointer_is_named_as_such() =>
        _project.Settings("include: [A.glb]")
            .Refuses("A.glb", "»version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", 1006, "git lfs pull");

    [SkippableFact]
    public void Files_that_differ_only_by_case_are_an_error()
    {
        _project.Write("Crate.tga", TinyAssets.Tga());
        Needs.That(!File.Exists(_project.PathOf("content-src/crate.tga")), "This file system ignores case.");
        Assert.Contains(
            "content-src/crate.tga and content-src/Crate.tga differ only by case",
            _project.Write("crate.tga", TinyAssets.Tga()).CookError().Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Names_may_hold_spaces_accents_and_other_scripts_in_either_normal_form()
    {
        _project.Write("Mes modèles/箱 #1.gltf".Normalize(System.Text.NormalizationForm.FormD), TinyAssets.Gltf())
            .Write("Main.level.yaml", "actors: {A: {components: {M: {class: MeshRenderer, mesh: 'Mes modèles/箱 #1.gltf#Barrel'}}}}");
        var game = _project.Play();
        Assert.Equal(Vector3.UnitX + Vector3.UnitY, game.Get<MeshRenderer>("A/M").Mesh!.Value.Bounds.Max);
    }

    [Theory]
    [InlineData("../secret.bin")]
    [InlineData("%2e%2e/secret.bin")]
    [InlineData("..\\\\secret.bin")]
    [InlineData("linked.bin")]
    [InlineData("linked/secret.bin")]
    public void Nothing_outside_the_project_is_read_through_a_uri_or_a_link(string uri)
    {
        using var outside = new ScratchFolder();
        File.CreateSymbolicLink(_project.PathOf("content-src/linked.bin"), outside.WriteFile("secret.bin", TinyAssets.Bin()));
        Directory.CreateSymbolicLink(_project.PathOf("content-src/linked"), outside.Root);
        Directory.CreateSymbolicLink(_project.PathOf("content-src/loop"), _project.PathOf("content-src"));
        _project.WriteFile("secret.bin", TinyAssets.Bin());

        var error = _project.Settings("include: [A.gltf]").Write("A.gltf", TinyAssets.Gltf(uri)).CookError();

        Assert.Equal(("GAL1306", "content-src/A.gltf"), (error.Code, error.At.File));
    }

    [Fact]
    public void The_cooker_deletes_only_what_it_wrote_wherever_the_output_is()
    {
        using var elsewhere = new ScratchFolder();
        string[] theirs =
        [
            elsewhere.WriteFile("notes.txt", "mine"),
            elsewhere.WriteFile("data-0123456789abcdef.gpak", "mine"),
            elsewhere.WriteFile("plugins/Mine/Mine.dll", "mine"),
        ];
        _project.Settings($"output: {elsewhere.Root}");
        for (var edit = 0; edit < 3; edit++) _project.Write("Main.level.yaml", $"actors: {{A{edit}: }}").Cook();

        Assert.All(theirs, file => Assert.Equal("mine", File.ReadAllText(file)));
        Assert.Equal(theirs.Length + 2, ScratchFolder.Snapshot(elsewhere.Root).Count);
    }

    [Fact]
    public void A_running_game_keeps_its_build_while_a_cook_replaces_it()
    {
        var game = _project.Settings("include: [A.tga]").Write("A.tga", TinyAssets.Tga(size: 4)).Write("Main.level.yaml", "").Play();
        var newer = _project.Write("A.tga", TinyAssets.Tga(size: 16)).Play();
        Assert.Equal(4, game.World.Assets.Load<Texture>("/Game/A.tga").Width);
        Assert.Equal(16, newer.World.Assets.Load<Texture>("/Game/A.tga").Width);
    }

    [Fact]
    public async Task Cooks_at_once_take_turns()
    {
        _project.Settings("include: ['**']");
        for (byte shade = 0; shade < 20; shade++) _project.Write($"T{shade}.tga", TinyAssets.Tga(shade, 64, noisy: true));

        var reports = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(_project.Cook, TaskCreationOptions.LongRunning)));

        Assert.Equal([0, 0, 0, 20], reports.Select(report => report.Cooked.Count).Order());
        Assert.Equal(20, _project.Shipped().Count);
    }

    [Fact]
    public void A_cook_that_cannot_write_leaves_the_last_build_and_the_next_one_succeeds()
    {
        _project.Write("Main.level.yaml", "actors: {Old: }").Cook();
        var obstacle = Directory.CreateDirectory(_project.PathOf($"build/{Manifest.FileName}{Files.AtomicFile.TemporaryEnding}"));
        _project.Write("Main.level.yaml", "actors: {New: }");

        Assert.Equal("GAL1801", _project.CookError().Code);
        Assert.NotNull(_project.Open().World.FindActor("Old"));
        obstacle.Delete();
        Assert.NotNull(_project.Play().World.FindActor("New"));
        Assert.Equal(2, ScratchFolder.Snapshot(_project.BuildFolder).Count);
    }

    [Fact]
    public void A_stopped_cook_leaves_the_last_build()
    {
        _project.Write("Main.level.yaml", "actors: {Old: }").Cook();
        using var stop = new CancellationTokenSource();
        _project.Write("Main.level.yaml", "actors: {New: }");

        Assert.Throws<OperationCanceledException>(
            () => Cook.Run(_project.Options with { Cancellation = stop.Token, Progress = (_, _, _) => stop.Cancel() }));

        Assert.NotNull(_project.Open().World.FindActor("Old"));
    }
}
