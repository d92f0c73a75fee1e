using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>A number, a bool, an enum or a vector. A patch may change one kind of number to another that holds its value.</summary>
internal abstract class ScalarSlot(Type type) : Slot(type)
{
    public sealed override bool IsPlain => true;

    public static ScalarSlot? For(Type type)
    {
        if (type.IsEnum) return new Named(type);
        if (type.IsPrimitive) return Type.GetTypeCode(type) == TypeCode.Object ? null : new Number(type);
        var isFloats = type == typeof(Vector3) || type == typeof(Quaternion) || type == typeof(Vector2) || type == typeof(Vector4)
            || type == typeof(Color) || type == typeof(Matrix4x4) || type == typeof(Matrix3x2);
        return isFloats ? new Floats(type) : null;
    }

    public static void WriteFloats(ValueWriter output, ReadOnlySpan<float> numbers)
    {
        output.BeginList(numbers.Length);
        foreach (var number in numbers) output.WriteSingle(number);
    }

    public static T ReadFloats<T>(Value stored) where T : unmanaged
    {
        var value = default(T);
        ReadFloats(stored, MemoryMarshal.Cast<T, float>(new Span<T>(ref value)));
        return value;
    }

    private static void ReadFloats(Value stored, Span<float> numbers)
    {
        if (stored.AsList() is var items && items.Count != numbers.Length) throw new InvalidDataException("it has another length");
        for (var index = 0; index < numbers.Length; index++) numbers[index] = (float)items[index].AsNumber();
    }

    private static long BitsAt(TypeCode code, ref byte value) => code switch
    {
        TypeCode.Byte => value,
        TypeCode.SByte => (sbyte)value,
        TypeCode.Int16 => Unsafe.As<byte, short>(ref value),
        TypeCode.UInt16 or TypeCode.Char => Unsafe.As<byte, ushort>(ref value),
        TypeCode.Int32 => Unsafe.As<byte, int>(ref value),
        TypeCode.UInt32 => Unsafe.As<byte, uint>(ref value),
        _ => Unsafe.As<byte, long>(ref value),
    };

    private sealed class Number(Type type) : ScalarSlot(type)
    {
        private readonly TypeCode _code = Type.GetTypeCode(type);

        public override void Write(StateWriter writer, ref byte value)
        {
            if (_code == TypeCode.Single) writer.Output.WriteSingle(Unsafe.As<byte, float>(ref value));
            else if (_code == TypeCode.Boolean) writer.Output.WriteBool(value != 0);
            else if (_code == TypeCode.Double) writer.Output.WriteDouble(Unsafe.As<byte, double>(ref value));
            else writer.Output.WriteInteger(BitsAt(_code, ref value));
        }

        public override object Read(StateReader reader, Value stored) => _code switch
        {
            TypeCode.Single => (float)stored.AsNumber(),
            TypeCode.Boolean => stored.AsBool(),
            TypeCode.Double => stored.AsNumber(),
            TypeCode.UInt64 => (ulong)stored.AsInteger(),
            _ => Narrow(stored is FloatValue { Number: var real } && real == (int)real ? (int)real : stored.AsInteger()),
        };

        private object Narrow(long number)
        {
            try
            {
                return Convert.ChangeType(number, _code, CultureInfo.InvariantCulture);
            }
            catch (OverflowException exception)
            {
                throw new InvalidDataException("it is too large", exception);
            }
        }
    }

    // By name, so that a patch may reorder the members.
    private sealed class Named(Type type) : ScalarSlot(type)
    {
        private readonly TypeCode _code = Type.GetTypeCode(type);
        private readonly EnumType _names = (EnumType)PropertyType.Of(type);
        private readonly Dictionary<long, Value> _written = [];

        public override void Write(StateWriter writer, ref byte value)
        {
            var bits = BitsAt(_code, ref value);
            if (!_written.TryGetValue(bits, out var name)) name = _names.Save(Box(ref value), new());
            if (_written.Count < 256) _written[bits] = name;
            writer.Output.WriteValue(name);
        }

        public override object Read(StateReader reader, Value stored) =>
            _names.Load(stored, null, reader.Scope) is { } value
                && (_names.IsFlags || !ClassCatalog.IsBuiltIn(Type) || Enum.IsDefined(Type, value))
                ? value
                : throw new InvalidDataException($"{Type.Name} has no such member");
    }

    private sealed class Floats(Type type) : ScalarSlot(type)
    {
        private readonly int _count = RuntimeHelpers.SizeOf(type.TypeHandle) / sizeof(float);

        public override void Write(StateWriter writer, ref byte value) => WriteFloats(writer.Output, At(ref value));

        public override object Read(StateReader reader, Value stored)
        {
            var boxed = RuntimeHelpers.GetUninitializedObject(Type);
            ReadFloats(stored, At(ref FieldTable.DataOf(boxed)));
            return boxed;
        }

        private Span<float> At(ref byte value) => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, float>(ref value), _count);
    }
}
