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

    private long _written;

    /// <param name="key">What to find.</param>
    /// <param name="read">Reads the entry. It may throw <see cref="InvalidDataException"/>.</param>
    /// <param name="share">Whether an entry found here should also be on the server.</param>
    public T? Find<T>(Digest key, Func<MapValue, T> read, bool share = false) where T : class
    {
        var path = PathOf(key);
        if (AtomicFile.ReadRecord(path, Check) is { } local)
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            if (share) remote?.Put(NameOf(key), File.ReadAllBytes(path));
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
            size -= file.Length;
            file.Delete();
        }
        return size;
    }

    private static string NameOf(Digest key) => key.ToString();

    private string PathOf(Digest key) => Path.Combine(folder, NameOf(key)[..2], NameOf(key));

    private void Store(Digest key, byte[] bytes)
    {
        AtomicFile.Write(PathOf(key), bytes);
        Interlocked.Add(ref _written, bytes.Length);
    }
}
