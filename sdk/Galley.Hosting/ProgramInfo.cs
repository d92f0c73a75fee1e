using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A square picture as RGBA8, rows from the top.</summary>
internal sealed record IconImage(int Side, byte[] Pixels);

/// <summary>What a shipped program knows of itself without its build, which may be the very thing that is damaged.</summary>
/// <param name="Name">The game's name.</param>
/// <param name="Version">The version that it was shipped as.</param>
/// <param name="Icon">The window's icon in several sizes, or none.</param>
internal sealed record ProgramInfo(string Name, string Version, IReadOnlyList<IconImage> Icon)
{
    public const string FileName = "program.galley";

    public static IEnumerable<int> IconSides => [16, 24, 32, 48, 64, 128];

    /// <summary>Null where the folder is not a shipped game's runtime.</summary>
    public static ProgramInfo? Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path)) return null;
        return SealedFile.Unseal(path, "GPRG"u8, PatientFile.ReadAllBytes(path), map =>
            new ProgramInfo(map["name"].AsText(), map["version"].AsText(), map.ListAt("icon").ConvertAll(ReadImage)));
    }

    public byte[] ToBytes() => SealedFile.Seal("GPRG"u8, new MapValue
    {
        ["name"] = Name,
        ["version"] = Version,
        ["icon"] = ListValue.Of(Icon, image => new BlobValue(image.Pixels)),
    });

    private static IconImage ReadImage(Value stored)
    {
        var pixels = stored.AsBlob();
        var side = (int)Math.Sqrt(pixels.Length / 4);
        return side > 0 && side * side * 4 == pixels.Length
            ? new(side, pixels.ToArray())
            : throw new InvalidDataException("an icon is not square");
    }
}
