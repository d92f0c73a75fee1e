using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>
/// Types each key of an <c>import:</c> rule against the importers of the files that the rule matches. A texture's keys are allowed in
/// any rule, since any file may hold images.
/// </summary>
internal sealed class ImportRuleBinder
{
    private static readonly ClassInfo TextureKeys = ClassInfo.Of(typeof(ImportSettings));

    private readonly SourceIndex _sources;
    private readonly BindingContext _context;

    // The plugins' importers that have settings. Where there are none, no pattern is matched against any file.
    private readonly List<(AssetImporter Importer, ClassInfo Settings)> _typed = [];

    private ImportRuleBinder(ImporterTable importers, SourceIndex sources, GameContent content)
    {
        (_sources, _context) = (sources, SettingsFile.ContextFor(content, new()));
        foreach (var importer in importers.All)
            if (importer.SettingsType is { } type && type != TextureKeys.Type) _typed.Add((importer, ClassInfo.Of(type)));
    }

    public static ImportRules Bind(
        GameProject project, ImporterTable importers, SourceIndex sources, GameContent content, Findings findings)
    {
        if (project.ImportGlobs.Count == 0) return new([], sources);
        var binder = new ImportRuleBinder(importers, sources, content);
        var rules = project.ImportGlobs.Zip(SettingsFile.ImportRulesIn(project.Settings.Yaml), binder.BindRule).ToList();
        var found = binder._context.Findings;
        findings.Diagnostics.AddRange(found.Diagnostics);
        // An asset that a rule names ships only if an importer puts it in what it makes.
        findings.References.AddRange(found.References.Select(reference => reference with { Need = Need.Read }));
        return new(rules, sources) { HasErrors = found.HasErrors };
    }

    private TypedImportRule BindRule(Glob glob, YamlMap yaml)
    {
        var rule = new TypedImportRule(glob, []);
        var matched = _typed.Where(typed => Matches(glob, importer => importer == typed.Importer)).Select(typed => typed.Settings).ToList();
        foreach (var entry in yaml.Entries.Where(entry => entry.Key.Text != SettingsFile.MatchKey))
        {
            var owners = OwnersOf(entry.Key.Text, glob, matched);
            foreach (var settings in owners.Distinct()) BindKey(entry, settings, rule);
            if (owners.Count == 0) CheckIdleKey(entry, glob, matched);
        }
        return rule;
    }

    private List<ClassInfo> OwnersOf(string key, Glob glob, List<ClassInfo> matched)
    {
        var owners = matched.FindAll(settings => Has(settings, key));
        if (!Has(TextureKeys, key)) return owners;
        var isShared = _typed.Exists(typed => Has(typed.Settings, key));
        var isForImages = !isShared || Matches(glob, importer => importer.SettingsType is null ? HoldsImages(importer) : !Claims(importer));
        return isForImages ? [.. owners, TextureKeys] : owners;

        bool Claims(AssetImporter importer) => _typed.Exists(typed => typed.Importer == importer && Has(typed.Settings, key));

        static bool HoldsImages(AssetImporter importer) => importer.AssetType == typeof(Model) || !ImporterTable.IsGalleys(importer);
    }

    private void BindKey(YamlEntry entry, ClassInfo settings, TypedImportRule rule)
    {
        if (settings.FindProperty(entry.Key.Text) is { Type: UnsupportedType unsupported } property)
        {
            _context.Error(Code.UnsupportedMember, entry.Key.At,
                $"{property.FullName} has the type {unsupported.Description}, which a property cannot have. {unsupported.Advice}");
            return;
        }
        var bound = BindAlone(entry, settings, _context);
        if (settings != TextureKeys) new Inspection(_context, entry.Key.At).VisitValues(settings, bound);
        rule.Values.TryAdd(settings.Type, new());
        foreach (var (key, value) in bound.Entries) rule.Values[settings.Type][key] = value;
    }

    // A rule may be written before its files are, so it needs only to suit some importer.
    private void CheckIdleKey(YamlEntry entry, Glob glob, List<ClassInfo> matched)
    {
        var key = entry.Key.Text;
        var all = _typed.Select(typed => typed.Settings).Prepend(TextureKeys).ToList();
        var (knowing, matchesNothing) = (all.FindAll(settings => Has(settings, key)), !Matches(glob, _ => true));
        if (knowing.Count > 0 && (matchesNothing || knowing[0] == TextureKeys))
        {
            if (!knowing.Exists(settings => Suits(entry, settings))) BindKey(entry, knowing[0], new(glob, []));
            return;
        }
        var keys = (matchesNothing ? all : [.. matched, TextureKeys]).SelectMany(settings => settings.Properties)
            .Where(property => property.IsAuthored).Select(property => property.Name).Distinct();
        var advice = _typed.Find(typed => Has(typed.Settings, key)).Importer is { } other
            ? $" It is a setting of {string.Join(" and ", other.Extensions)} files."
            : KeyAdvice(key, keys);
        _context.Error(Code.UnknownProperty, entry.Key.At, $"The files that this rule matches have no import setting '{key}'.{advice}");

        static string KeyAdvice(string key, IEnumerable<string> keys) =>
            key.Contains(':') ? " Put a space after the colon." : Suggestion.OrList(key, keys);
    }

    private bool Suits(YamlEntry entry, ClassInfo settings)
    {
        var trial = SettingsFile.ContextFor(_context.Assets.Content, new());
        BindAlone(entry, settings, trial);
        return !trial.Findings.HasErrors;
    }

    private bool Matches(Glob glob, Func<AssetImporter, bool> isWanted) => _sources.Assets.Any(source =>
        source is { IsYaml: false, Importer.Importer: var importer } && isWanted(importer) && glob.Matches(source.Id, isYaml: false));

    private static MapValue BindAlone(YamlEntry entry, ClassInfo settings, BindingContext context)
    {
        var bound = new MapValue();
        if (context.DefaultsOf(settings, entry.Key.At) is { } defaults)
            new ValueBinder(context).Properties.Bind(new(entry.Key.At, [entry]), bound, new(settings, defaults));
        return bound;
    }

    private static bool Has(ClassInfo settings, string key) => settings.FindProperty(key) is not null;
}
