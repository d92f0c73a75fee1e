namespace Galley.Cooker.Fonts;

internal static class FontCodes
{
    public const int NotAFont = 1651;
    public const int Damaged = 1652;
    public const int Unsupported = 1653;
    public const int TooComplex = 1654;
    public const int Variable = 1655;
}
