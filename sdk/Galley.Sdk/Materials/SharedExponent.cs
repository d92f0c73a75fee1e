namespace Galley;

/// <summary>OpenGL's RGB9_E5 texel: nine bits each of red, green and blue, and five of an exponent that they share.</summary>
internal static class SharedExponent
{
    public const float Brightest = 65408;

    private const int MantissaBits = 9, Largest = (1 << MantissaBits) - 1, Bias = 15 + MantissaBits;

    public static uint Pack(Vector3 light)
    {
        light = Vector3.Clamp(light, Vector3.Zero, new(Brightest));
        var most = MathF.Max(light.X, MathF.Max(light.Y, light.Z));
        if (most == 0) return 0;
        var exponent = Math.Max(0, MathF.ILogB(most) + 1 - MantissaBits + Bias);
        if (MathF.ScaleB(most, Bias - exponent) + 0.5f >= Largest + 1) exponent++;
        var steps = (light * MathF.ScaleB(1, Bias - exponent)) + new Vector3(0.5f);
        return (uint)steps.X | ((uint)steps.Y << MantissaBits) | ((uint)steps.Z << (2 * MantissaBits)) | ((uint)exponent << 27);
    }

    public static Vector3 Unpack(uint texel) =>
        new Vector3(texel & Largest, (texel >> MantissaBits) & Largest, (texel >> (2 * MantissaBits)) & Largest)
        * MathF.ScaleB(1, (int)(texel >> 27) - Bias);
}
