using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Diagnostics;

/// <summary>A place in a file. The path is from the project's folder; lines and columns count from 1.</summary>
internal sealed record Location(string File, int Line = 1, int Column = 1)
{
    public override string ToString() => $"{File}({Line},{Column})";
}

internal enum Severity { Warning, Error }

/// <summary>One finding of a cook.</summary>
/// <param name="Severity">An error stops the build from being written.</param>
/// <param name="Code">Such as GAL1203, or a compiler's own.</param>
/// <param name="At">Where to mend it.</param>
/// <param name="Message">What is wrong and, where it can be told, what was meant.</param>
internal sealed record Diagnostic(Severity Severity, string Code, Location At, string Message)
{
    public bool IsError => Severity == Severity.Error;

    /// <summary>
    /// Whether it says that the cooker, the compiler or MSBuild could not open a file. That can pass with no change to the file.
    /// </summary>
    public bool MayBeOfHeldFile => IsError && Code is "GAL1007" or "CS0016" or "CS1504" or "CS2012" or "MSB3021" or "MSB3027" or "MSB3491";

    public string SeverityName => IsError ? "error" : "warning";

    public static Diagnostic Error(Code code, Location at, string message) => new(Severity.Error, $"GAL{(int)code}", at, message);

    public static Diagnostic Warning(Code code, Location at, string message) => new(Severity.Warning, $"GAL{(int)code}", at, message);

    /// <summary>An exception from a plugin's code: at its own line where symbols tell it, and else at <paramref name="at"/>.</summary>
    public static Diagnostic Thrown(Exception exception, Location at, string doing) => SourceSite.Of(exception) is { } site
        ? Error(Diagnostics.Code.PluginThrew, new(site.File, site.Line, site.Column),
            $"This threw while cooking: {SourceSite.Summarize(exception)}")
        : Error(Diagnostics.Code.PluginThrew, at, $"{doing} failed: {SourceSite.Summarize(exception)}");

    /// <summary>In order of place, each once.</summary>
    public static List<Diagnostic> Sort(IEnumerable<Diagnostic> diagnostics) =>
    [
        .. diagnostics.Distinct().OrderBy(item => item.At.File, StringComparer.Ordinal)
            .ThenBy(item => item.At.Line).ThenBy(item => item.At.Column).ThenBy(item => item.Message, StringComparer.Ordinal),
    ];

    public static ListValue StoreWarnings(IEnumerable<Diagnostic> warnings) =>
        ListValue.Of(warnings, warning => Rows.Of(warning.Code, warning.At.File, warning.At.Line, warning.At.Column, warning.Message));

    public static List<Diagnostic> ReadWarnings(Value stored) => Rows.Read(stored, 5, row =>
        new Diagnostic(
            Severity.Warning, row[0].AsText(), new(row[1].AsText(), (int)row[2].AsInteger(), (int)row[3].AsInteger()), row[4].AsText()));

    public override string ToString() => $"{At}: {SeverityName} {Code}: {Message}";
}
