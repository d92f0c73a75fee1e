using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Galley.Cli.Tests.Docs;

/// <summary>Reads YAML and schemas as an editor does, with none of the cooker's code.</summary>
public sealed class SchemaTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly Dictionary<string, JsonSchema> _schemas = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_sample_games_files_pass_and_a_misspelt_property_does_not()
    {
        _scratch.Galley("schema", "--project", Repository.Root, "-o", "schemas").Exits(0);

        CheckEveryFile(Repository.Root, _scratch.PathOf("schemas"));
    }

    [Fact]
    public void A_new_games_files_pass_and_a_misspelt_property_does_not()
    {
        _scratch.Galley("new", "game", "Gems").Exits(0);

        CheckEveryFile(_scratch.PathOf("Gems"), _scratch.PathOf("Gems/schemas"));
        Assert.Contains("What it is worth.", File.ReadAllText(_scratch.PathOf("Gems/schemas/actor.schema.json")), StringComparison.Ordinal);
    }

    private void CheckEveryFile(string project, string schemas)
    {
        var files = Directory.GetFiles(Path.Combine(project, "content-src"), "*.yaml", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files.Append(Path.Combine(project, "cook.yaml")), file =>
        {
            var kind = Path.GetFileName(file).Split('.')[^2];
            if (!_schemas.TryGetValue(kind, out var schema))
                _schemas[kind] = schema = JsonSchema.FromFile(Path.Combine(schemas, $"{kind}.schema.json"));
            var document = Read(file);
            Assert.True(schema.Evaluate(document).IsValid, "The schema refuses it.");

            // The file itself, and the last object in it that names its class.
            foreach (var map in MapsIn(document).Where(map => map.ContainsKey("class")).TakeLast(1).Append(document).ToList())
            {
                map["enabeld"] = true;
                Assert.False(schema.Evaluate(document).IsValid, $"The schema accepts a misspelt key in {map.GetPath()}.");
                map.Remove("enabeld");
            }
        });
    }

    private static IEnumerable<JsonObject> MapsIn(JsonNode? node) => node switch
    {
        JsonObject map => map.SelectMany(entry => MapsIn(entry.Value)).Prepend(map),
        JsonArray list => list.SelectMany(MapsIn),
        _ => [],
    };

    private static JsonObject Read(string file)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(file)));
        return yaml.Documents is [var only] ? ToJson(only.RootNode)!.AsObject() : [];
    }

    private static JsonNode? ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
        YamlScalarNode { Style: ScalarStyle.Plain } word when bool.TryParse(word.Value, out var flag) => flag,
        YamlScalarNode { Style: ScalarStyle.Plain } word
            when decimal.TryParse(word.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => node.ToString(),
    };
}
