namespace Galley.Packages;

/// <summary>
/// Says that a shipped build or a patch is for one runtime, and which of its plugins' files were left out as being for others.
/// It is kept apart from the manifest, so that a game has one identity on every system and one patch can fit them all.
/// </summary>
/// <param name="Runtime">Such as <c>win-x64</c>.</param>
/// <param name="LeftOut">Paths that the manifest lists and the folder does not hold.</param>
internal sealed record Platform(string Runtime, IReadOnlySet<string> LeftOut)
{
    public const string FileName = "platform.galley";

    /// <summary>Null for a build that has every system's files.</summary>
    public static Platform? Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path)) return null;
        return SealedFile.Unseal(path, "GPLT"u8, PatientFile.ReadAllBytes(path), map =>
            new Platform(map["runtime"].AsText(), map.TextsAt("leftOut").ToHashSet()));
    }

    public byte[] ToBytes() => SealedFile.Seal(
        "GPLT"u8, new MapValue { ["runtime"] = Runtime, ["leftOut"] = ListValue.Of(LeftOut.Order(StringComparer.Ordinal)) });
}
