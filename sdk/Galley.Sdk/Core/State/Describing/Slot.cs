using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>How a place of one declared type is written, compared with its default, and read back.</summary>
internal abstract class Slot(Type type)
{
    public Type Type { get; } = type;

    /// <summary>Whether equal bytes mean equal values, as it holds no references.</summary>
    public virtual bool IsPlain => false;

    public static bool HaveSameBytes(ref byte left, ref byte right, int size) => size switch
    {
        1 => left == right,
        4 => Unsafe.ReadUnaligned<int>(ref left) == Unsafe.ReadUnaligned<int>(ref right),
        8 => Unsafe.ReadUnaligned<long>(ref left) == Unsafe.ReadUnaligned<long>(ref right),
        _ => MemoryMarshal.CreateReadOnlySpan(ref left, size).SequenceEqual(MemoryMarshal.CreateReadOnlySpan(ref right, size)),
    };

    public abstract void Write(StateWriter writer, ref byte value);

    /// <summary>Whether an instance that is made afresh would get this value from its default object.</summary>
    public virtual bool IsSame(Likeness likeness, ref byte value, ref byte model) =>
        HaveSameBytes(ref value, ref model, RuntimeHelpers.SizeOf(Type.TypeHandle));

    /// <exception cref="InvalidDataException">What is stored does not fit this type.</exception>
    public abstract object? Read(StateReader reader, Value stored);

    /// <summary>Writes a value that is at hand as an object, boxed if it is a struct.</summary>
    public virtual void WriteObject(StateWriter writer, object? value) => Write(writer, ref FieldTable.DataOf(value!));

    protected object Box(ref byte value) => RuntimeHelpers.Box(ref value, Type.TypeHandle)!;
}

/// <summary>Holds a reference, which is carried as the object's own class says.</summary>
internal sealed class ReferenceSlot(Type type) : Slot(type)
{
    public static object? At(ref byte place) => Unsafe.As<byte, object?>(ref place);

    public override void Write(StateWriter writer, ref byte value) => writer.WriteReference(At(ref value));

    public override void WriteObject(StateWriter writer, object? value) => writer.WriteReference(value);

    public override bool IsSame(Likeness likeness, ref byte value, ref byte model) => likeness.Holds(At(ref value), At(ref model));

    public override object? Read(StateReader reader, Value stored) =>
        reader.ReadReference(stored) is var value && (value is null || Type.IsInstanceOfType(value))
            ? value
            : throw new InvalidDataException($"it is a {Naming.AsWritten(value.GetType())}");
}

/// <summary>A pointer, a handle, or a struct of .NET's that no converter knows.</summary>
internal sealed class UnsupportedSlot(Type type) : Slot(type)
{
    public override void Write(StateWriter writer, ref byte value)
    {
        if (IsZero(ref value)) writer.Output.WriteNull();
        else writer.WriteLoss(Type);
    }

    public override bool IsSame(Likeness likeness, ref byte value, ref byte model) => IsZero(ref value);

    public override object? Read(StateReader reader, Value stored) => stored is NullValue ? null : throw StateReader.Unfit(stored);

    private bool IsZero(ref byte value) =>
        !MemoryMarshal.CreateReadOnlySpan(ref value, RuntimeHelpers.SizeOf(Type.TypeHandle)).ContainsAnyExcept((byte)0);
}

/// <summary>A struct that a converter stands in for.</summary>
internal sealed class ConvertedSlot(Type type, StateConverter converter, StateCatalog catalog) : Slot(type)
{
    public override void Write(StateWriter writer, ref byte value) =>
        catalog.SlotOf(converter.StateType).WriteObject(writer, converter.SaveObject(Box(ref value)));

    // Its bytes may hold a reference to something that the game has changed since, so only one that can change no more counts.
    public override bool IsSame(Likeness likeness, ref byte value, ref byte model) =>
        likeness.Holds(converter.SaveObject(Box(ref value)), converter.SaveObject(Box(ref model)));

    public override object Read(StateReader reader, Value stored) => reader.Convert(converter, stored);
}
