namespace Galley.Packages;

/// <summary>A file that another program still held after <see cref="PatientFile"/> had waited for it.</summary>
internal sealed class FileHeldException(string message, Exception cause) : IOException(message, cause);

/// <summary>
/// File operations that wait briefly while another program holds the file, as virus scanners, indexers and editors often do on
/// Windows. Every error names the file.
/// </summary>
internal static class PatientFile
{
    private const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);
    private const int FolderNotEmpty = unchecked((int)0x80070091), MappedByAnother = unchecked((int)0x800704C8);
    private const int WouldBlockOnLinux = 11, WouldBlockOnMac = 35;

    // Milliseconds, two seconds in all.
    private static readonly int[] Pauses = [2, 8, 20, 40, 80, 150, 200, 250, 250, 250, 250, 250, 250];

    public static bool IsLocked(Exception exception) =>
        exception is IOException { HResult: SharingViolation or LockViolation or WouldBlockOnLinux or WouldBlockOnMac };

    /// <summary>Opens a file without keeping an editor from saving, renaming or deleting it.</summary>
    public static FileStream OpenRead(string path) => Try(path, () => OpenShared(path));

    public static byte[] ReadAllBytes(string path) => Try(path, () =>
    {
        using var file = OpenShared(path);
        if (file.Length > Array.MaxLength) throw new IOException($"{path} is too large to be read.");
        var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        var count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return count == bytes.Length ? bytes : bytes[..count];
    });

    public static string ReadAllText(string path) => Try(path, () =>
    {
        using var reader = new StreamReader(OpenShared(path));
        return reader.ReadToEnd();
    });

    public static string[] ReadAllLines(string path) => Try(path, () => File.ReadAllLines(path));

    public static FileStream Create(string path) => Try(path, () => File.Create(path));

    public static void Delete(string path) => Try(path, () => File.Delete(path));

    /// <summary>Deletes a folder and all that it holds, if it exists.</summary>
    public static void DeleteFolder(string path) => Try(path, () =>
    {
        if (Directory.Exists(path)) Directory.Delete(path, recursive: true);
    });

    /// <summary>Runs an operation on <paramref name="path"/>, and again after each pause for as long as the file is held.</summary>
    public static void Try(string path, Action operation) => Try(path, () =>
    {
        operation();
        return true;
    });

    /// <inheritdoc cref="Try(string, Action)"/>
    public static T Try<T>(string path, Func<T> operation)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return operation();
            }
            catch (Exception exception) when (MayPass(exception))
            {
                if (attempt == Pauses.Length) throw StillHeld(path, exception);
                Thread.Sleep(Pauses[attempt]);
            }
            catch (Exception exception) when (IsNameless(exception, path))
            {
                throw new IOException($"{path}: {exception.Message}", exception);
            }
        }
    }

    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    // Windows says "access denied" of a rename over an open file, and of a folder with an open file in it.
    private static bool MayPass(Exception exception) =>
        IsLocked(exception) || IsDeniedOnWindows(exception) || exception is IOException { HResult: FolderNotEmpty or MappedByAnother };

    private static bool IsDeniedOnWindows(Exception exception) =>
        OperatingSystem.IsWindows() && exception is UnauthorizedAccessException or IOException { HResult: unchecked((int)0x80070005) };

    private static bool IsNameless(Exception exception, string path) =>
        exception is IOException or UnauthorizedAccessException
        && !exception.Message.Contains(Path.GetFileName(path), StringComparison.Ordinal);

    private static FileHeldException StillHeld(string path, Exception cause)
    {
        var state = IsDeniedOnWindows(cause) ? "is read-only, or in use" : "is in use";
        return new($"{path} {state} by another program, such as an editor, a virus scanner or the running game.", cause);
    }
}
