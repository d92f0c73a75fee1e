using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Documents;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;

namespace Galley.Cooker.Pipeline;

/// <summary>Gives an importer to each class of a plugin that is marked <see cref="YamlAssetAttribute"/>.</summary>
internal static class YamlKinds
{
    private const int LongestKind = 32;

    /// <returns>Whether all could be added.</returns>
    public static bool AddTo(ImporterTable importers, ClassCatalog classes, SourceFinder finder, List<Diagnostic> diagnostics)
    {
        var before = diagnostics.Count;
        foreach (var type in classes.PluginTypes.Where(type => type.IsDefined(typeof(YamlAssetAttribute), inherit: false)))
        {
            var importer = new YamlAssetImporter(type);
            if (FindMistake(importer) is { } mistake)
                diagnostics.Add(Diagnostic.Error(Code.WrongClass, finder.Find(type), $"{type.Name} cannot be a YAML asset: {mistake}."));
            else if (FindRival(importer, importers) is { } rival)
                diagnostics.Add(Diagnostic.Error(Code.NameClash, finder.Find(type),
                    $"{type.FullName} cannot have the kind '{importer.Kind}', which {rival} has. Give it another."));
            else importers.Add(importer, type.ToString());
        }
        return diagnostics.Count == before;
    }

    private static string? FindMistake(YamlAssetImporter importer)
    {
        var (kind, info) = (importer.Kind, ClassInfo.Of(importer.AssetType));
        var isWord = kind is [>= 'a' and <= 'z', ..] && kind.All(letter => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-');
        if (!isWord || kind.Length > LongestKind)
            return $"its kind must be a word of up to {LongestKind} lower-case letters, digits and '-', not \"{kind}\"";
        if (info.Type.IsSubclassOf(typeof(Behaviour))) return "it is an actor, component or service";
        if (info.Type.ContainsGenericParameters || !(info.CanConstruct || info.Type is { IsAbstract: true, IsSealed: false }))
            return "it needs a parameterless constructor and no type parameters";
        var reserved = info.FindProperty(ActorRecord.Extends) ?? (importer.TakesClass ? info.FindProperty(ActorRecord.Class) : null);
        return reserved is null ? null : $"the key '{reserved.Name}' is reserved. Rename {reserved.MemberName}";
    }

    // An importer of another format may make the same kind from the same class, as a font is made from .ttf and from .font.yaml.
    private static string? FindRival(YamlAssetImporter added, ImporterTable importers)
    {
        if (ImporterTable.IsReserved(added.Kind)) return "Galley itself";
        var rival = importers.All.Where(other => !ImporterTable.IsGalleys(other)).FirstOrDefault(other =>
            other.Extensions.Intersect(added.Extensions, StringComparer.OrdinalIgnoreCase).Any()
            || (other.Kind == added.Kind && !other.AssetType.IsAssignableTo(added.AssetType)));
        return (rival is YamlImporter ? rival.AssetType : rival?.GetType())?.FullName;
    }
}
