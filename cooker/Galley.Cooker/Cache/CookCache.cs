using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Cache;

/// <summary>
/// Cooked results by the hash of everything that went into them: a folder of sealed files, and behind it a team's server.
/// Each entry names its own key and carries a checksum, so a damaged or misplaced one is simply a miss.
/// </summary>
internal sealed class CookCache(string folder, RemoteCache? remote)
{
    private const string KeyField = "key";

    // Two threads may make or read one entry at once, and Windows cannot rename over a file that is open.
    private readonly Lock[] _entryLocks = [.. Enumerable.Range(0, 256).Select(_ => new Lock())];
    private long _written;

    /// <param name="key">What to find.</param>
    /// <param name="read">Reads the entry. It may throw <see cref="InvalidDataException"/>.</param>
    /// <param name="share">Whether an entry found here should also be on the server.</param>
    public T? Find<T>(Digest key, Func<MapValue, T> read, bool share = false) where T : class
    {
        if (Load(key) is { } stored && AtomicFile.ReadRecord(stored, Check) is { } local)
        {
            if (share) remote?.Put(NameOf(key), stored);
            return local;
        }
        if (remote?.Get(NameOf(key)) is not { } bytes) return null;
        var fetched = AtomicFile.ReadRecord(bytes, Check);
        if (fetched is null) remote.NoteDamage();
        else Store(key, bytes);
        return fetched;

        T Check(MapValue entry) =>
            Digest.Read(entry[KeyField]) == key ? read(entry) : throw new InvalidDataException("it belongs to another key");
    }

    public void Put(Digest key, MapValue entry)
    {
        entry[KeyField] = key.ToValue();
        var bytes = AtomicFile.SealRecord(entry);
        Store(key, bytes);
        remote?.Put(NameOf(key), bytes);
    }

    /// <summary>
    /// Deletes the entries used least lately until the rest fit. A running total spares most cooks from listing the cache.
    /// </summary>
    public void KeepUnder(long limit)
    {
        var path = folder + "-size";
        var before = AtomicFile.ReadRecord(path, record => new IntegerValue(record["bytes"].AsInteger()))?.Number;
        var size = before is { } known && known + _written <= limit ? known + _written : Trim(limit);
        if (size != before) AtomicFile.Write(path, AtomicFile.SealRecord(new() { ["bytes"] = size }));
    }

    private long Trim(long limit)
    {
        if (!Directory.Exists(folder)) return 0;
        var files = new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories).OrderBy(file => file.LastWriteTimeUtc).ToList();
        var size = files.Sum(file => file.Length);
        foreach (var file in files.Where(file => size > limit || file.Name.EndsWith(AtomicFile.TemporaryEnding, StringComparison.Ordinal)))
        {
            var length = file.Length;
            if (AtomicFile.TryDelete(file.FullName)) size -= length;
        }
        return size;
    }

    private static string NameOf(Digest key) => key.ToString();

    private string PathOf(Digest key) => Path.Combine(folder, NameOf(key)[..2], NameOf(key));

    private Lock LockOf(Digest key) => _entryLocks[key.Low % (ulong)_entryLocks.Length];

    /// <summary>An entry's bytes, or null where it is missing or cannot be read. It is marked as used.</summary>
    private byte[]? Load(Digest key)
    {
        var path = PathOf(key);
        byte[]? bytes = null;
        try
        {
            lock (LockOf(key))
            {
                if (!File.Exists(path)) return null;
                bytes = PatientFile.ReadAllBytes(path);
                File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
                return bytes;
            }
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            // An entry whose date could not be set is still good, and is only trimmed sooner.
            return bytes;
        }
    }

    private void Store(Digest key, byte[] bytes)
    {
        lock (LockOf(key))
        {
            // A scanner is likely to have open the entry that another thread has just made.
            if (Load(key) is { } present && present.AsSpan().SequenceEqual(bytes)) return;
            AtomicFile.Write(PathOf(key), bytes);
        }
        Interlocked.Add(ref _written, bytes.Length);
    }
}
