using System.Text;
using Galley.Hosting;

namespace Galley.Cooker.Diagnostics;

/// <summary>Shows a diagnostic as a compiler does, followed by its source line and a caret.</summary>
internal sealed class DiagnosticPrinter(string projectFolder)
{
    private const int Width = 160;
    private const int LargestQuoted = 64 << 20;

    private (string File, string[] Lines) _last = ("", []);

    public string Format(Diagnostic diagnostic)
    {
        var heading = diagnostic.ToString().ReplaceLineEndings(" ");
        if (LinesOf(diagnostic.At.File).ElementAtOrDefault(diagnostic.At.Line - 1) is not { Length: > 0 } line)
            return TerminalText.Safe(heading);
        var column = Math.Clamp(diagnostic.At.Column - 1, 0, line.Length);
        var start = column < Width ? 0 : column - (Width / 2);
        var indent = string.Concat(line[start..column].Select(letter => letter == '\t' ? '\t' : ' '));
        return TerminalText.Safe($"{heading}\n    {line[start..Math.Min(line.Length, start + Width)]}\n    {indent}^");
    }

    private string[] LinesOf(string file)
    {
        if (_last.File == file) return _last.Lines;
        var info = new FileInfo(Path.Combine(projectFolder, file));
        try
        {
            var quotable = info is { Exists: true, LinkTarget: null, Length: > 0 and < LargestQuoted }
                && !info.Extension.Equals(".gltf", StringComparison.OrdinalIgnoreCase);
            var text = quotable ? File.ReadAllText(info.FullName, Encoding.UTF8) : "";
            _last = (file, text.Contains('\0') ? [] : text.Replace("\r\n", "\n").Split('\n', '\r'));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The diagnostic stands without its quotation.
            _last = (file, []);
        }
        return _last.Lines;
    }
}
