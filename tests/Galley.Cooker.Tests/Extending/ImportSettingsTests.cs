using Galley.Importing;

namespace Galley.Cooker.Tests.Extending;

public sealed class ImportSettingsTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(ImportSettingsTests))
        .Write("Hills/North.height", "2").Write("South.height", "3").Write("Main.level.yaml", "")
        .Write("Grass.tga", TinyAssets.Tga()).Write("Wind.wav", TinyAssets.Wav(0.1f));

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Later_rules_win_key_by_key_over_the_defaults()
    {
        Rules("{match: '*.height', scale: 7}", "{match: 'Hills/**', scale: 10, quality: 2}", "{match: '**/North*', quality: 3}");

        var assets = _project.Play().World.Assets;

        var (north, south) = (assets.Load<Terrain>("/Game/Hills/North.height"), assets.Load<Terrain>("/Game/South.height"));
        Assert.Equal((20, 3), (north.Top, north.Quality));
        Assert.Equal((21, 1), (south.Top, south.Quality));
    }

    [Fact]
    public void A_changed_setting_cooks_only_the_files_whose_importer_reads_it()
    {
        Rules("{match: '**', scale: 2}").Cook();

        Assert.Equal(["/Game/South.height"], Rules("{match: '**', scale: 2}", "{match: South.height, scale: 5}").Cook().Cooked);
        Assert.Empty(Rules("{match: '**', scale: 2}", "{match: South.height, scale: 5, quality: 1}").Cook().Cooked);
        Assert.Equal(["/Game/Grass.tga"], Rules("{match: '**', scale: 2, mips: no}", "{match: South.height, scale: 5}").Cook().Cooked);
    }

    [Theory]
    [InlineData("{match: 'Hills/**', »scael: 2}", 1203, "Did you mean 'scale'")]
    [InlineData("{match: 'Nowhere/**', »scael: 2}", 1203, "Did you mean 'scale'")]
    [InlineData("{match: '*.tga', »mps: false}", 1203, "Did you mean 'mips'")]
    [InlineData("{match: '*.tga', »scale: 2}", 1203, "a setting of .height files")]
    [InlineData("{match: 'Hills/**', scale: »-1}", 1205, "scale")]
    [InlineData("{match: 'Nowhere/**', scale: »tall}", 1204, "scale")]
    [InlineData("{match: 'Hills/**', quality: »best}", 1204, "quality")]
    [InlineData("{match: '**', quality: »2}", 1206, "best")]
    [InlineData("{match: '*.wav', maxSize: »0}", 1205, "maxSize")]
    [InlineData("{match: 'Hills/**', ground: »./Gras.tga}", 1301, "Grass.tga")]
    [InlineData("{match: 'Hills/**', »stamp: 3}", 1703, "DateTime")]
    public void A_mistake_is_reported_at_its_line(string rule, int code, string words) =>
        _project.Refuses("cook.yaml", $"name: scratch\nimport:\n  - {rule}\n", code, words);

    [Theory]
    [InlineData("{match: '*.wav', compression: none, quality: best}")]
    [InlineData("{match: 'Hills/**', mips: false}")]
    [InlineData("{match: 'Nowhere/**', quality: best, scale: 2}")]
    [InlineData("{match: 'Nowhere/**', quality: 4}")]
    [InlineData("{match: '*.tga', quality: best}")]
    public void A_textures_keys_suit_any_rule_and_a_rule_may_match_nothing_yet(string rule) => Assert.Empty(Rules(rule).Cook().Diagnostics);

    [Fact]
    public void A_misspelt_pattern_is_not_blamed_on_a_plugins_key()
    {
        var errors = Rules("{mach: '**', scale: 2}").TryCook().Diagnostics;

        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.Contains("'match'", error.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void An_asset_that_a_rule_names_ships_only_through_what_the_importer_makes()
    {
        const string Rule = "import: [{match: '**', ground: ./Grass.tga}]";
        _project.Settings(Rule).Cook();
        Assert.Equal(["/Game/Main.level"], _project.Shipped());

        _project.Settings($"include: [South.height]\n{Rule}").Cook();
        Assert.Equal(["/Game/Grass.tga", "/Game/Main.level", "/Game/South.height"], _project.Shipped().Order());
    }

    [Fact]
    public void The_settings_own_check_sees_all_the_rules_for_a_file_together()
    {
        var error = Rules("{match: '**', scale: 100}", "{match: South.height, quality: 9}").CookError();

        Assert.Equal("content-src/South.height", error.At.File);
        Assert.Contains("too much detail", error.Message, StringComparison.Ordinal);
    }

    private ScratchProject Rules(params string[] rules) => _project.Settings($"include: ['**']\nimport: [{string.Join(", ", rules)}]");

    private sealed class Terrain
    {
        [Property] public float Top { get; set; }

        [Property] public int Quality { get; set; }

        [Property] public Asset<Texture>? Ground { get; set; }
    }

    private sealed class HeightImporter : AssetImporter<Terrain, HeightImporter.Settings>
    {
        public override string Kind => "terrain";

        public override IReadOnlyList<string> Extensions => [".height"];

        public override Terrain Import(ImportContext context, Settings settings) =>
            new() { Top = (context.Bytes.Span[0] - '0') * settings.Scale, Quality = settings.Quality, Ground = settings.Ground };

        internal sealed class Settings : ICookCheck
        {
            [Property(Min = 0)] public float Scale { get; set; } = 1;

            [Property] public int Quality { get; set; } = 1;

            [Property] public Asset<Texture>? Ground { get; set; }

            [Property] public DateTime Stamp { get; set; }

            public string? FindMistake() => Scale * Quality > 500 ? "That is too much detail." : null;
        }
    }
}
