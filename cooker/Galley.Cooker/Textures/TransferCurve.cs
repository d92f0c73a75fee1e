using System.Runtime.CompilerServices;

namespace Galley.Cooker.Textures;

/// <summary>Tables between stored bytes and 14-bit amounts that can be averaged.</summary>
internal sealed class TransferCurve
{
    private const int Full = (1 << 14) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TransferCurve(Func<float, float> decode)
    {
        var start = 0;
        for (var stored = 0; stored < 256; stored++)
        {
            ToLinear[stored] = (ushort)MathF.Round(decode(stored / 255f) * Full);
            var end = stored == 255 ? Full + 1 : (int)MathF.Ceiling(decode((stored + 0.5f) / 255) * Full);
            ToStored.AsSpan(start..end).Fill((byte)stored);
            start = end;
        }
    }

    public static TransferCurve Srgb { get; } = new(value => new Color(value, 0, 0).ToLinear().X);

    public static TransferCurve Linear { get; } = new(value => value);

    public ushort[] ToLinear { get; } = new ushort[256];

    public byte[] ToStored { get; } = new byte[Full + 1];
}
