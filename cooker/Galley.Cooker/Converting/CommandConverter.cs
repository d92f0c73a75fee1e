using System.Text.RegularExpressions;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Converting;

/// <summary>The program of a <c>convert:</c> rule. It runs in the project's folder.</summary>
internal sealed partial class CommandConverter(List<string> command, string ending, string version, string folder, Location rule)
    : Converter
{
    private readonly Lazy<string?> _program = new(() => ProgramSearch.Find(command[0], folder));

    public override string Name => $"'{command[0]}'";

    public override string Ending => ending;

    public override string? Program => _program.Value;

    public override FoundProgram Found => new(command[0], Program);

    public override Location Rule => rule;

    /// <summary>The program, and the files that its arguments name, such as the script that an interpreter runs.</summary>
    public override IEnumerable<string> Files =>
        base.Files.Concat(command.Skip(1).Select(word => Path.Combine(folder, word)).Where(File.Exists));

    public override string ExplainMissing(string neededFor) =>
        $"There is no program {Name}, which this rule runs for {neededFor}. Install it and put it on PATH, or give its path."
        + (command[0].Contains(' ') ? " The program and each of its arguments are separate items of the list." : "");

    // Programs have no common way to tell their version, so their bytes stand for it.
    public override string FindVersion(ConverterRunner runner) =>
        string.Join('\n', [.. command, ending, version, .. Files.Select(file => runner.HashOf(file).ToString())]);

    public override ProgramCall CallFor(Conversion conversion)
    {
        var arguments = command.Skip(1)
            .Select(word => Placeholder().Replace(word, found => found.Value == "{input}" ? conversion.Input : conversion.Output));
        return new(Program!, [.. arguments], folder);
    }

    [GeneratedRegex(@"\{(input|output)\}")]
    private static partial Regex Placeholder();
}
