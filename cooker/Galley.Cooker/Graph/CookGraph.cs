using System.Collections.Concurrent;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Gives any asset's result: from the last cook, else from the cache, else by running its job. A job that needs another asset
/// asks here and never waits for another thread, so there is no deadlock; at worst two threads make the same result.
/// </summary>
internal sealed class CookGraph(CookEnvironment environment)
{
    /// <summary>The longest chain of <c>extends</c>.</summary>
    public const int MaxDepth = 1000;

    private readonly ConcurrentDictionary<string, JobResult> _results = [];
    private readonly ConcurrentDictionary<string, MapValue> _records = [];
    private readonly ClassSignatures _signatures = new(environment.Content);
    private readonly ExternalAssets _external = new(environment.Content);

    public CookEnvironment Environment { get; } = environment;

    public SharedImages Images { get; } = new(environment.Store);

    public TextureUsages Usages { get; } = new(environment);

    public ICollection<JobResult> Results => _results.Values;

    /// <summary>Whether a reused result has been replaced, because its bytes were gone.</summary>
    public bool HasCookedAgain { get; private set; }

    /// <summary>The result if it is already known.</summary>
    public JobResult? Peek(string id) => _results.GetValueOrDefault(id);

    /// <summary>The result, or null where there is no such asset or <paramref name="chain"/> already holds it.</summary>
    /// <param name="id">An entry's id.</param>
    /// <param name="chain">The assets that are waiting for this one.</param>
    public JobResult? Get(string id, Chain? chain = null)
    {
        if (_results.TryGetValue(id, out var known)) return known;
        if (chain?.Contains(id) == true) return null;
        Environment.Cancellation.ThrowIfCancellationRequested();
        var result = CreateJob(id, new(id, chain)) is { } job ? Reuse(job) ?? job.Run() : _external.Find(id);
        // Another thread may have just taken this very result from the cache, and it must still count as cooked.
        return result is null ? null : _results.AddOrUpdate(id, result, (_, first) => result.IsFresh && !first.IsFresh ? result : first);
    }

    /// <summary>Drops a result that turned out not to be needed, so that it is neither checked nor remembered.</summary>
    public void Forget(string id) => _results.TryRemove(id, out _);

    /// <summary>What a dependant of this result reads.</summary>
    public MapValue? RecordOf(JobResult result)
    {
        if (result.Record is not null || result.Failed) return result.Record;
        if (_records.TryGetValue(result.Id, out var known)) return known;
        var record = result.IsExternal
            ? _external.RecordOf(result.Id)
            : Environment.Store.FindRecord(result) ?? Environment.Store.FindRecord(CookAgain(result));
        // Models are large and read once; YAML is small and read by many.
        return record is not null && result.Parts.Count == 0 ? _records.GetOrAdd(result.Id, record) : record;
    }

    /// <summary>Gives an output's bytes, cooking it again if neither the last build nor the cache still has them.</summary>
    public void Use(JobResult result, JobOutput output, Action<ReadOnlySpan<byte>> use)
    {
        if (Environment.Store.TryUse(output, use)) return;
        Images.Forget(output.Id);
        if (!CookAgain(result).Outputs.Contains(output) || !Environment.Store.TryUse(output, use))
            throw new GalleyException(
                $"{result.Id} changed while it was being cooked, or its importer gives different results each time. Cook again.");
    }

    public Digest HashOf(InputKind kind, string name, Chain chain) => kind switch
    {
        InputKind.File =>
            Environment.Sources.Find(name) is { } source ? Environment.Hashes.Of(source.File.Path, source.File.Stamp) : default,
        InputKind.Asset => chain.Count <= MaxDepth && Get(name, chain) is { Failed: false } other ? other.Content : default,
        InputKind.Class => _signatures.OfClass(name),
        InputKind.Name => _signatures.OfName(name),
        InputKind.AlphaChannel => Images.HeadOf(Environment.Sources.Find(name)).MayHaveAlpha ? Digest.Of(name) : default,
        InputKind.Rotation => Images.HeadOf(Environment.Sources.Find(name)).MayBeRotated ? Digest.Of(name) : default,
        InputKind.Texture => Environment.Sources.Find(name)?.Importer?.Importer.AssetType == typeof(Texture) ? Digest.Of(name) : default,
        InputKind.Usage => TextureUsages.HashOf(Usages.Of(name)),
        InputKind.Search when name.Split('\n', 2) is [var holder, var written] =>
            Digest.Of(Environment.Sources.FindMeant(holder, written)?.Id ?? ""),
        InputKind.Replaced => Environment.Content.Mounts.Find(name)?.Entry.Payload.Hash ?? default,
        InputKind.Code => Environment.PluginCode.Of(name),
        InputKind.Setting => Digest.Of(Environment.Content.Settings.Find(name) ?? Value.Null),
        InputKind.ImporterSettings => Digest.Of(Environment.ImportRules.ForImporterOf(name)),
        _ => Digest.Of(Environment.ImportRules.ForImagesOf(name)),
    };

    private Job? CreateJob(string id, Chain chain) =>
        Environment.Sources.Find(id) is { Importer: not null } source
            ? new SourceJob(this, source, chain)
            : VariantJob.For(this, id, chain) ?? (Job?)BakeJob.For(this, id, chain);

    private JobResult CookAgain(JobResult result)
    {
        var again = CreateJob(result.Id, new(result.Id, null))!.Run();
        if (again.Failed) throw new GalleyException($"{result.Id} changed while it was being cooked. Cook again.");
        HasCookedAgain = true;
        return _results[result.Id] = again;
    }

    private JobResult? Reuse(Job job)
    {
        if (Environment.Traces && Environment.Sources.Find(job.Id) is { IsYaml: true }) return null;
        try
        {
            var key = job.FindSourceKey();
            if (Environment.Remembered.Find(job.Id) is { } stored
                && JobResultFormat.Read(stored, job.Shown) is var last && last.SourceKey == key
                && last.Inputs.All(input => HashOf(input.Kind, input.Name, job.Chain) == input.Hash))
                return last;
            return Environment.Store.Find(job.Id, key, job.Shown, (kind, name) => HashOf(kind, name, job.Chain));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or InvalidDataException
            or Importing.ImportException)
        {
            // Running the job meets the same fault, and reports it at the source.
            return null;
        }
    }
}
