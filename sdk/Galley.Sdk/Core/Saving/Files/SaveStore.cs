using System.Globalization;
using Galley.Packages;

namespace Galley;

/// <summary>One game's saves in a folder, each with the whole one that came before it.</summary>
/// <param name="folder">Where they are.</param>
/// <param name="game">The game's name, or null to read any game's.</param>
internal sealed class SaveStore(SaveFolder folder, string? game)
{
    public const string PreviousEnding = ".previous";

    private const string SetAsideEnding = ".unusable";

    public SaveFolder Folder { get; } = folder;

    /// <summary>The store that holds a file which a user has named, and the file's name in it.</summary>
    public static (SaveStore Store, string File) Around(string path, string? game)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0')) throw new GalleyException("A save needs the name of a file.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)) throw new GalleyException($"{path} is a folder, not a save.");
        return (new(new DiskFolder(Path.GetDirectoryName(path) ?? ""), game), Path.GetFileName(path));
    }

    public void Write(string file, SaveHeader header, ReadOnlyMemory<byte> state) =>
        Folder.Write(file, SaveFile.Write(header, state), beforeReplacing: () => KeepPresent(file));

    /// <summary>Reads part of a save.</summary>
    /// <exception cref="GalleyException">It is missing or damaged, or is not for this game.</exception>
    public T Read<T>(string file, Func<SaveFile, T> read)
    {
        using var stream = Folder.Open(file) ?? throw new GalleyException($"There is no save {Folder.PathOf(file)}.");
        return read(SaveFile.Open(stream, Folder.PathOf(file), game));
    }

    /// <summary>A save's state. If it cannot be read, the error offers the save before it where that one is whole.</summary>
    public byte[] ReadState(string file)
    {
        try
        {
            return Read(file, save => save.ReadState());
        }
        catch (GalleyException exception) when (FindProblem(file + PreviousEnding) is null)
        {
            var savedAt = Read(file + PreviousEnding, save => save.Header.SavedAt).ToString("u", CultureInfo.InvariantCulture);
            var offer = $"The save before it, from {savedAt}, is whole: {Folder.PathOf(file + PreviousEnding)}.";
            throw new GalleyException($"{exception.Message} {offer}", exception);
        }
    }

    /// <summary>Why a save cannot be read, or null. It reads the whole file.</summary>
    public string? FindProblem(string file) => Attempt.ProblemOf(() => Read(file, save => save.ReadWhole()));

    // The save itself goes last, so that a kill half way cannot bring an older one back.
    public void Delete(string file)
    {
        Folder.Delete(file + SetAsideEnding);
        Folder.Delete(file + PreviousEnding);
        Folder.Delete(file);
    }

    // A whole save is copied, since a rename would leave a moment with none.
    private void KeepPresent(string file)
    {
        if (ReadIfWhole(file, out var hasBytes) is { } whole) Folder.Write(file + PreviousEnding, whole);
        // It must not push out the last good one, but a newer version of the game may still be able to read it.
        else if (hasBytes) Folder.Rename(file, file + SetAsideEnding);
    }

    private byte[]? ReadIfWhole(string file, out bool hasBytes)
    {
        using var stream = Folder.Open(file);
        hasBytes = stream is { Length: > 0 };
        try
        {
            return stream is null ? null : SaveFile.Open(stream, file, game).ReadWhole();
        }
        catch (GalleyException)
        {
            return null;
        }
    }
}
