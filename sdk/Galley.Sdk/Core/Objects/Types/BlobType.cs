using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary><see cref="ReadOnlyMemory{T}"/> of plain structs, stored as raw bytes: the bulk data that importers make.</summary>
internal abstract class BlobType(Type type) : PropertyType(type)
{
    public override string Description => "binary data, which only an importer can set";

    public static PropertyType? TryCreate(Type type)
    {
        if (!type.IsGenericType || type.GetGenericTypeDefinition() != typeof(ReadOnlyMemory<>)) return null;
        var element = type.GenericTypeArguments[0];
        return element.IsValueType && Activator.CreateInstance(typeof(Blob<>).MakeGenericType(element)) is BlobType { IsPlain: true } blob
            ? blob
            : new UnsupportedType(type, "Its elements must be structs that hold no references.");
    }

    protected abstract bool IsPlain { get; }

    private sealed class Blob<T>() : BlobType(typeof(ReadOnlyMemory<T>)) where T : struct
    {
        protected override bool IsPlain => !RuntimeHelpers.IsReferenceOrContainsReferences<T>();

        protected override Value SaveValue(object value, SaveScope scope) =>
            new BlobValue(value as ReadOnlyMemory<byte>? ?? MemoryMarshal.AsBytes(((ReadOnlyMemory<T>)value).Span).ToArray());

        protected override object LoadValue(Value stored, object? current, LoadScope scope)
        {
            var bytes = stored.AsBlob();
            if (typeof(T) == typeof(byte)) return bytes;
            if (bytes.Length % Unsafe.SizeOf<T>() != 0)
                throw new InvalidDataException($"the data is not a whole number of {typeof(T).Name}");
            return new ReadOnlyMemory<T>(MemoryMarshal.Cast<byte, T>(bytes.Span).ToArray());
        }
    }
}
