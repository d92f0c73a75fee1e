using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>An <c>import:</c> rule, with its keys typed once for each class of settings that they are for.</summary>
internal sealed record TypedImportRule(Glob Glob, Dictionary<Type, MapValue> Values);

/// <summary>What the <c>import:</c> rules of cook.yaml say of each file.</summary>
internal sealed class ImportRules(List<TypedImportRule> rules, SourceIndex sources)
{
    /// <summary>Whether some key was wrong, and is left out.</summary>
    public bool HasErrors { get; init; }

    /// <summary>The values for the settings of the file's own importer.</summary>
    public MapValue ForImporterOf(string id) => SettingsTypeOf(id) is { } type ? Merge(id, ClassInfo.Of(type)) : new();

    /// <summary>The values for the images that the file is or holds. A key of its importer's own is not also a texture's.</summary>
    public MapValue ForImagesOf(string id)
    {
        var merged = Merge(id, ClassInfo.Of(typeof(ImportSettings)));
        if (SettingsTypeOf(id) is { } own && own != typeof(ImportSettings))
            foreach (var property in ClassInfo.Of(own).Properties) merged.Entries.Remove(property.Name);
        return merged;
    }

    private Type? SettingsTypeOf(string id) => sources.Find(id)?.Importer?.Importer.SettingsType;

    private MapValue Merge(string id, ClassInfo settings)
    {
        var merged = new MapValue();
        foreach (var rule in rules)
        {
            if (!rule.Values.TryGetValue(settings.Type, out var values) || !rule.Glob.Matches(id, isYaml: false)) continue;
            foreach (var (key, value) in values.Entries) merged[key] = value;
        }
        // A rule that only restates a default must not cook anything again.
        foreach (var property in settings.Properties.Where(property => !property.Options.Required))
            if (merged.Find(property.Name) is { } value && ValueWriter.AreEqual(value, property.Save(settings.DefaultObject)))
                merged.Entries.Remove(property.Name);
        return merged;
    }
}
