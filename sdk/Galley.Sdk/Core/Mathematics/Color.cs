using System.Globalization;

namespace Galley;

/// <summary>
/// A colour as a colour picker shows it: sRGB channels from 0 to 1, and alpha. In YAML it is <c>"#rrggbb"</c>, <c>"#rrggbbaa"</c> or a
/// list.
/// </summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="A">Opacity.</param>
public readonly record struct Color(float R, float G, float B, float A = 1)
{
    /// <summary>Opaque white.</summary>
    public static Color White => new(1, 1, 1);

    /// <summary>Opaque black.</summary>
    public static Color Black => new(0, 0, 0);

    /// <summary>Black with no opacity.</summary>
    public static Color Clear => default;

    /// <summary>Reads <c>#rgb</c>, <c>#rgba</c>, <c>#rrggbb</c> or <c>#rrggbbaa</c>.</summary>
    public static Color FromHex(string hex) =>
        TryParse(hex, out var color) ? color : throw new FormatException($"'{hex}' is not a colour such as #ff8030.");

    /// <summary>The colour that gives off this much light in each channel.</summary>
    public static Color FromLinear(Vector4 light) => new(Encode(light.X), Encode(light.Y), Encode(light.Z), light.W);

    /// <summary>Blends two colours channel by channel.</summary>
    public static Color Lerp(Color from, Color to, float amount)
    {
        var mix = Vector4.Lerp(from.ToVector(), to.ToVector(), amount);
        return new(mix.X, mix.Y, mix.Z, mix.W);
    }

    /// <summary>The light in each channel, for shading. Alpha is unchanged.</summary>
    public Vector4 ToLinear() => new(Decode(R), Decode(G), Decode(B), A);

    internal Vector4 ToVector() => new(R, G, B, A);

    internal static bool TryParse(string hex, out Color color)
    {
        color = default;
        if (hex is not ['#', .. { Length: 3 or 4 or 6 or 8 } digits]) return false;
        if (digits.Length <= 4) digits = string.Concat(digits.Select(digit => new string(digit, 2)));
        if (!uint.TryParse(digits.PadRight(8, 'f'), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits))
            return false;
        color = new((bits >> 24) / 255f, ((bits >> 16) & 255) / 255f, ((bits >> 8) & 255) / 255f, (bits & 255) / 255f);
        return true;
    }

    // In double, so that rounding to float hides the last-digit differences between platforms' Pow.
    private static float Decode(double value) => (float)(value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4));

    private static float Encode(double light) => (float)(light <= 0.0031308 ? light * 12.92 : (1.055 * Math.Pow(light, 1 / 2.4)) - 0.055);
}
