namespace Galley.Packages;

/// <summary>A fault in the user's files or setup. Commands print the message alone and exit with code 1.</summary>
internal sealed class GalleyException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether the message already has the compiler's shape, with its file, line and the word "error".</summary>
    public bool IsLocated { get; init; }

    public static GalleyException Damaged(string path, string why, Exception? cause = null) =>
        new($"{path} is damaged: {why}. Cook or install the game again.", cause);

    /// <summary>Whether an exception tells of the user's files or machine, as opposed to a bug.</summary>
    public static bool IsExpected(Exception exception) => exception is GalleyException or IOException or UnauthorizedAccessException;
}
