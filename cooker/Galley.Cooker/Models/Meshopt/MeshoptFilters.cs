using System.Runtime.InteropServices;

namespace Galley.Cooker.Models.Meshopt;

/// <summary>Turns meshopt's compact forms of directions, rotations, floats and colours back into what accessors expect.</summary>
internal static class MeshoptFilters
{
    public static void Undo(string? filter, int stride, Span<byte> bytes)
    {
        switch (filter, stride)
        {
            case (null or "NONE", _): break;
            case ("OCTAHEDRAL", 4): Octahedral(MemoryMarshal.Cast<byte, sbyte>(bytes)); break;
            case ("OCTAHEDRAL", 8): Octahedral(MemoryMarshal.Cast<byte, short>(bytes)); break;
            case ("QUATERNION", 8): Quaternions(MemoryMarshal.Cast<byte, short>(bytes)); break;
            case ("EXPONENTIAL", _): Exponential(MemoryMarshal.Cast<byte, int>(bytes)); break;
            case ("COLOR", 4): Colors(bytes); break;
            case ("COLOR", 8): Colors(MemoryMarshal.Cast<byte, ushort>(bytes)); break;
            default: throw new InvalidDataException($"has no filter '{filter}' for elements of {stride} bytes");
        }
    }

    // Two coordinates on an unfolded octahedron, the number that stands for one, and a fourth that is left alone.
    private static void Octahedral<T>(Span<T> numbers) where T : INumberBase<T>, IMinMaxValue<T>
    {
        for (; !numbers.IsEmpty; numbers = numbers[4..])
        {
            float x = float.CreateTruncating(numbers[0]), y = float.CreateTruncating(numbers[1]);
            var z = float.CreateTruncating(numbers[2]) - MathF.Abs(x) - MathF.Abs(y);
            var fold = MathF.Min(z, 0);
            var direction = PortableMath.Direction(new(x >= 0 ? x + fold : x - fold, y >= 0 ? y + fold : y - fold, z));
            for (var axis = 0; axis < 3; axis++) numbers[axis] = Quantize<T>(direction[axis]);
        }
    }

    // The three smallest components, then their scale with the place of the largest in its low two bits.
    private static void Quaternions(Span<short> numbers)
    {
        for (; !numbers.IsEmpty; numbers = numbers[4..])
        {
            var small = new Vector3(numbers[0], numbers[1], numbers[2]) / (MathF.Sqrt(2) * (numbers[3] | 3));
            var all = new Vector4(small, MathF.Sqrt(MathF.Max(0, 1 - PortableMath.Dot(small, small))));
            var largest = numbers[3] & 3;
            for (var i = 0; i < 4; i++) numbers[(largest + 1 + i) & 3] = Quantize<short>(all[i]);
        }
    }

    // A signed 8-bit exponent over a signed 24-bit mantissa.
    private static void Exponential(Span<int> numbers)
    {
        foreach (ref var number in numbers) number = BitConverter.SingleToInt32Bits(MathF.ScaleB(number << 8 >> 8, number >> 24));
    }

    // Luma, signed orange and green chroma, then alpha under a leading one that tells how many bits they all have.
    private static void Colors<T>(Span<T> numbers) where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        var unused = int.LeadingZeroCount(int.CreateTruncating(T.MaxValue));
        for (; !numbers.IsEmpty; numbers = numbers[4..])
        {
            int luma = int.CreateTruncating(numbers[0]), marked = int.CreateTruncating(numbers[3]);
            var orange = int.CreateTruncating(numbers[1]) << unused >> unused;
            var green = int.CreateTruncating(numbers[2]) << unused >> unused;
            var one = (2 << int.Log2(marked)) - 1;
            var color = new Vector4(luma + orange - green, luma + green, luma - orange - green, ((marked << 1) & one) | (marked & 1));
            for (var i = 0; i < 4; i++) numbers[i] = Quantize<T>(color[i] / one);
        }
    }

    private static T Quantize<T>(float fraction) where T : INumberBase<T>, IMinMaxValue<T> =>
        T.CreateSaturating(MathF.Round(fraction * float.CreateTruncating(T.MaxValue), MidpointRounding.AwayFromZero));
}
