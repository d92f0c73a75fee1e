namespace Galley.Cli.Tests;

/// <summary><c>galley mv</c> leaves a project that cooks, or else leaves it alone.</summary>
public sealed class MoveTests : IDisposable
{
    private readonly ScratchProject _project = YardProject.Make();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Archetypes_written_in_place_are_each_rewritten_though_they_are_alike()
    {
        const string Child = "{class: ChildActor, archetype: {components: {M: {class: MeshRenderer, mesh: ./Props/Kit.gltf}}}}";
        _project.Write("Pair.actor.yaml", $"components:\n  Left: {Child}\n  Right: {Child}");

        _project.Galley("mv", "/Game/Props/Kit.gltf", "/Game/Props/Set.gltf").Exits(0);

        _project.Cook();
    }

    [Fact]
    public void The_icon_is_followed_in_cook_yaml_and_is_not_called_unused()
    {
        _project.Settings("icon: Spare.tga  # the gem");

        _project.Galley("mv", "/Game/Spare.tga", "/Game/Ui/Icon.tga").Exits(0);

        Assert.Contains("icon: ./content-src/Ui/Icon.tga  # the gem", File.ReadAllText(_project.PathOf("cook.yaml")));
        Assert.Equal("", _project.Galley("why", "--unused").Exits(0).Output);
    }

    [Fact]
    public void A_word_that_a_plugin_turns_into_a_path_is_not_rewritten()
    {
        var dll = _project.Dll("Badges", """
            public sealed class Badge
            {
                [Property] public Asset<Texture>? Icon { get; set; }
                public static implicit operator Badge(string name) => new() { Icon = $"/Game/{name}.tga" };
            }
            public sealed class Rank { [Property] public Badge? Badge { get; set; } }
            """);
        _project.Settings($"plugins: [{dll}]").Write("Scout.data.yaml", "class: Rank\nbadge: Spare");

        _project.Galley("mv", "/Game/Scout.data", "/Game/Ranks/").Exits(0);

        Assert.Equal("class: Rank\nbadge: Spare", File.ReadAllText(_project.PathOf("content-src/Ranks/Scout.data.yaml")));
    }

    [Fact]
    public void Lines_may_end_in_a_carriage_return_alone()
    {
        _project.Write("Old.material.yaml", "blend: alpha\rbaseColorTexture: ./Spare.tga\r");

        _project.Galley("mv", "/Game/Spare.tga", "/Game/Used.tga").Exits(0);

        Assert.Equal("blend: alpha\rbaseColorTexture: ./Used.tga\r", File.ReadAllText(_project.PathOf("content-src/Old.material.yaml")));
    }

    [Theory]
    [InlineData("content-src/Props/Wood#2.tga")]
    [InlineData("content-src/Props/Wood:2.tga")]
    [InlineData("content-src/.old/Wood.tga")]
    [InlineData("dlls/Weather/content/Wood.tga")]
    public void A_place_that_its_users_could_not_name_is_refused(string to)
    {
        Directory.CreateDirectory(_project.PathOf("dlls/Weather/content"));
        _project.Settings($"plugins: [{_project.Dll("Weather", "public sealed class Rain : Component;")}]");

        _project.Galley("mv", "/Game/Props/Wood.tga", to).Exits(1);

        _project.Cook();
    }

    [Fact]
    public void Code_in_a_legacy_code_page_keeps_its_other_bytes()
    {
        const string Source = "// Café\npublic class Sign : Component { [Property] public Asset<Texture> Icon = \"/Game/Spare.tga\"; }";
        _project.Plugin("Signs", "").Settings("plugins: [plugins/Signs/Signs.csproj]");
        _project.WriteFile("plugins/Signs/Signs.cs", System.Text.Encoding.Latin1.GetBytes(Source));

        _project.Galley("mv", "/Game/Spare.tga", "/Game/Used.tga").Exits(0);

        Assert.Equal(
            Source.Replace("Spare", "Used"), File.ReadAllText(_project.PathOf("plugins/Signs/Signs.cs"), System.Text.Encoding.Latin1));
    }
}
