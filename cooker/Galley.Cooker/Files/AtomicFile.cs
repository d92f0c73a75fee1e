using Galley.Packages;

namespace Galley.Cooker.Files;

/// <summary>Files that are whole or absent, whenever the process is killed.</summary>
internal static class AtomicFile
{
    public const string TemporaryEnding = ".galley-tmp";

    /// <param name="path">Where the file ends up.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="durable">Whether it must also outlive a power cut. Without that, its reader must be able to tell damage.</param>
    public static void Write(string path, Action<Stream> write, bool durable)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        // Two threads may make the same cache entry; a build's files have one writer, and a name that the journal knows.
        var temporary = durable ? path + TemporaryEnding : $"{path}.{Environment.CurrentManagedThreadId}{TemporaryEnding}";
        try
        {
            using (var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, durable ? 1 << 18 : 0))
            {
                write(file);
                file.Flush(flushToDisk: durable);
            }
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception)
        {
            File.Delete(temporary);
            // This is how .NET tells of a file that is larger than its file system allows.
            if (exception is ArgumentOutOfRangeException { ParamName: "value", TargetSite.DeclaringType.Namespace: "System.IO" })
                throw new IOException($"{path} is too large for its file system. Split it with 'packages' in cook.yaml.", exception);
            throw;
        }
    }

    public static void Write(string path, ReadOnlyMemory<byte> bytes, bool durable = false) =>
        Write(path, file => file.Write(bytes.Span), durable);

    /// <summary>Reads one of the cooker's own records. One that is missing or damaged gives null, and the work is done again.</summary>
    public static T? ReadRecord<T>(string path, Func<MapValue, T> read) where T : class
    {
        try
        {
            return File.Exists(path) ? ReadRecord(File.ReadAllBytes(path), read) : null;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            return null;
        }
    }

    public static T? ReadRecord<T>(byte[] bytes, Func<MapValue, T> read) where T : class
    {
        try
        {
            return SealedFile.Unseal("record", "GCCH"u8, bytes, read);
        }
        catch (GalleyException)
        {
            return null;
        }
    }

    public static byte[] SealRecord(MapValue record) => SealedFile.Seal("GCCH"u8, record);
}
