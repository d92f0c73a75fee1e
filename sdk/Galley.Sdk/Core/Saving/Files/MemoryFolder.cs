namespace Galley;

/// <summary>Holds the slots of a run that has no user data, such as a test.</summary>
internal sealed class MemoryFolder : SaveFolder
{
    private readonly Dictionary<string, byte[]> _files = [];

    public override IEnumerable<string> Files => _files.Keys;

    public override string PathOf(string file) => file;

    public override bool Has(string file) => _files.ContainsKey(file);

    public override Stream? Open(string file) => _files.TryGetValue(file, out var bytes) ? new MemoryStream(bytes, writable: false) : null;

    public override void Write(string file, byte[] bytes, Action? beforeReplacing = null)
    {
        beforeReplacing?.Invoke();
        _files[file] = bytes;
    }

    public override void Rename(string file, string newName)
    {
        if (_files.Remove(file, out var bytes)) _files[newName] = bytes;
    }

    public override void Delete(string file) => _files.Remove(file);
}
