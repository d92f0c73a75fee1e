using System.Collections.Concurrent;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Converting;

/// <summary>Runs converters for one cook, and turns their failures into errors.</summary>
/// <param name="work">A folder for scratch files. It is the project's own, since a sandboxed Blender cannot see the system's.</param>
/// <param name="limit">How long one run may take.</param>
/// <param name="hashes">Remembers the hashes of programs, which can be large.</param>
/// <param name="cancellation">Stops a program that is running.</param>
internal sealed class ConverterRunner(string work, TimeSpan limit, FileHashes hashes, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<Converter, Lazy<string>> _identities = [];

    // Whatever a killed cook left there goes first.
    private readonly Lazy<string> _scratch = new(() => Remove(Path.Combine(work, "converting")));

    public string Work => work;

    public Digest HashOf(string path) => hashes.Of(path);

    /// <summary>What a converter's results are cached under. Empty where it is not installed.</summary>
    /// <exception cref="ImportException">The converter cannot tell its version.</exception>
    public string IdentityOf(Converter converter) =>
        _identities.GetOrAdd(converter, _ => new(() => converter.Program is null ? "" : converter.FindVersion(this))).Value;

    /// <exception cref="ImportException">The converter failed.</exception>
    public Converted Convert(Converter converter, string input, Func<string, string?> findSideFile)
    {
        var folder = Directory.CreateDirectory(Path.Combine(_scratch.Value, Guid.NewGuid().ToString("N"))).FullName;
        try
        {
            var conversion = new Conversion(input, Path.Combine(folder, "converted" + converter.Ending), findSideFile);
            var said = Run(converter, converter.CallFor(conversion));
            if (conversion.Refusal is { } refusal) throw new ImportException((int)Code.ConverterFailed, refusal);
            return new FileInfo(conversion.Output) switch
            {
                { Exists: false } or { Length: 0 } => throw Failure(converter, "wrote nothing to {output}", said),
                { Length: > PackageFormat.MaxAssetSize } =>
                    throw Failure(converter, $"wrote over {PackageFormat.MaxAssetSize >> 20} MB", ""),
                _ => new(PatientFile.ReadAllBytes(conversion.Output), conversion.Warnings),
            };
        }
        finally
        {
            Remove(folder);
        }
    }

    /// <returns>The last lines that the program wrote.</returns>
    /// <exception cref="ImportException">It failed.</exception>
    public string Run(Converter converter, ProgramCall call)
    {
        var (failure, said) = call.Run(limit, cancellation);
        return failure is null ? said : throw Failure(converter, failure, said);
    }

    private static ImportException Failure(Converter converter, string failure, string said)
    {
        var subject = converter.Rule is { } rule ? $"{converter.Name}, which {rule} runs," : converter.Name;
        return new((int)Code.ConverterFailed, said is "" ? $"{subject} {failure}." : $"{subject} {failure}. It said: {said}");
    }

    private static string Remove(string folder)
    {
        try
        {
            PatientFile.DeleteFolder(folder);
            return folder;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A program that was just stopped can still hold its files. The next cook that converts removes them.
            return folder;
        }
    }
}
