namespace Galley.Cooker.Models;

/// <summary>The diagnostics of models, as docs/diagnostics.md lists them.</summary>
internal static class ModelCodes
{
    public const int NotGltf = 1500;
    public const int Malformed = 1501;
    public const int UnsupportedExtension = 1502;
    public const int RefusedUri = 1503;
    public const int BadNumbers = 1504;
    public const int TooLarge = 1505;
    public const int NothingToCollideWith = 1506;

    public const int Repaired = 1550;
    public const int LeftOut = 1551;
    public const int Empty = 1552;
}
