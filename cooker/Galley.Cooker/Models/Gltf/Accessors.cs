using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Decodes accessors of every layout into plain arrays, a whole accessor at a time.</summary>
internal sealed class Accessors
{
    private const int SignedByte = 5120, Byte = 5121, Short = 5122, UnsignedShort = 5123, UnsignedInt = 5125, Float = 5126;

    private readonly GltfFile _file;
    private readonly float[]?[] _decoded;

    public Accessors(GltfFile file)
    {
        _file = file;
        All = file.Root.Objects("accessors"u8, "accessors");
        _decoded = new float[All.Length][];
    }

    public GltfObject[] All { get; }

    public static int WidthOf(GltfObject accessor) => accessor.Text("type"u8) switch
    {
        "SCALAR" => 1,
        "VEC2" => 2,
        "VEC3" => 3,
        "VEC4" => 4,
        "MAT4" => 16,
        var other => throw accessor.Error($"the type '{other}' is not one that a model uses"),
    };

    /// <summary>The stored number that stands for one.</summary>
    public static float UnitOf(GltfObject accessor) => !accessor.Flag("normalized"u8) ? 1 : FullScaleOf(accessor);

    public static float FullScaleOf(GltfObject accessor) => accessor.Whole("componentType"u8) switch
    {
        SignedByte => sbyte.MaxValue,
        Byte => byte.MaxValue,
        Short => short.MaxValue,
        UnsignedShort => ushort.MaxValue,
        _ => 1,
    };

    /// <summary>The elements of the accessor that <paramref name="key"/> names, as a float or a vector or matrix of them.</summary>
    public ReadOnlySpan<T> Read<T>(GltfObject owner, ReadOnlySpan<byte> key) where T : struct =>
        MemoryMarshal.Cast<float, T>(Floats(owner.Link(key, All), Unsafe.SizeOf<T>() / sizeof(float)));

    /// <summary>Finite numbers, <paramref name="width"/> an element. They are shared by all who ask.</summary>
    public ReadOnlySpan<float> Floats(GltfObject accessor, int width)
    {
        if (WidthOf(accessor) != width) throw accessor.Error($"each element has {WidthOf(accessor)} numbers where {width} are needed");
        if (_decoded[accessor.Index] is { } known) return known;
        var numbers = Decode<float>(accessor, width);
        if (!Normalize(numbers, UnitOf(accessor))) throw accessor.Error("a number is NaN or infinite", ModelCodes.BadNumbers);
        return _decoded[accessor.Index] = numbers;
    }

    /// <summary>A new array. Values too large for an int are negative.</summary>
    public int[] Indices(GltfObject accessor) => WidthOf(accessor) == 1 && accessor.Whole("componentType"u8) != Float
        ? Decode<int>(accessor, 1)
        : throw accessor.Error("indices are not single whole numbers");

    private T[] Decode<T>(GltfObject accessor, int width) where T : unmanaged, INumberBase<T>
    {
        var count = accessor.Whole("count"u8);
        var type = accessor.Whole("componentType"u8);
        var numbers = accessor.Has("bufferView"u8) ? Decode<T>(accessor, type, count, width) : Allocate<T>(count, width);
        if (accessor["sparse"u8] is not { Exists: true } sparse) return numbers;

        var changes = sparse.Whole("count"u8);
        var places = Decode<int>(sparse["indices"u8], sparse["indices"u8].Whole("componentType"u8), changes, 1);
        var values = Decode<T>(sparse["values"u8], type, changes, width);
        for (var change = 0; change < changes; change++)
        {
            if ((uint)places[change] >= count) throw accessor.Error("a sparse index is out of range", ModelCodes.BadNumbers);
            Array.Copy(values, change * width, numbers, places[change] * width, width);
        }
        return numbers;
    }

    private T[] Decode<T>(GltfObject source, int type, int count, int width) where T : unmanaged, INumberBase<T>
    {
        var size = width * type switch
        {
            SignedByte or Byte => 1,
            Short or UnsignedShort => 2,
            UnsignedInt or Float => 4,
            _ => throw source.Error($"{type} is not a component type"),
        };
        var view = source.Link("bufferView"u8, _file.Views);
        var bytes = _file.BytesOf(view).Span;
        var offset = source.Whole("byteOffset"u8, 0);
        var stride = view.Whole("byteStride"u8, 0);
        if (stride == 0) stride = size;
        if (stride < size) throw source.Error($"elements of {size} bytes overlap at a stride of {stride}");
        if (count == 0) return [];
        if (offset + ((count - 1L) * stride) + size > bytes.Length) throw source.Error($"{count} elements do not fit in {view}");

        var numbers = Allocate<T>(count, width);
        bytes = bytes[offset..];
        switch (type)
        {
            case SignedByte: Convert<sbyte, T>(bytes, stride, width, numbers); break;
            case Byte: Convert<byte, T>(bytes, stride, width, numbers); break;
            case Short: Convert<short, T>(bytes, stride, width, numbers); break;
            case UnsignedShort: Convert<ushort, T>(bytes, stride, width, numbers); break;
            case UnsignedInt: Convert<uint, T>(bytes, stride, width, numbers); break;
            default: Convert<float, T>(bytes, stride, width, numbers); break;
        }
        return numbers;
    }

    private T[] Allocate<T>(int count, int width)
    {
        _file.Budget.AddBytes((long)count * width * Unsafe.SizeOf<T>());
        return new T[count * width];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert<TFrom, T>(ReadOnlySpan<byte> bytes, int stride, int width, T[] numbers)
        where TFrom : unmanaged, INumberBase<TFrom>
        where T : unmanaged, INumberBase<T>
    {
        var run = stride == width * Unsafe.SizeOf<TFrom>() ? numbers.Length : width;
        for (int next = 0, offset = 0; next < numbers.Length; offset += stride)
            foreach (var number in MemoryMarshal.Cast<byte, TFrom>(bytes[offset..])[..run]) numbers[next++] = T.CreateTruncating(number);
    }

    /// <summary>Returns whether every number is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Normalize(Span<float> numbers, float unit)
    {
        foreach (ref var number in numbers)
        {
            if (!float.IsFinite(number)) return false;

            // Adding zero turns -0 into 0, so that equal vertices have equal bits.
            number = unit == 1 ? number + 0f : MathF.Max(number / unit, -1);
        }
        return true;
    }
}
