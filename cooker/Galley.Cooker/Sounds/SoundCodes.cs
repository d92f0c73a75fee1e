namespace Galley.Cooker.Sounds;

internal static class SoundCodes
{
    public const int NotASound = 1601;
    public const int Damaged = 1602;
    public const int Unsupported = 1603;
    public const int MixedDown = 1604;
    public const int Clipped = 1605;
    public const int Flawed = 1606;
    public const int LoopDropped = 1607;
}
