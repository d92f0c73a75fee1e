using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>Reads stored values back into fields. What no longer fits is dropped and named, and the rest goes on.</summary>
internal sealed class StateReader
{
    public const int MostReports = 200;
    public const long MostArrayBytes = 1L << 30;

    private readonly List<string> _dropped = [];
    private readonly HashSet<string> _reported = [];
    private readonly HandlerReader _handlers;
    private readonly OutsideObjects _outside;
    private long _arrayBytes;

    public StateReader(World world, List<Value> objects, Func<List<Value>, Behaviour?> findLinked)
    {
        (World, Catalog, Scope, FindLinked) = (world, world.Assets.Classes.State, new(world.Assets), findLinked);
        (Objects, _handlers, _outside) = (new(this, objects), new(this), new(world, Catalog));
    }

    public World World { get; }

    public StateCatalog Catalog { get; }

    public LoadScope Scope { get; }

    public ObjectTable Objects { get; }

    /// <summary>A sentence for each kind of thing that has been dropped.</summary>
    public IReadOnlyList<string> Dropped => _dropped;

    /// <summary>Set once a loop over a collection has been read, which needs the collections' counts of changes to be zero.</summary>
    public bool HasEnumerators { get; set; }

    private Func<List<Value>, Behaviour?> FindLinked { get; }

    public static Exception Unfit(Value stored) => LossIn(stored) is { } loss && stored is MapValue { ClassName: StateKeys.ALoss }
        ? new LostException($"{loss}, which could not be saved")
        : new InvalidDataException("it is of another type");

    /// <summary>What could not be written in place of a value, or of a field of a struct.</summary>
    public static string? LossIn(Value stored) => stored switch
    {
        MapValue { ClassName: StateKeys.ALoss } loss => loss[StateKeys.Of].AsText(),
        MapValue { ClassName: null } fields => fields.Entries.Values.Select(LossIn).FirstOrDefault(loss => loss is not null),
        _ => null,
    };

    public void Drop(string what)
    {
        if (what.Length > 0 && _dropped.Count < MostReports && _reported.Add(what)) _dropped.Add($"Dropped {what}.");
    }

    public void ChargeBytes(long bytes)
    {
        if ((_arrayBytes += bytes) > MostArrayBytes) throw new GalleyException("Its arrays would take more than the limit of 1 GB.");
    }

