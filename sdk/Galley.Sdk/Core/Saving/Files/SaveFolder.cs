namespace Galley;

/// <summary>A place for files, on disk or in memory. One thread uses it at a time.</summary>
internal abstract class SaveFolder
{
    public abstract IEnumerable<string> Files { get; }

    /// <summary>What messages call a file.</summary>
    public abstract string PathOf(string file);

    public abstract bool Has(string file);

    /// <summary>Null if there is no such file.</summary>
    public abstract Stream? Open(string file);

    /// <summary>Gives a file these bytes in one step, or leaves it as it was.</summary>
    /// <param name="file">Its name.</param>
    /// <param name="bytes">The folder may keep them.</param>
    /// <param name="beforeReplacing">Runs when the bytes are safely stored, and the file is still the old one.</param>
    public abstract void Write(string file, byte[] bytes, Action? beforeReplacing = null);

    public abstract void Rename(string file, string newName);

    /// <summary>Deletes a file if it exists.</summary>
    public abstract void Delete(string file);
}
