using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>A file of a shipped game, apart from its build.</summary>
/// <param name="Path">From the shipped folder, with forward slashes.</param>
/// <param name="Read">Gives its content.</param>
internal sealed record ShippedFile(string Path, Func<byte[]> Read)
{
    public bool IsProgram { get; init; }

    public static ShippedFile Of(string path, byte[] bytes) => new(path, () => bytes);

    public static ShippedFile CopyOf(string path, string source) => new(path, () => PatientFile.ReadAllBytes(source));
}
