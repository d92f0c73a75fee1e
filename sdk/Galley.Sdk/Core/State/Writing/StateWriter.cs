using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Galley.Packages;

namespace Galley;

/// <summary>
/// Writes values and the objects that they refer to. Each object with an identity goes once into a flat table and is named by its
/// number, so cycles and long chains need no recursion.
/// </summary>
internal sealed class StateWriter
{
    private readonly Dictionary<object, int> _numbers = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Value, StateField? HeldIn)> _unwritten = [];
    private readonly Queue<(Behaviour Owner, StateField Field)> _takenBack = [];
    private readonly bool _isSortKey;
    private StateField? _field;

    /// <param name="world">Whose state it is.</param>
    /// <param name="isForHash">Whether defaults are written too, and all in an order that is the same in every run.</param>
    /// <param name="capacity">The bytes to start with.</param>
    public StateWriter(World world, bool isForHash, int capacity = 4096)
    {
        (World, Catalog, IsForHash, Output) = (world, world.Assets.Classes.State, isForHash, new(capacity));
        (Records, Likeness, Outside) = (new(Output), new(Catalog, _numbers), new(world, Catalog));
    }

    private StateWriter(StateWriter outer)
        : this(outer.World, isForHash: true, capacity: 64) => _isSortKey = true;

    public World World { get; }

    public StateCatalog Catalog { get; }

    public bool IsForHash { get; }

    public ValueWriter Output { get; }

    public RecordStack Records { get; }

    public Likeness Likeness { get; }

    public OutsideObjects Outside { get; }

    /// <summary>Writes each field's key and value, in a map that has been begun.</summary>
    public void WriteFields(FieldTable fields, ref byte data)
    {
        foreach (var field in fields.All)
        {
            Output.Key(field.Key);
            WriteField(field, ref data);
        }
    }

    public void WriteField(StateField field, ref byte data)
    {
        var outer = _field;
        // A tuple's Item1 would tell nobody where a value is.
        if (outer is null || field.IsGames) _field = field;
        if (IsForHash && Likeness.IsNothing(field, ref data)) Output.WriteNull();
        else field.Slot.Write(this, ref field.In(ref data));
        _field = outer;
    }

    public void WriteReference(object? value)
    {
        switch (value)
        {
            case null: Output.WriteNull(); break;
            case string text: WriteText(text); break;
            case Behaviour { HoldingActor: { IsValid: true } actor, IsDestroyed: false } linked when actor.World == World:
                WriteLink(actor, linked);
                break;
            case Delegate handlers: WriteHandlers(handlers); break;
            default: WriteObject(value); break;
        }
    }

    /// <summary>Adds a key with a reference to the record that has been entered. Null adds nothing.</summary>
    public void WriteEntry(string key, object? value)
    {
        if (value is null) return;
        Records.Key(key);
        WriteReference(value);
    }

    public void WriteLinks(IReadOnlyList<Behaviour> linked)
    {
        Output.BeginList(linked.Count);
        for (var index = 0; index < linked.Count; index++) WriteReference(linked[index]);
    }

    /// <summary>Marks the place of what cannot be carried, and says so once.</summary>
    public void WriteLoss(Type type)
    {
        var what = $"a {Naming.AsWritten(type)}";
        Output.WriteValue(new MapValue(StateKeys.ALoss) { [StateKeys.Of] = what });
        World.Log.Warn($"{_field?.FullName ?? "The world"} holds {what}, which saves and the state hash leave out. "
            + "Mark it [NotSaved], or write a StateConverter for the type.");
    }

    /// <summary>Writes the objects that have been referred to, and all that those refer to.</summary>
    public void WriteObjects()
    {
        Records.EnterList(StateKeys.Objects);
        while (_unwritten.Count + _takenBack.Count > 0)
        {
            Records.Item();
            if (_takenBack.TryDequeue(out var holder)) WriteTakenBack(holder.Owner, holder.Field);
            else WriteNext();
        }
        Records.Leave();
    }

    /// <summary>For the hash, sorts the items of a collection whose own order differs from run to run.</summary>
    public void PutInOrder(Array items, ArrayKind kind)
    {
        if (!IsForHash || _isSortKey || items.Length < 2) return;
        var keys = new ulong[items.Length];
        for (var index = 0; index < keys.Length; index++)
        {
            var writer = new StateWriter(this) { _field = _field };
            kind.Element.Write(writer, ref kind.At(items, index));
            writer.WriteObjects();
            keys[index] = XxHash3.HashToUInt64(writer.Output.Written.Span);
        }
        Array.Sort(keys, items);
    }

    // UTF-8 cannot hold half of a surrogate pair.
    private void WriteText(string text)
    {
        if (text.AsSpan().ContainsAnyInRange('\ud800', '\udfff') && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text)
            Output.WriteBlob(MemoryMarshal.AsBytes(text.AsSpan()));
        else Output.WriteText(text);
    }

    private void WriteLink(Actor actor, Behaviour linked)
    {
        Output.BeginList(linked == actor ? 1 : 2);
        if (actor.IsPlaced) Output.WriteText(actor.Template!.Id);
        else Output.WriteInteger(actor.Serial);
        if (linked != actor) Output.WriteText(linked.Name);
    }

    private void WriteObject(object value)
    {
        if (_numbers.TryGetValue(value, out var number))
        {
            Output.WriteInteger(number);
            return;
        }
        var kind = Catalog.KindOf(value.GetType());
        if (kind is not (WholeKind or BoxKind) && Outside.Name(value) is { } name) Output.WriteValue(name);
        else if (kind.HasIdentity) Output.WriteInteger(Enlist(value));
        else kind.Write(this, value, Catalog.Names.Of(kind.Type));
    }

    private int Enlist(object value)
    {
        _numbers.Add(value, _numbers.Count);
        _unwritten.Enqueue((value, _field));
        if (Likeness.TryTakeBack(value, out var holder)) _takenBack.Enqueue(holder);
        return _numbers.Count - 1;
    }

    private void WriteNext()
    {
        (var value, _field) = _unwritten.Dequeue();
        Catalog.KindOf(value.GetType()).Write(this, value, Catalog.Names.Of(value.GetType()));
        _field = null;
    }

    private void WriteTakenBack(Behaviour owner, StateField field)
    {
        Output.BeginMap(StateKeys.AField, 2);
        Output.Key(StateKeys.Outer);
        WriteReference(owner);
        Output.Key(field.Key);
        WriteField(field, ref FieldTable.DataOf(owner));
    }

    private void WriteHandlers(Delegate handlers)
    {
        var count = 0;
        foreach (var handler in Delegate.EnumerateInvocationList(handlers)) count += Catalog.Methods.Resubscribes(handler.Method) ? 0 : 1;
        if (count == 0)
        {
            Output.WriteNull();
            return;
        }
        Output.BeginMap(StateKeys.ADelegate, 2);
        Output.Key(StateKeys.Of).WriteText(Catalog.Names.Of(handlers.GetType()));
        Output.Key(StateKeys.Calls).BeginList(count);
        foreach (var handler in Delegate.EnumerateInvocationList(handlers))
            if (!Catalog.Methods.Resubscribes(handler.Method)) WriteCall(handler);
    }

    private void WriteCall(Delegate handler)
    {
        var method = handler.Method;
        if (method.DeclaringType is not { } owner || owner.Assembly.IsDynamic)
        {
            WriteLoss(handler.GetType());
            return;
        }
        Output.BeginList(3 + (method.IsGenericMethod ? method.GetGenericArguments().Length : 0));
        Output.WriteText(Catalog.Names.Of(owner));
        Output.WriteText(Catalog.Methods.KeyOf(method));
        WriteReference(handler.Target is Behaviour || !CodeIdentity.HoldsPlainLambdas(owner) ? handler.Target : null);
        foreach (var argument in method.IsGenericMethod ? method.GetGenericArguments() : []) Output.WriteText(Catalog.Names.Of(argument));
    }
}
