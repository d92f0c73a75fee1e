namespace Galley.Cooker.Textures;

internal static class TextureCodes
{
    public const int NotAnImage = 1401;
    public const int Damaged = 1402;
    public const int TooLarge = 1403;
    public const int Unsupported = 1404;
    public const int AlphaDropped = 1405;
    public const int Repaired = 1406;
    public const int LeftOut = 1407;
}
