using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Assets that exist with no source in the project: the engine's, and those of the game that a mod is for.</summary>
internal sealed class ExternalAssets(GameContent content)
{
    private bool HasMods => content.Mounts.Builds is [.., { Manifest.Kind: BuildKind.Mod }];

    public JobResult? Find(string id)
    {
        if (BuiltInAssets.Has(id) && BuiltInAssets.Find(id) is { } builtIn)
            return new(id, builtIn.GetType().Name.ToLowerInvariant(), new())
            {
                IsExternal = true,
                Classes = JobResult.ClassesOf(builtIn.GetType()),
                Parts = JobResult.PartsOf(builtIn),
            };
        if (content.Mounts.Find(id) is not { } stored) return null;
        var record = RecordOf(id)!;
        var type = content.Classes.Find(record.ClassName ?? "") ?? typeof(object);
        return new(id, stored.Entry.Kind, new())
        {
            IsExternal = true,
            Content = HasMods ? Digest.Of(record) : stored.Entry.Payload.Hash,
            Classes = JobResult.ClassesOf(type),
            Parts = AssetParts.TypesIn(type).Any() ? JobResult.PartsOf(new AssetLibrary(content).Load<object>(id)) : [],
        };
    }

    /// <summary>The record as the mods that are needed leave it.</summary>
    public MapValue? RecordOf(string id)
    {
        if (!HasMods) return content.Mounts.Find(id)?.Read().AsMap();
        var assets = new AssetLibrary(content);
        return assets.Replacements.Read(id) is { } record ? assets.Amendments.Apply(id, record) : null;
    }
}
