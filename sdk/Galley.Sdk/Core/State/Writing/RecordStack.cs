using Galley.Packages;

namespace Galley;

/// <summary>Nested maps that are written only once something is put in them, so that what has not changed costs no bytes.</summary>
internal sealed class RecordStack(ValueWriter output)
{
    private readonly Frame[] _frames = new Frame[8];
    private int _depth;
    private int _opened;

    /// <summary>Starts a map under a key, or as an item of a list if the key is null.</summary>
    public void Enter(string? key, string className = "") => _frames[_depth++] = new() { Key = key, ClassName = className };

    public void EnterList(string key) => _frames[_depth++] = new() { Key = key };

    /// <returns>Whether it was written.</returns>
    public bool Leave()
    {
        if (_opened < _depth--) return false;
        output.SetCount(_frames[_depth].Place, _frames[_depth].Count);
        _opened--;
        return true;
    }

    /// <summary>Writes all that has been entered, even if nothing is put in it.</summary>
    public void Open()
    {
        for (; _opened < _depth; _opened++)
        {
            ref var frame = ref _frames[_opened];
            if (_opened > 0) _frames[_opened - 1].Count++;
            if (frame.Key is not null) output.Key(frame.Key);
            frame.Place = output.Open(frame.ClassName);
        }
    }

    /// <summary>Adds an item to a list. One value must follow.</summary>
    public ValueWriter Item()
    {
        if (_opened < _depth) Open();
        _frames[_depth - 1].Count++;
        return output;
    }

    /// <summary>Adds a key to a map. One value must follow.</summary>
    public ValueWriter Key(string key) => Item().Key(key);

    private struct Frame
    {
        public string? Key;
        public string? ClassName;
        public int Place;
        public int Count;
    }
}
