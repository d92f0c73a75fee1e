using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>A struct, which is carried field by field.</summary>
internal sealed class StructSlot(Type type, StateCatalog catalog) : Slot(type)
{
    private bool? _isPlain;

    public override bool IsPlain => _isPlain ??= Type.GetFields(ClassInfo.Declared).Length == Fields.All.Length
        && Array.TrueForAll(Fields.All, member => member.Slot.IsPlain);

    private FieldTable Fields => field ??= catalog.FieldsOf(Type);

    public override void Write(StateWriter writer, ref byte value)
    {
        writer.Output.BeginMap(null, Fields.All.Length);
        writer.WriteFields(Fields, ref value);
    }

    public override bool IsSame(Likeness likeness, ref byte value, ref byte model) => likeness.HoldsForFields(Fields, ref value, ref model);

    public override object Read(StateReader reader, Value stored)
    {
        if (stored.AsMap().ClassName is not null) throw StateReader.Unfit(stored);
        var boxed = RuntimeHelpers.GetUninitializedObject(Type);
        if (FrameworkData.IsEnumerator(Type)) reader.HasEnumerators = true;
        reader.ReadFields(Fields, boxed, stored.AsMap());
        return boxed;
    }
}

internal abstract class NullableSlot(Type type) : Slot(type)
{
    public static Slot For(Type inner, StateCatalog catalog) =>
        (Slot)Activator.CreateInstance(typeof(Of<>).MakeGenericType(inner), catalog.SlotOf(inner))!;

    private sealed class Of<T>(Slot inner) : NullableSlot(typeof(T?)) where T : struct
    {
        public override bool IsPlain => inner.IsPlain;

        public override void Write(StateWriter writer, ref byte value)
        {
            if (Unsafe.As<byte, T?>(ref value) is { } held) inner.Write(writer, ref Unsafe.As<T, byte>(ref held));
            else writer.Output.WriteNull();
        }

        public override void WriteObject(StateWriter writer, object? value)
        {
            var held = (T?)value;
            Write(writer, ref Unsafe.As<T?, byte>(ref held));
        }

        public override bool IsSame(Likeness likeness, ref byte value, ref byte model)
        {
            var (own, other) = (Unsafe.As<byte, T?>(ref value), Unsafe.As<byte, T?>(ref model));
            if (own is not { } left || other is not { } right) return own.HasValue == other.HasValue;
            return inner.IsSame(likeness, ref Unsafe.As<T, byte>(ref left), ref Unsafe.As<T, byte>(ref right));
        }

        public override object? Read(StateReader reader, Value stored) => stored is NullValue ? null : inner.Read(reader, stored);
    }
}

/// <summary>A struct marked <c>[InlineArray]</c>, whose one field stands for many.</summary>
internal sealed class InlineArraySlot(Type type, int length, StateCatalog catalog) : Slot(type)
{
    private readonly Type _element = type.GetFields(ClassInfo.Declared)[0].FieldType;

    private int Stride => RuntimeHelpers.SizeOf(_element.TypeHandle);

    public override void Write(StateWriter writer, ref byte value)
    {
        writer.Output.BeginList(length);
        for (var index = 0; index < length; index++) catalog.SlotOf(_element).Write(writer, ref Unsafe.Add(ref value, index * Stride));
    }

    public override bool IsSame(Likeness likeness, ref byte value, ref byte model)
    {
        for (var at = 0; at < length * Stride; at += Stride)
            if (!catalog.SlotOf(_element).IsSame(likeness, ref Unsafe.Add(ref value, at), ref Unsafe.Add(ref model, at))) return false;
        return true;
    }

    public override object Read(StateReader reader, Value stored)
    {
        var boxed = RuntimeHelpers.GetUninitializedObject(Type);
        var store = typeof(InlineArraySlot).GetMethod(nameof(Store), Instruction.Everything)!.MakeGenericMethod(_element);
        foreach (var (index, item) in stored.AsList().Take(length).Index())
            store.Invoke(null, [boxed, index, catalog.SlotOf(_element).Read(reader, item)]);
        return boxed;
    }

    private static void Store<T>(object boxed, int index, T item) =>
        Unsafe.Add(ref Unsafe.As<byte, T>(ref FieldTable.DataOf(boxed)), index) = item;
}
