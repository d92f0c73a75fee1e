using Galley.Packages;

namespace Galley;

/// <summary>
/// Makes a save's objects as they are referred to. Each is made empty and filled from a list afterwards, so cycles and long chains need no
/// recursion. Only those that must be made whole, such as immutable collections, nest.
/// </summary>
internal sealed class ObjectTable
{
    public const int MostNested = 100;

    private readonly StateReader _reader;
    private readonly List<Entry> _entries = [];
    private readonly List<Entry> _unfilled = [];
    private readonly List<Action> _later = [];
    private readonly List<(object Collection, Type Shape)> _collections = [];
    private int _nested;

    public ObjectTable(StateReader reader, List<Value> records)
    {
        _reader = reader;
        foreach (var record in records.Select(stored => stored.AsMap()))
        {
            if (record.ClassName == StateKeys.AField) Fields.Add(record);
            else _entries.Add(new(record));
        }
    }

    /// <summary>
    /// The fields of actors and components that were written after their records, as their objects turned out to be shared.
    /// </summary>
    public List<MapValue> Fields { get; } = [];

    public object Find(long number)
    {
        if (number < 0 || number >= _entries.Count) throw new InvalidDataException("it refers to no object");
        var entry = _entries[(int)number];
        if (entry.Problem is not null) throw entry.Problem;
        if (entry.Value is null) Create(entry);
        else if (_nested > 0 && !entry.IsFilled) _unfilled.Add(entry);
        return entry.Value!;
    }

    /// <summary>Runs a read, and fills the objects that it has reached before giving its result.</summary>
    public T Whole<T>(Func<T> read)
    {
        if (_nested == MostNested) throw new LostException($"immutable or converted objects that are nested over {MostNested} deep");
        var (unfilled, later) = (_unfilled.Count, _later.Count);
        _nested++;
        try
        {
            var result = read();
            FillDownTo(unfilled, later);
            return result;
        }
        finally
        {
            _nested--;
        }
    }

    /// <summary>Puts off adding a collection's items until those are filled.</summary>
    public void Later(object collection, Type shape, Action fill)
    {
        _later.Add(fill);
        _collections.Add((collection, shape));
    }

    public void FillAll()
    {
        FillDownTo(0, 0);
        if (!_reader.HasEnumerators) return;
        foreach (var (collection, shape) in _collections) FrameworkData.ResetVersion(collection, shape);
    }

    private void Create(Entry entry)
    {
        entry.Problem = new LostException("an immutable or converted object that holds itself");
        try
        {
            entry.Kind = _reader.KindOf(entry.Record) is { HasIdentity: true } or UnsupportedKind
                ? _reader.KindOf(entry.Record)
                : throw StateReader.Unfit(entry.Record);
            (entry.Value, entry.Problem) = (entry.Kind.Create(_reader, entry.Record), null);
            _unfilled.Add(entry);
        }
        catch (Exception exception) when (exception is InvalidDataException or LostException)
        {
            entry.Problem = exception;
            throw;
        }
    }

    // The latest collections come first, since they are inside the earlier ones.
    private void FillDownTo(int unfilled, int later)
    {
        while (_unfilled.Count > unfilled)
        {
            var entry = _unfilled[^1];
            _unfilled.RemoveAt(_unfilled.Count - 1);
            if (entry.IsFilled) continue;
            entry.IsFilled = true;
            entry.Kind!.Fill(_reader, entry.Value!, entry.Record);
            if (entry.Value is ISavedWithRules checkedObject) _later.Add(checkedObject.Check);
            if (entry.Value is ICookedAsset asset) _later.Add(() => AssetValidation.Run(asset));
        }
        while (_later.Count > later)
        {
            var fill = _later[^1];
            _later.RemoveAt(_later.Count - 1);
            fill();
        }
    }

    private sealed class Entry(MapValue record)
    {
        public MapValue Record { get; } = record;

        public ObjectKind? Kind { get; set; }

        public object? Value { get; set; }

        public Exception? Problem { get; set; }

        public bool IsFilled { get; set; }
    }
}

/// <summary>One of Galley's saved classes whose fields must agree with each other.</summary>
internal interface ISavedWithRules
{
    /// <summary>Runs once its fields are read, perhaps before the collections in them have their items.</summary>
    /// <exception cref="InvalidDataException">No game could have saved it so.</exception>
    void Check();
}
