using Galley.Packages;

namespace Galley.Cooker.Tests.Extending;

public sealed class ValidationTests : IDisposable
{
    private const string Id = "/Game/Maze.grid";

    private readonly ScratchProject _project = new ScratchProject(typeof(ValidationTests))
        .Settings("include: [Maze.grid]\npackages: [{name: level, match: Main.level}]")
        .Write("Main.level.yaml", "").Write("Maze.grid.yaml", "width: 2\ncells: [1, 0, 0, 1]");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(3, "the cells do not fill whole rows")]
    [InlineData(0, "DivideByZeroException")]
    public void A_package_with_sound_checksums_and_unsound_data_fails_the_load_by_name(int width, string words)
    {
        _project.Cook();
        var record = new MapValue(typeof(Grid).FullName) { ["width"] = width, ["cells"] = new ListValue([1, 0, 0, 1]) };
        var (payload, stored) = Payload.Pack(record);
        var plan = new Output.BuildPlan();
        plan.AddPackage("data", PackageWriter.Of([new(Id, "grid", payload, [], [])], (_, stream) => stream.Write(stored.Span)));
        var cooked = Manifest.Read(_project.BuildFolder);
        var manifest = cooked with { Packages = [plan.Packages[0], cooked.Packages[1]] };
        new Output.BuildWriter(_project.BuildFolder, null, new()).Write(plan, manifest, default);

        var error = Assert.Throws<GalleyException>(() => _project.Open().World.Assets.Load<Grid>(Id));

        Assert.StartsWith(Id, error.Message, StringComparison.Ordinal);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Inspect_shows_what_the_asset_describes() =>
        Assert.Equal(2, Tools.SourceView.Of(_project.Options, Id).Description?["rows"].AsInteger());

    [YamlAsset("grid")]
    private sealed class Grid : ICookedAsset
    {
        [Property] public int Width { get; set; }

        [Property] public int[] Cells { get; set; } = [];

        public void Validate()
        {
            if (Cells.Length % Width != 0) throw new InvalidDataException("the cells do not fill whole rows");
        }

        public Dictionary<string, object?> Describe() => new() { ["rows"] = Cells.Length / Width };
    }
}
