namespace Galley.Cli.Tests;

/// <summary>The commands that explain or edit a project's sources.</summary>
public sealed class SourceToolTests : IDisposable
{
    private readonly ScratchProject _project = YardProject.Make();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Explain_traces_each_value_to_its_line_or_class()
    {
        var lines = _project.Galley("explain", "/Game/Yard.level#Crate1").Exits(0).Output;
        Assert.Matches(@"\nBody\.mass +50 +content-src/Yard.level.yaml\(5,31\)\n", lines);
        Assert.Matches(@"\nVisual\.mesh +/Game/Props/Kit.gltf +content-src/Props/Crate.actor.yaml\(4,39\)\n", lines);
        Assert.Matches(@"\nBody\.class +BoxCollider +content-src/Props/Crate.actor.yaml\(3,17\)\n", lines);
        Assert.Matches(@"\nBody\.size +\[1, 1, 1\] +C# Galley.BoxCollider\n", lines);
        Assert.Matches(
            @"\nBody\.mass +20 +content-src/Props/Crate.actor.yaml\(3,36\)\n",
            _project.Galley("explain", "/Game/Props/Crate.actor").Exits(0).Output);
    }

    [Fact]
    public void Why_gives_the_chain_that_ships_an_asset_and_lists_what_nothing_reaches()
    {
        Assert.Equal(
            ["/Game/Yard.level", "/Game/Props/Crate.actor", "/Game/Props/Kit.gltf", "/Game/Props/Wood.tga"],
            _project.Galley("why", "/Game/Props/Wood.tga").Exits(0).Output.Trim().Split('\n').Select(line => line.Trim().Split(' ')[0]));
        Assert.Equal("/Game/Spare.tga\n", _project.Galley("why", "--unused").Exits(0).Output);
        Assert.Contains("does not ship", _project.Galley("why", "/Game/Spare.tga").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Why_gives_the_line_of_a_value_that_comes_from_a_base_that_does_not_ship()
    {
        _project.Settings("include: [Top.material]")
            .Write("Base.material.yaml", "blend: alpha\nbaseColorTexture: ./Spare.tga")
            .Write("Middle.material.yaml", "extends: ./Base.material")
            .Write("Top.material.yaml", "extends: ./Middle.material");

        Assert.EndsWith(
            "named at content-src/Base.material.yaml(2,19)\n", _project.Galley("why", "/Game/Spare.tga").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Mv_names_the_files_that_it_cannot_rewrite()
    {
        var dll = _project.Dll("Notes", """
            public sealed class Note { [Property] public Asset<Texture>? Picture { get; set; } }
            public sealed class NoteImporter : Galley.Importing.AssetImporter<Note>
            {
                public override string Kind => "note";
                public override IReadOnlyList<string> Extensions => [".note"];
                public override Note Import(Galley.Importing.ImportContext context) =>
                    new() { Picture = context.Reference<Texture>(context.ReadText()) };
            }
            """);
        _project.Settings($"plugins: [{dll}]").Write("A.note", "Spare.tga").Write("B.note", "Props/Wood.tga");

        var lines = _project.Galley("mv", "/Game/Spare.tga", "/Game/Used.tga").Exits(0).Output.TrimEnd().Split('\n');

        Assert.StartsWith("Check the paths in /Game/A.note.", Assert.Single(lines[1..]), StringComparison.Ordinal);
    }

    [Fact]
    public void Mv_rewrites_references_both_ways_and_keeps_everything_else()
    {
        _project.Settings("startLevel: /Game/Yard.level # first")
            .Write("Other.actor.yaml", "\ufeff# Keep me.\r\nextends: &base 'Props/Crate.actor' # And me.\r\ntags: [Props/Crate.actor]\r\n");

        _project.Galley("mv", "content-src/Props/Crate.actor.yaml", "content-src/Big, old/Box.actor.yaml").Exits(0);
        _project.Galley("mv", "/Game/Props/Wood.tga", "/Game/Art/Oak wood.tga").Exits(0);
        _project.Galley("mv", "/Game/Yard.level", "/Game/Levels/").Exits(0);
        _project.Galley("mv", "content-src/Props", "content-src/Things").Exits(0);
        _project.Galley("mv", "/Game/Spare.tga", "/Game/Art/Oak wood.tga").Exits(1);
        _project.Galley("mv", "/Game/Spare.tga", "../Spare.tga").Exits(1);

        Assert.Equal(
            "\ufeff# Keep me.\r\nextends: &base './Big, old/Box.actor' # And me.\r\ntags: [Props/Crate.actor]\r\n"u8,
            File.ReadAllBytes(_project.PathOf("content-src/Other.actor.yaml")));
        Assert.Contains(
            "startLevel: /Game/Levels/Yard.level # first", File.ReadAllText(_project.PathOf("cook.yaml")), StringComparison.Ordinal);
        _project.Cook();
        string[] shipped =
        [
            "/Game/Art/Oak wood.tga", "/Game/Big, old/Box.actor", "/Game/Levels/Yard.level",
            "/Game/Things/Kit.gltf", "/Game/Things/Smoke.particles",
        ];
        Assert.Equal(shipped, _project.Shipped());
    }

    [Theory]
    [InlineData("name: x", "name: x\nplugins:\n  - plugins/A/A.csproj\n")]
    [InlineData("name: x\r\nplugins: [] # none\r\n", "name: x\r\nplugins: [plugins/A/A.csproj] # none\r\n")]
    [InlineData("plugins: ['b.dll']\nname: x\n", "plugins: ['b.dll', plugins/A/A.csproj]\nname: x\n")]
    [InlineData("plugins:\n- b.dll # old\nname: x\n", "plugins:\n- b.dll # old\n- plugins/A/A.csproj\nname: x\n")]
    [InlineData("plugins:\nname: x\n", "plugins:\n  - plugins/A/A.csproj\nname: x\n")]
    public void A_new_plugin_joins_cook_yaml_in_the_style_that_it_has(string before, string after)
    {
        _project.WriteFile("b.dll", "");
        _project.WriteFile("cook.yaml", before);
        _project.Galley("new", "plugin", "A").Exits(0);
        Assert.Equal(after, File.ReadAllText(_project.PathOf("cook.yaml")));
    }
}
