using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Converting;

/// <summary>What a converter made of a file, and what it had to leave out.</summary>
internal sealed record Converted(byte[] Bytes, List<string> Warnings);

/// <summary>One file to convert.</summary>
/// <param name="Input">The source's full path.</param>
/// <param name="Output">The full path to write, in a folder that is deleted afterwards.</param>
/// <param name="FindSideFile">Gives the full path of the project's file that a path in the source means, or null.</param>
internal sealed record Conversion(string Input, string Output, Func<string, string?> FindSideFile)
{
    public List<string> Warnings { get; } = [];

    /// <summary>Why the file cannot be converted, where the converter could say so in a sentence of its own.</summary>
    public string? Refusal { get; set; }
}

/// <summary>Another program, which turns a source into a format that an importer reads.</summary>
internal abstract class Converter
{
    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    /// <summary>The ending of the file that it writes, with the dot.</summary>
    public abstract string Ending { get; }

    /// <summary>The program's full path, or null where it is not installed.</summary>
    public abstract string? Program { get; }

    /// <summary>What lets a later cook tell whether it would run the same program.</summary>
    public abstract FoundProgram Found { get; }

    /// <summary>The rule of cook.yaml that names it, if one does.</summary>
    public virtual Location? Rule => null;

    /// <summary>The files whose change may make it another version.</summary>
    public virtual IEnumerable<string> Files => Program is null ? [] : [Program];

    public abstract string ExplainMissing(string neededFor);

    /// <summary>Text that changes whenever the converter might give another result. The program is installed.</summary>
    public abstract string FindVersion(ConverterRunner runner);

    /// <summary>The command that converts the file. The program is installed.</summary>
    public abstract ProgramCall CallFor(Conversion conversion);
}
