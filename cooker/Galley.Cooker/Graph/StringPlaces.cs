using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Finds the lines of a string table's texts. A cooked table has none, so its source is read again for a warning.</summary>
internal sealed class StringPlaces(Source? table)
{
    private readonly Lazy<YamlMap?> _languages = new(() => table is not { IsYaml: true }
        ? null
        : YamlReader.Read(PatientFile.ReadAllBytes(table.File.Path), table.Shown, [])?[StringTable.LanguagesKey] as YamlMap);

    /// <summary>The line of the first of the keys that the file itself has, or else the nearest thing. Null if it has no source.</summary>
    public Location? Find(string language, List<string> keys)
    {
        if (table is null) return null;
        var (written, wanted) = (_languages.Value?.Find(language), keys.ToHashSet());
        return (written?.Value as YamlMap)?.Entries.Find(entry => wanted.Contains(entry.Key.Text))?.Value.At
            ?? written?.Key.At
            ?? new(table.Shown);
    }
}
