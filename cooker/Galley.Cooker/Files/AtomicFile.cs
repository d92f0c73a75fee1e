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
        // A build's files have one writer, and a temporary name that the journal knows.
        var temporary = durable ? path + TemporaryEnding : $"{path}.{Environment.CurrentManagedThreadId}{TemporaryEnding}";
        try
        {
            var buffer = durable ? 1 << 18 : 0;
            using (var file = PatientFile.Try(
                temporary, () => new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, buffer)))
            {
                write(file);
                file.Flush(flushToDisk: durable);
            }
            PatientFile.Try(path, () => File.Move(temporary, path, overwrite: true));
        }
        catch (Exception exception)
        {
            TryDelete(temporary);
            // This is how .NET tells of a file that is larger than its file system allows.
            if (exception is ArgumentOutOfRangeException { ParamName: "value", TargetSite.DeclaringType.Namespace: "System.IO" })
                throw new IOException($"{path} is too large for its file system. Split it with 'packages' in cook.yaml.", exception);
            throw;
        }
    }

    public static void Write(string path, ReadOnlyMemory<byte> bytes, bool durable = false) =>
        Write(path, file => file.Write(bytes.Span), durable);

    /// <summary>Deletes a file that does no harm if it stays. False means that it is in use, or protected.</summary>
    public static bool TryDelete(string path)
    {
        try
        {
            File.Delete(path);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Reads one of the cooker's own records. One that is missing or damaged gives null, and the work is done again.</summary>
    public static T? ReadRecord<T>(string path, Func<MapValue, T> read) where T : class
    {
        try
        {
            return File.Exists(path) ? ReadRecord(PatientFile.ReadAllBytes(path), read) : null;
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
