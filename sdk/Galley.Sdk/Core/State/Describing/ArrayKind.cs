using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>An array of any rank. One of numbers is stored as its bytes.</summary>
internal sealed class ArrayKind(Type type, StateCatalog catalog) : ObjectKind(type)
{
    private readonly Type _element = type.GetElementType()!;
    private readonly int _stride = RuntimeHelpers.SizeOf(type.GetElementType()!.TypeHandle);

    public Slot Element => field ??= catalog.SlotOf(_element);

    private bool IsBytes => Element is ScalarSlot && !_element.IsEnum && _element != typeof(bool);

    public override void Write(StateWriter writer, object value, string name)
    {
        var (array, output) = ((Array)value, writer.Output);
        output.BeginMap(name, Type.IsSZArray ? 1 : 2);
        if (!Type.IsSZArray)
        {
            output.Key(StateKeys.Lengths).BeginList(array.Rank);
            for (var axis = 0; axis < array.Rank; axis++) output.WriteInteger(array.GetLength(axis));
        }
        output.Key(StateKeys.Items);
        if (IsBytes) output.WriteBlob(BytesOf(array));
        else WriteItems(writer, array);
    }

    public void WriteItems(StateWriter writer, Array items)
    {
        writer.Output.BeginList(items.Length);
        for (var index = 0; index < items.Length; index++) Element.Write(writer, ref At(items, index));
    }

    public override bool IsSame(Likeness likeness, object value, object model)
    {
        var (own, other) = ((Array)value, (Array)model);
        for (var axis = 0; axis < own.Rank; axis++)
            if (own.GetLength(axis) != other.GetLength(axis)) return false;
        if (IsBytes) return BytesOf(own).SequenceEqual(BytesOf(other));
        for (var index = 0; index < own.Length; index++)
            if (!Element.IsSame(likeness, ref At(own, index), ref At(other, index))) return false;
        return true;
    }

    public override object Create(StateReader reader, MapValue record)
    {
        var count = IsBytes ? record[StateKeys.Items].AsBlob().Length / _stride : record[StateKeys.Items].AsList().Count;
        reader.ChargeBytes((long)count * _stride);
        if (Type.IsSZArray) return Array.CreateInstanceFromArrayType(Type, count);
        var lengths = record[StateKeys.Lengths].AsList().ConvertAll(length => length.AsInteger());
        var fits = lengths.Count == Type.GetArrayRank() && lengths.TrueForAll(length => length is >= 0 and <= 1 << 28)
            && lengths.Aggregate(1d, (product, length) => product * length) == count;
        return fits ? Array.CreateInstanceFromArrayType(Type, [.. lengths.Select(length => (int)length)]) : throw StateReader.Unfit(record);
    }

    public override void Fill(StateReader reader, object value, MapValue record)
    {
        var array = (Array)value;
        if (IsBytes)
        {
            record[StateKeys.Items].AsBlob().Span[..(array.Length * _stride)].CopyTo(BytesOf(array));
            return;
        }
        var place = new int[array.Rank];
        foreach (var stored in record[StateKeys.Items].AsList())
        {
            if (reader.TryReadItem(Element, stored, Type, out var item)) array.SetValue(item, place);
            for (var axis = array.Rank - 1; axis >= 0 && ++place[axis] == array.GetLength(axis); axis--) place[axis] = 0;
        }
    }

    public ref byte At(Array array, int index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (nint)index * _stride);

    private Span<byte> BytesOf(Array array) => MemoryMarshal.CreateSpan(ref At(array, 0), checked(array.Length * _stride));
}
