namespace Galley.Cli.Tests.Docs;

/// <summary>Makes a project of the files on the manual's page, with real plugins that see only the public API.</summary>
public sealed class ExtendingTheCookTests : IDisposable
{
    private readonly ScratchProject _project = new();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void The_pages_examples_build_cook_and_play()
    {
        _project.WritePage("extending-the-cook", "Story", "Tools");

        var game = _project.Play().Run(1);

        var assets = game.World.Assets;
        Assert.Equal(["/Game/Captain.dialogue", "/Game/Guard.dialogue"], assets.List("dialogue").Order());
        Assert.Equal("Who goes there? Move along.", Read(game.Get<Component>("Guard/Talk"), "says"));
        var heights = (ReadOnlyMemory<float>)Read(assets.Load<object>("/Game/Hills/North.heights"), "heights");
        Assert.Equal([0, 0.5f, 1, 1.5f, 2, 4.5f], heights.ToArray());
        var spots = assets.Load<object>(((AssetReference)Read(game.Get<Component>("Loot/Spots"), "baked")).Id);
        Assert.Equal([1, 1], ((ReadOnlyMemory<Vector3>)Read(spots, "places")).ToArray().Select(place => place.Y));
        var widget = game.Get<Widget>("Hud/Widget");
        Assert.Equal(256, widget.Get<Image>("Picture").Texture?.Value.Width);
        Assert.Equal(new(146, 46), widget.Get<Panel>("Dot").Offset);

        Assert.Contains("width: 256", _project.Galley("inspect", "Main.level:Hud/Map").Exits(0).Output, StringComparison.Ordinal);
        Cooker.Pipeline.Cook.WithClasses(_project.Options, loaded => Cooker.Tools.Schemas.Write(loaded, _project.PathOf("schemas")));
        Assert.Contains("HeightSettings.Step", Schema("cook"), StringComparison.Ordinal);
        Assert.Contains("Dialogue.Speaker", Schema("dialogue"), StringComparison.Ordinal);

        var error = _project.Write("Hills/North.heights", "012\n34").CookError();
        Assert.Equal("content-src/Hills/North.heights", error.At.File);
        Assert.Contains("the rows are not all of one length", error.Message, StringComparison.Ordinal);

        var inspected = _project.Settings("importers: 3").Galley("inspect", "/Game/Hills/North.heights").Exits(1);
        Assert.Contains("cook.yaml(2,", inspected.Errors, StringComparison.Ordinal);
    }

    private static object Read(object owner, string key) => ClassInfo.Of(owner.GetType()).FindProperty(key)!.GetValue(owner)!;

    private string Schema(string kind) => File.ReadAllText(_project.PathOf($"schemas/{kind}.schema.json"));
}
