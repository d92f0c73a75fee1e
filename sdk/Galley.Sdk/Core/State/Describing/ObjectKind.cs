using System.Reflection;
using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>How objects of one class are written, compared with a default, and made again.</summary>
internal abstract class ObjectKind(Type type)
{
    public Type Type { get; } = type;

    /// <summary>Whether two references to one object must stay so. Those that do not are written where they are held.</summary>
    public virtual bool HasIdentity => true;

    /// <summary>Makes an object by its parameterless constructor, so that a field which is new in a patch has its initial value.</summary>
    public static object Allocate(Type type)
    {
        if (ClassInfo.Of(type).CanConstruct && (StateCatalog.IsGames(type) || ClassCatalog.IsBuiltIn(type)))
            return ClassInfo.Of(type).Construct();
        var instance = RuntimeHelpers.GetUninitializedObject(type);
        var builtIn = type.BaseType;
        while (builtIn is not null && !ClassCatalog.IsBuiltIn(builtIn)) builtIn = builtIn.BaseType;
        builtIn?.GetConstructor(ClassInfo.Declared, Type.EmptyTypes)?.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, null, null);
        return instance;
    }

    /// <summary>Writes a map whose class is <paramref name="name"/>.</summary>
    public abstract void Write(StateWriter writer, object value, string name);

    public abstract bool IsSame(Likeness likeness, object value, object model);

    /// <summary>Makes the object, with as little in it as will let others refer to it.</summary>
    /// <exception cref="InvalidDataException">The record does not fit this class.</exception>
    public abstract object Create(StateReader reader, MapValue record);

    public virtual void Fill(StateReader reader, object value, MapValue record)
    {
    }
}

/// <summary>A thread, a stream, a task or anything else whose state is not all in its fields.</summary>
internal sealed class UnsupportedKind(Type type) : ObjectKind(type)
{
    public override bool HasIdentity => false;

    public override void Write(StateWriter writer, object value, string name) => writer.WriteLoss(Type);

    public override bool IsSame(Likeness likeness, object value, object model) => false;

    public override object Create(StateReader reader, MapValue record) =>
        throw new LostException($"a {Naming.AsWritten(Type)}, which a save cannot make");
}

/// <summary>A plugin's class, which is carried field by field.</summary>
internal class FieldsKind(Type type, StateCatalog catalog) : ObjectKind(type)
{
    protected FieldTable Fields => field ??= catalog.FieldsOf(Type);

    public override void Write(StateWriter writer, object value, string name)
    {
        writer.Output.BeginMap(name, Fields.All.Length);
        writer.WriteFields(Fields, ref FieldTable.DataOf(value));
    }

    public override bool IsSame(Likeness likeness, object value, object model) =>
        likeness.HoldsForFields(Fields, ref FieldTable.DataOf(value), ref FieldTable.DataOf(model));

    public override object Create(StateReader reader, MapValue record)
    {
        // A coroutine or a lambda could only fail without one of its variables.
        if (Type.Name.StartsWith('<')
            && record.Entries.Values.Select(StateReader.LossIn).FirstOrDefault(loss => loss is not null) is { } held)
            throw new LostException($"{CodeIdentity.Describe(Type)}, which held {held}");
        return Allocate(Type);
    }

    public override void Fill(StateReader reader, object value, MapValue record) => reader.ReadFields(Fields, value, record);
}

/// <summary>A struct that is held as an object.</summary>
internal sealed class BoxKind(Type type, Slot slot) : ObjectKind(type)
{
    public override bool HasIdentity => false;

    public override void Write(StateWriter writer, object value, string name)
    {
        writer.Output.BeginMap(name, 1);
        writer.Output.Key(StateKeys.Value);
        slot.WriteObject(writer, value);
    }

    public override bool IsSame(Likeness likeness, object value, object model) =>
        slot.IsSame(likeness, ref FieldTable.DataOf(value), ref FieldTable.DataOf(model));

    public override object Create(StateReader reader, MapValue record) =>
        slot.Read(reader, record[StateKeys.Value]) ?? throw StateReader.Unfit(record);
}

/// <summary>One of Galley's values that never change, such as an asset reference or a reaction, in the form that packages have.</summary>
internal sealed class WholeKind(Type type) : ObjectKind(type)
{
    private readonly PropertyType _stored = PropertyType.Of(type);

    public override bool HasIdentity => false;

    public override void Write(StateWriter writer, object value, string name)
    {
        writer.Output.BeginMap(name, 1);
        writer.Output.Key(StateKeys.Value).WriteValue(_stored.Save(value, new()));
    }

    public override bool IsSame(Likeness likeness, object value, object model) => value is AssetReference reference
        ? reference.Equals(model)
        : ValueWriter.AreEqual(_stored.Save(value, new()), _stored.Save(model, new()));

    public override object Create(StateReader reader, MapValue record)
    {
        var value = _stored.Load(record[StateKeys.Value], null, reader.Scope) ?? throw StateReader.Unfit(record);
        return value is AssetReference reference && !reader.HasAsset(reference)
            ? throw new LostException($"the asset {reference.Id}, which is no longer in the game")
            : value;
    }
}

/// <summary>A class that a converter stands in for.</summary>
internal sealed class ConvertedKind(Type type, StateConverter converter, StateCatalog catalog) : ObjectKind(type)
{
    public override void Write(StateWriter writer, object value, string name)
    {
        writer.Output.BeginMap(catalog.Names.Of(converter.Converted), 1);
        writer.Output.Key(StateKeys.Value);
        catalog.SlotOf(converter.StateType).WriteObject(writer, converter.SaveObject(value));
    }

    public override bool IsSame(Likeness likeness, object value, object model) =>
        likeness.Holds(converter.SaveObject(value), converter.SaveObject(model));

    public override object Create(StateReader reader, MapValue record) => reader.Convert(converter, record[StateKeys.Value]);
}
