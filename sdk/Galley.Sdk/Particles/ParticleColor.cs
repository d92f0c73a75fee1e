namespace Galley;

/// <summary>A <see cref="Color"/> in four bytes, as particles keep it.</summary>
/// <param name="R">Red, in sRGB.</param>
/// <param name="G">Green, in sRGB.</param>
/// <param name="B">Blue, in sRGB.</param>
/// <param name="A">Opacity.</param>
public readonly record struct ParticleColor(byte R, byte G, byte B, byte A)
{
    /// <summary>The nearest one to a colour.</summary>
    public static implicit operator ParticleColor(Color color)
    {
        var whole = Vector4.Round(Vector4.Clamp(color.ToVector(), Vector4.Zero, Vector4.One) * byte.MaxValue);
        return new((byte)whole.X, (byte)whole.Y, (byte)whole.Z, (byte)whole.W);
    }
}
