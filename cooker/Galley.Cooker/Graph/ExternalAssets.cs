using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Assets that exist with no source in the project: the engine's, and those of the game that a mod is for.</summary>
internal sealed class ExternalAssets(GameContent content)
{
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
        var record = stored.Read().AsMap();
        var type = content.Classes.Find(record.ClassName ?? "") ?? typeof(object);
        return new(id, stored.Entry.Kind, new())
        {
            IsExternal = true,
            Content = stored.Entry.Payload.Hash,
            Classes = JobResult.ClassesOf(type),
            Parts = AssetParts.TypesIn(type).Any() ? JobResult.PartsOf(new AssetLibrary(content).Load<object>(id)) : [],
        };
    }

    public MapValue? RecordOf(string id) => content.Mounts.Find(id)?.Read().AsMap();
}
