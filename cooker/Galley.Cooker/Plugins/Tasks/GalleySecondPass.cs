// MSBuild compiles this task for Galley.Cook.targets, against .NET Standard 2.0. It is not part of the cooker's assembly.
using System;
using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// Writes the arguments to compile a project again, with what its source generators wrote in place of the generators. Many of them
/// end lines as the system does, and nothing can come between a generator and the compiler.
/// </summary>
public sealed class GalleySecondPass : Task
{
    public string[] Arguments { get; set; }

    public string GeneratedFolder { get; set; }

    public string ResponseFile { get; set; }

    public override bool Execute()
    {
        var generated = Directory.GetFiles(GeneratedFolder, "*", SearchOption.AllDirectories)
            .OrderBy(file => file.Replace('\\', '/'), StringComparer.Ordinal)
            .ToList();
        foreach (var file in generated) File.WriteAllText(file, File.ReadAllText(file).Replace("\r\n", "\n"));
        var kept = Arguments.Where(argument => argument != "/noconfig" && !argument.StartsWith("/analyzer:", StringComparison.Ordinal));
        // The first pass has already given the warnings.
        File.WriteAllLines(ResponseFile, kept.Concat(generated).Select(Quote).Concat(new[] { "/warn:0", "/warnaserror-" }));
        return true;
    }

    // The compiler's own options come with their quotes, and the names of sources come without.
    private static string Quote(string argument) =>
        argument.Contains('"') || !File.Exists(argument) ? argument : "\"" + argument + "\"";
}
