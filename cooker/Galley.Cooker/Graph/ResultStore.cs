using Galley.Cooker.Cache;
using Galley.Cooker.Converting;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Keeps jobs' results and bytes in the cache. What a job reads is known only once it has run, so there are two steps: the entry at
/// the source's key lists what was read, and the result is at the key of the source together with those things as they are now.
/// </summary>
/// <param name="cache">Holds the entries.</param>
/// <param name="previous">The last build, which has the bytes of whatever has not changed, whatever the cache has dropped.</param>
/// <param name="share">Whether entries found in the local cache are to be put on the server too.</param>
internal sealed class ResultStore(CookCache cache, Mounts previous, bool share)
{
    private const string Result = "result";
    private const string Reads = "reads";
    private const string Bytes = "bytes";
    private const string Authored = "authored";

    public static Digest KeyOf(Digest sourceKey, IEnumerable<JobInput> inputs) =>
        inputs.Any()
            ? Digest.Of(string.Join('\n', inputs.Select(Describe).Prepend(sourceKey.ToString())))
            : sourceKey;

    public JobResult? Find(string id, Digest sourceKey, string file, Func<InputKind, string, Digest> hashOf)
    {
        var found = cache.Find<object>(sourceKey, entry => entry.Find(Reads) is { } reads
            ? Rows.Read(reads, 2, row => new JobInput((InputKind)row[0].AsInteger(), row[1].AsText(), default))
            : Read(entry), share);
        if (found is List<JobInput> inputs)
        {
            var current = inputs.ConvertAll(input => input with { Hash = hashOf(input.Kind, input.Name) });
            found = cache.Find(KeyOf(sourceKey, current), Read, share);
        }
        return found is JobResult result && result.Outputs.Skip(1).All(image => FindImage(image.CacheKey) is not null) ? result : null;

        JobResult Read(MapValue entry)
        {
            var read = JobResultFormat.Read(entry[Result], file);
            var isSound = read.Id == id && read.Outputs[0].Id == id && read.Outputs[0].Payload.Matches(entry[Bytes].AsBlob().Span);
            // The stored form is a slice of the entry, and would keep all its bytes in memory.
            return isSound ? read with { Stored = null } : throw new InvalidDataException("its bytes are not its result's");
        }
    }

    public void Put(JobResult result, ReadOnlyMemory<byte> stored, MapValue? authored)
    {
        var entry = new MapValue
        {
            [Result] = JobResultFormat.Write(result),
            [Authored] = authored ?? Value.Null,
            [Bytes] = new BlobValue(stored),
        };
        cache.Put(result.Outputs[0].CacheKey, entry);
        if (result.Inputs.Count > 0)
            cache.Put(result.SourceKey, new() { [Reads] = ListValue.Of(result.Inputs, input => Rows.Of((int)input.Kind, input.Name)) });
    }

    /// <summary>The side files that the last conversion of these bytes asked for, or null where there was none.</summary>
    public List<string>? FindSideFiles(Digest key) => cache.Find(key, entry => entry.TextsAt(Reads), share);

    public Converted? FindConverted(Digest key) =>
        cache.Find(key, entry => new Converted(entry[Bytes].AsBlob().ToArray(), entry.TextsAt(Result)), share);

    public void PutConverted(Digest sourceKey, List<string> sideFiles, Digest key, Converted converted)
    {
        cache.Put(key, new() { [Result] = ListValue.Of(converted.Warnings), [Bytes] = new BlobValue(converted.Bytes) });
        cache.Put(sourceKey, new() { [Reads] = ListValue.Of(sideFiles) });
    }

    public BakedPiece? FindPiece(Digest key) => cache.Find(key, entry => new BakedPiece(entry[Bytes], entry.TextsAt(Result)), share);

    public void PutPiece(Digest key, BakedPiece piece) =>
        cache.Put(key, new() { [Result] = ListValue.Of(piece.Warnings), [Bytes] = piece.Value });

    public CookedImage? FindImage(Digest key) => cache.Find(key, entry =>
        JobResultFormat.ReadImage(entry[Result]) is var image && image.Output.Payload.Matches(entry[Bytes].AsBlob().Span)
            ? image
            : throw new InvalidDataException("its bytes are not its image's"), share);

    public void PutImage(CookedImage image, ReadOnlyMemory<byte> stored) =>
        cache.Put(image.Output.CacheKey, new() { [Result] = JobResultFormat.WriteImage(image), [Bytes] = new BlobValue(stored) });

    /// <summary>
    /// Gives an output's checked bytes to <paramref name="use"/>, or gives false where neither the last build nor the cache has
    /// them.
    /// </summary>
    public bool TryUse(JobOutput output, Action<ReadOnlySpan<byte>> use)
    {
        if (FindInPrevious(output) is { } asset)
        {
            use(asset.Stored);
            return true;
        }
        var blob = cache.Find(output.CacheKey, entry => new BlobValue(entry[Bytes].AsBlob()));
        if (blob is null || !output.Payload.Matches(blob.Bytes.Span)) return false;
        use(blob.Bytes.Span);
        return true;
    }

    /// <summary>What a dependant of this result reads, or null where it is no longer kept.</summary>
    public MapValue? FindRecord(JobResult result)
    {
        var output = result.Outputs[0];
        if (result.Content != output.Payload.Hash) return cache.Find(output.CacheKey, entry => entry[Authored].AsMap());
        MapValue? record = null;
        TryUse(output, stored => record = output.Payload.Unpack(stored).AsMap());
        return record;
    }

    private StoredAsset? FindInPrevious(JobOutput output)
    {
        try
        {
            return previous.Find(output.Id) is { } asset && asset.Entry.Payload == output.Payload && asset.Stored.Length > 0 ? asset : null;
        }
        catch (GalleyException)
        {
            // A damaged build is what this cook is about to replace.
            return null;
        }
    }

    private static string Describe(JobInput input) => $"{(int)input.Kind} {input.Name} {input.Hash}";
}
