using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Galley.Cooker.Actors;
using Galley.Cooker.Binding;
using Galley.Cooker.Documents;
using Galley.Cooker.Files;
using Galley.Cooker.Particles;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>Writes a JSON Schema for cook.yaml and for each kind of YAML asset, from the plugins' real classes.</summary>
internal static class Schemas
{
    public const string DefaultFolder = "schemas";
    public const string Ending = ".schema.json";

    /// <returns>The files, whether or not they had to change.</returns>
    public static List<string> Write(LoadedProject project, string folder)
    {
        var classes = project.Plugins.Classes;
        var docs = new DocComments(project.Built.All.Select(plugin => plugin.Source.Path));
        var written = project.Plugins.Importers.All.OfType<YamlImporter>()
            .Select(importer => Write(Path.Combine(folder, importer.Kind + Ending), schema => RootOf(importer, schema)))
            .ToList();
        written.Add(Write(Path.Combine(folder, "cook" + Ending), schema => ProjectRoot(schema, classes, project.Plugins.Importers)));
        return [.. written.Order(StringComparer.Ordinal)];

        string Write(string path, Func<SchemaBuilder, JsonObject> describe)
        {
            var builder = new SchemaBuilder(classes, docs);
            var document = new JsonObject
            {
                ["$schema"] = "http://json-schema.org/draft-07/schema#",
                ["allOf"] = new JsonArray(describe(builder)),
                ["definitions"] = builder.Definitions,
            };
            var text = document.ToJsonString(Format) + "\n";
            if (!File.Exists(path) || PatientFile.ReadAllText(path) != text)
                AtomicFile.Write(Path.GetFullPath(path), Encoding.UTF8.GetBytes(text));
            return path;
        }
    }

    private static JsonSerializerOptions Format { get; } =
        new() { WriteIndented = true, IndentSize = 1, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static JsonObject Extends() => new() { [ActorRecord.Extends] = SchemaBuilder.Text("The file to start from.") };

    private static JsonObject RootOf(YamlImporter importer, SchemaBuilder schema) => importer switch
    {
        ActorImporter => schema.Actor(),
        AmendmentImporter => AmendmentRoot(schema),
        LevelImporter => schema.Closed(ClassInfo.Of(typeof(Level)), new() { [Level.ActorsKey] = SchemaBuilder.MapOf(schema.Actor()) }),
        EffectImporter => EffectRoot(schema),
        DocumentImporter { TakesClass: true } open => schema.OneOfClasses(importer.AssetType, open.DefaultType, Extends),
        DocumentImporter document => schema.Closed(ClassInfo.Of(document.WrittenType), Extends()),
        _ => schema.Closed(ClassInfo.Of(importer.AssetType), Extends()),
    };

    // The ending of the target's path tells an archetype from a data asset.
    private static JsonObject AmendmentRoot(SchemaBuilder schema) => new()
    {
        ["if"] = new JsonObject
        {
            ["properties"] = new JsonObject { [AmendmentImporter.TargetKey] = new JsonObject { ["pattern"] = @"\.actor(\.ya?ml)?$" } },
        },
        ["then"] = schema.Actor(isLayer: true, AmendmentImporter.TargetKey),
        ["else"] = schema.OneOfClasses(
            typeof(object), null, () => new() { [AmendmentImporter.TargetKey] = SchemaBuilder.Text("The data asset to change.") }),
    };

    private static JsonObject EffectRoot(SchemaBuilder schema)
    {
        return schema.Closed(ClassInfo.Of(typeof(ParticleEffect)), WithList(Extends(), EffectBinder.Emitters, Emitter));

        JsonObject Emitter() =>
            schema.Define("emitter", () => schema.Closed(ClassInfo.Of(typeof(Emitter)), WithList([], EffectBinder.Modules, Module)));

        JsonObject Module() => schema.Define("module", () => schema.OneOfClasses(typeof(ParticleModule), null, () => new()
        {
            [EffectBinder.Name] = SchemaBuilder.Text("Names it for an effect that extends this one. By default, its class."),
            [EffectBinder.Enabled] = new JsonObject { ["description"] = "A disabled module is cooked out." },
        }));

        static JsonObject WithList(JsonObject keys, string key, Func<JsonObject> item)
        {
            (keys[key], keys[key + "+"]) = (SchemaBuilder.ListOf(item()), SchemaBuilder.ListOf(item()));
            return keys;
        }
    }

    private static JsonObject ProjectRoot(SchemaBuilder schema, ClassCatalog classes, ImporterTable importers)
    {
        var config = new JsonObject();
        foreach (var info in classes.All.Select(ClassInfo.Of).Where(info => info.Properties.Any(property => property.Options.Config)))
            foreach (var name in (string[])[info.Name, info.FullName.Replace('+', '.')])
                config[name] = schema.Closed(info, [], property => property.Options.Config);
        var values = new JsonObject
        {
            ["description"] = "Values for properties marked Config, by class.",
            ["properties"] = config,
            ["additionalProperties"] = false,
        };
        var keys = new JsonObject { [ClassDefaults.ConfigKey] = values, [SettingsFile.ImportKey] = ImportRules(schema, importers) };
        return schema.Closed(ClassInfo.Of(typeof(ProjectFile)), keys);
    }

    // Which importer a key is for depends on the files, which an editor cannot know.
    private static JsonObject ImportRules(SchemaBuilder schema, ImporterTable importers)
    {
        var settings = importers.All.Select(importer => importer.SettingsType).OfType<Type>().Prepend(typeof(ImportRule));
        var rule = schema.ClosedUnion([.. settings.Select(ClassInfo.Of)]);
        return schema.Described(SchemaBuilder.ListOf(rule), typeof(ProjectFile).GetMember(nameof(ProjectFile.Import))[0]);
    }
}
