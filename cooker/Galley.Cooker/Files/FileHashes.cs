using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley.Cooker.Files;

/// <summary>Remembers files' hashes from cook to cook, so that a file whose stamp has not changed is not read.</summary>
internal sealed class FileHashes(MapValue before)
{
    private readonly long _started = FileStamp.Now;
    private readonly ConcurrentDictionary<string, Known> _now = [];

    public Digest? Find(string path, FileStamp stamp)
    {
        if (_now.TryGetValue(path, out var known) && known.Stamp == stamp) return known.Hash;
        return before.Find(path) is BlobValue { Bytes.Span: { Length: Known.Size } bytes } && MemoryMarshal.Read<FileStamp>(bytes) == stamp
            ? Note(path, stamp, Digest.Read(bytes[^Digest.Size..]))
            : null;
    }

    /// <summary>Notes the hash of bytes that were read after <paramref name="stamp"/> was taken.</summary>
    public Digest Note(string path, FileStamp stamp, Digest hash)
    {
        _now[path] = new(stamp, hash);
        return hash;
    }

    public Digest Of(string path, FileStamp stamp) => Find(path, stamp) ?? Note(path, stamp, Digest.OfFile(path));

    /// <summary>The hash of a file, or all zeros where there is none.</summary>
    public Digest Of(string path)
    {
        var stamp = FileStamp.BehindLinks(path);
        return stamp.Kind == FileKind.File ? Of(path, stamp) : default;
    }

    public MapValue ToValue()
    {
        var stored = new MapValue();
        foreach (var (path, known) in _now)
        {
            if (!known.Stamp.IsSettledAt(_started)) continue;
            var bytes = new byte[Known.Size];
            MemoryMarshal.Write(bytes, known.Stamp);
            known.Hash.Write(bytes.AsSpan(^Digest.Size..));
            stored[path] = new BlobValue(bytes);
        }
        return stored;
    }

    private sealed record Known(FileStamp Stamp, Digest Hash)
    {
        public const int Size = 32 + Digest.Size;
    }
}