    public bool HasAsset(AssetReference reference) => reference.Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal)
        ? World.Assets.Classes.Find(reference.Id[AssetId.ClassMount.Length..]) is not null
        : reference.Slot?.Inline is not null || World.Assets.HasModel(reference.Id)
            || World.Assets.Content.Mounts.Find(AssetId.EntryOf(reference.Id, reference.AssetType)) is not null;

    /// <exception cref="LostException">What it leads to is gone.</exception>
    public object? ReadReference(Value stored) => stored switch
    {
        NullValue => null,
        TextValue text => text.Text,
        BlobValue letters => new string(MemoryMarshal.Cast<byte, char>(letters.Bytes.Span)),
        IntegerValue number => Objects.Find(number.Number),
        ListValue link => FindLinked(link.Items) ?? throw new LostException(""),
        MapValue { ClassName: StateKeys.ADelegate } handlers => _handlers.Read(handlers),
        MapValue { ClassName: null or StateKeys.ALoss } => throw Unfit(stored),
        MapValue { ClassName: ['$', ..] } name => _outside.Find(name),
        MapValue whole when KindOf(whole) is { HasIdentity: false } kind => kind.Create(this, whole),
        _ => throw Unfit(stored),
    };

    public ObjectKind KindOf(MapValue record) => Catalog.Names.Find(record.ClassName ?? "") is { ContainsGenericParameters: false } type
        ? Catalog.KindOf(type)
        : throw new LostException(CodeIdentity.Describe(record.ClassName ?? ""));

    /// <summary>Gives false, and reports it, if the reference leads to nothing of that type.</summary>
    public bool TryRead<T>(Value? stored, [NotNullWhen(true)] out T? value) where T : class
    {
        value = stored is not null && TryReadItem(Catalog.SlotOf(typeof(T)), stored, typeof(T), out var read) ? (T?)read : null;
        return value is not null;
    }

    public bool TryReadItem(Slot slot, Value stored, Type holder, out object? item)
    {
        if (Read(slot, stored, out item) is not { } problem) return true;
        Drop(problem is LostException ? problem.Message : $"an item of a {Naming.Of(holder)}, since {problem.Message}");
        return false;
    }

    /// <summary>Reads a value with all that it refers to in place, for code that is about to look at it.</summary>
    public bool TryReadWhole(Type type, Value stored, out object? value)
    {
        (var problem, value) = stored is NullValue && !type.IsValueType
            ? default
            : Whole(() => (Read(Catalog.SlotOf(type), stored, out var read), read));
        if (problem is LostException) Drop(problem.Message);
        return problem is null;
    }

    /// <inheritdoc cref="ObjectTable.Whole"/>
    public T Whole<T>(Func<T> read) => Objects.Whole(read);

    /// <inheritdoc cref="ObjectTable.Later"/>
    public void Later(object collection, Type shape, Action fill) => Objects.Later(collection, shape, fill);

    public object Convert(StateConverter converter, Value stored)
    {
        var state = Whole(() => Catalog.SlotOf(converter.StateType).Read(this, stored));
        try
        {
            return converter.LoadObject(state, World) ?? throw new InvalidDataException("its converter gave null");
        }
        catch (Exception exception) when (exception is not (InvalidDataException or OutOfMemoryException))
        {
            throw new InvalidDataException($"its converter threw {SourceSite.Describe(exception).TrimEnd('.')}", exception);
        }
    }

    /// <summary>Sets the fields that a record has. Those that fit no more go to the object's hook, and are otherwise reported.</summary>
    /// <param name="fields">The description of the object's class.</param>
    /// <param name="target">The object, or a boxed struct.</param>
    /// <param name="record">Its stored values. Keys of Galley's own that are no fields are passed over.</param>
    public void ReadFields(FieldTable fields, object target, MapValue record)
    {
        SavedValues? left = null;
        foreach (var (key, stored) in record.Entries)
        {
            if (fields.Find(key) is { } field ? TrySet(field, target, stored) : key.StartsWith('$')) continue;
            (left ??= new(this)).Left[key] = stored;
        }
        if (left is null) return;
        (target as IMigrates)?.Migrate(left);
        foreach (var key in left.Names)
            Drop(fields.Find(key) is { } field
                ? $"the value of {field.FullName}, whose type has changed"
                : $"the value of {Naming.AsWritten(target.GetType())}.{key}, which is no longer a field");
    }

    private static bool MayBeNull(StateField field) =>
        !field.IsBuiltIn || new NullabilityInfoContext().Create(field.Info).ReadState != NullabilityState.NotNull;

    private bool TrySet(StateField field, object target, Value stored)
    {
        var problem = Read(field.Slot, stored, out var value);
        if (problem is InvalidDataException) return false;
        if (problem is not null)
            Drop(problem.Message.Length == 0 || field.IsBuiltIn ? problem.Message : $"{problem.Message}, from {field.FullName}");
        // What could not be saved is best stood in for by what the constructor gave, and Galley's own code counts on its lists.
        var keepsOwn = value is null && (LossIn(stored) is not null || field.Slot is UnsupportedSlot
            || (field.Slot is ReferenceSlot && field.Info.GetValue(target) is not null && !MayBeNull(field)));
        if (!keepsOwn) field.Info.SetValue(target, value);
        return true;
    }

    /// <returns>Why it cannot be read, or null.</returns>
    private Exception? Read(Slot slot, Value stored, out object? value)
    {
        try
        {
            value = slot.Read(this, stored);
            return null;
        }
        catch (Exception exception) when (exception is InvalidDataException or LostException)
        {
            value = null;
            return exception;
        }
    }
}
