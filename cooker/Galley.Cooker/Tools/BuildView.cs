using Galley.Cooker.Models;
using Galley.Cooker.Textures;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>Shows what a build holds. It reads only packages, so it tells what the player will get.</summary>
/// <param name="folder">A game, mod or patch.</param>
/// <param name="finder">For a mod, leads to the game and the mods whose classes and assets it uses.</param>
internal sealed class BuildView(string folder, ModFinder? finder) : IDisposable
{
    private readonly Mounts _own = new([Build.Open(BuildFolder.Find(folder))]);
    private MountPlan? _game;

    // Plugins are loaded only for an asset whose classes may be theirs.
    private AssetLibrary Assets => field ??= new(LacksItsGame ? new(_own, new([]), new()) : OpenGame());

    private bool LacksItsGame => _own.Builds[0].Manifest.Kind != BuildKind.Game && finder is null;

    public List<PackageEntry> Entries => _own.List().ConvertAll(asset => asset.Entry);

    public bool Has(string id) => (_own.Find(id) ?? _own.Find(AssetId.SplitPart(id).Asset)) is not null;

    public MapValue Describe(string id)
    {
        var stored = _own.Find(id);
        var described = stored is null ? new MapValue { ["id"] = id } : AssetDescription.Of(stored.Entry);
        MapValue content;
        try
        {
            content = AssetDescription.Of(Load(id), Assets);
        }
        catch (Exception exception) when (LacksItsGame && stored is not null && exception.GetBaseException() is InvalidDataException)
        {
            // Its classes are the game's, so only the values that were stored can be shown.
            content = stored.Read().AsMap();
        }
        return AssetDescription.Join(described, content);
    }

    /// <summary>A texture as PNG, or a model as GLB, and the ending that such a file has.</summary>
    public (byte[] Bytes, string Ending) Extract(string id) => Load(id) switch
    {
        Texture texture => (PngExporter.Export(texture), ".png"),
        Model model => (GlbExporter.Export(model, image => PngExporter.Export(Assets.Load(image))), ".glb"),
        _ => throw new GalleyException(
            $"{id} is neither a texture nor a model, so there is no file to extract. 'galley inspect' shows its values."),
    };

    public void Dispose()
    {
        _game?.Dispose();
        _own.Dispose();
    }

    private GameContent OpenGame()
    {
        _game = MountPlan.Open(finder is null ? new(folder) : InstalledGame.WithMod(new(finder.Game), folder, finder));
        return _game.Content();
    }

    private object Load(string id)
    {
        var (asset, part) = AssetId.SplitPart(id);
        if (_own.Find(id) is { } stored) return stored.Entry.Kind == "actor" ? Assets.FindDefaultObject(id)! : Assets.Load<object>(id);
        if (BuiltInAssets.Has(id)) return Assets.Load<object>(id);
        if (part is null || _own.Find(asset) is null)
        {
            var guess = Suggestion.For(id, Entries.Select(entry => entry.Id));
            throw new GalleyException($"The build has no asset {id}.{guess} 'galley why' tells whether an asset ships.");
        }
        return AssetDescription.PartOf(Assets.Load<object>(asset), id, Assets);
    }
}
