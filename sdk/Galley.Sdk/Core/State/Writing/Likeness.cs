using System.Collections;

namespace Galley;

/// <summary>
/// Tells whether a value is what its default object would give a fresh instance, so that a save can leave it out. An object that is left
/// out is remembered, since it must be written after all if something else turns out to refer to it.
/// </summary>
internal sealed class Likeness(StateCatalog catalog, Dictionary<object, int> written)
{
    private const int Deepest = 32;

    private readonly Dictionary<object, (Behaviour Owner, StateField Field)> _leftOut = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> _met = [];
    private readonly Dictionary<object, object> _metIndex = new(ReferenceEqualityComparer.Instance);
    private Behaviour? _owner;
    private int _depth;

    /// <summary>Galley makes some of its lists only when they are first read, which is no change of state.</summary>
    public static bool IsNothing(StateField field, ref byte data) =>
        field is { IsBuiltIn: true, IsReference: true } && ReferenceSlot.At(ref field.In(ref data)) is null or ICollection { Count: 0 };

    public bool HoldsForField(Behaviour owner, StateField field, ref byte data, ref byte model)
    {
        _owner = owner;
        var holds = field.Slot.IsSame(this, ref field.In(ref data), ref field.In(ref model))
            || (IsNothing(field, ref data) && IsNothing(field, ref model)
            && !written.ContainsKey(ReferenceSlot.At(ref field.In(ref data)) ?? this));
        if (_met.Count == 0) return holds;
        foreach (var value in _met)
        {
            if (holds) _leftOut.Add(value, (owner, field));
            _metIndex.Remove(value);
        }
        _met.Clear();
        return holds;
    }

    public bool HoldsForFields(FieldTable fields, ref byte data, ref byte model)
    {
        foreach (var field in fields.All)
            if (!field.Slot.IsSame(this, ref field.In(ref data), ref field.In(ref model))) return false;
        return true;
    }

    public bool Holds(object? value, object? model)
    {
        if (ReferenceEquals(value, model)) return true;
        if (value is Delegate || model is Delegate) return HoldsForHandlers(value as Delegate, model as Delegate);
        if (value is null || model is null || value.GetType() != model.GetType()) return false;
        if (value is string text) return text == (string)model;
        if (value is Behaviour linked) return Corresponds(linked, (Behaviour)model);
        var kind = catalog.KindOf(value.GetType());
        return kind.HasIdentity ? HoldsForObject(kind, value, model) : kind.IsSame(this, value, model);
    }

    /// <summary>The field that was left out because of an object that is now to be written, if there is one.</summary>
    public bool TryTakeBack(object value, out (Behaviour Owner, StateField Field) holder) => _leftOut.Remove(value, out holder);

    // A service is not made afresh by a load, so it has no new objects of its own to stand in for its old ones.
    private bool HoldsForObject(ObjectKind kind, object value, object model)
    {
        if (_metIndex.TryGetValue(value, out var known)) return known == model;
        if (_owner is WorldService || _depth == Deepest || written.ContainsKey(value) || _leftOut.ContainsKey(value)) return false;
        _met.Add(value);
        _metIndex.Add(value, model);
        _depth++;
        var holds = kind.IsSame(this, value, model);
        _depth--;
        return holds;
    }

    private bool Corresponds(Behaviour linked, Behaviour model)
    {
        if (linked.IsDestroyed || linked.HoldingActor is not { } actor || actor.Template?.DefaultObject != model.HoldingActor) return false;
        var isOwn = actor == _owner!.HoldingActor;
        if (!isOwn && (!actor.IsPlaced || model.HoldingActor == _owner.HoldingActor?.Template?.DefaultObject)) return false;
        return linked is Actor || (linked.Name == model.Name && !linked.ObjectFlags.HasFlag(ObjectFlags.Transient));
    }

    private bool HoldsForHandlers(Delegate? handlers, Delegate? model)
    {
        var others = Delegate.EnumerateInvocationList(model);
        foreach (var handler in Delegate.EnumerateInvocationList(handlers))
        {
            if (catalog.Methods.Resubscribes(handler.Method)) continue;
            if (!others.MoveNext() || handler.Method != others.Current.Method || !Holds(handler.Target, others.Current.Target))
                return false;
        }
        return !others.MoveNext();
    }
}
