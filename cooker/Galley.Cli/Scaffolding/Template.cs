using System.Text;
using Galley.Packages;

namespace Galley.Cli.Scaffolding;

/// <summary>
/// The files under Templates/. Their own names are disguised, so that no tool takes them for part of this repository's build.
/// </summary>
internal static class Template
{
    /// <summary>A template's files by relative path, with each <c>__Key__</c> replaced in paths and text.</summary>
    public static IEnumerable<(string Path, byte[] Bytes)> Render(string name, Dictionary<string, string> values)
    {
        var (assembly, prefix) = (typeof(Template).Assembly, $"Templates/{name}/");
        var resources = assembly.GetManifestResourceNames();
        foreach (var resource in resources.Where(resource => resource.Replace('\\', '/').StartsWith(prefix, StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            var path = resource[prefix.Length..].Replace('\\', '/').Replace("dot.", ".").Replace(".template", "");
            yield return (Fill(path), Encoding.UTF8.GetBytes(Fill(reader.ReadToEnd())));
        }

        // In one pass, so that a value is never taken for a key.
        string Fill(string text) => string.Concat(text.Split("__").Select((piece, index) => index % 2 == 0 ? piece : values[piece]));
    }

    /// <summary>Writes the files that are missing or differ.</summary>
    public static void Write(string folder, IEnumerable<(string Path, byte[] Bytes)> files)
    {
        foreach (var (relative, bytes) in files)
        {
            var path = Path.GetFullPath(relative, folder);
            if (!File.Exists(path) || !PatientFile.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
                Cooker.Files.AtomicFile.Write(path, bytes);
        }
    }

    /// <summary>Text as a YAML scalar, quoted unless it is plainly a word or a path.</summary>
    public static string Yaml(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/')
        && text is not (['-', ..] or "null" or "Null" or "NULL")
            ? text
            : $"'{text.Replace("'", "''")}'";
}
