using System.Reflection;
using System.Text.Json.Nodes;

namespace Galley.Cooker.Tools;

/// <summary>Describes classes and property types in JSON Schema, draft 7, which editors' YAML support reads.</summary>
internal sealed class SchemaBuilder(ClassCatalog classes, DocComments docs)
{
    public JsonObject Definitions { get; } = [];

    public static JsonObject Text(string description) => new() { ["type"] = "string", ["description"] = description };

    public static JsonObject OrNull(JsonObject schema) => AnyOf(schema, new JsonObject { ["type"] = "null" });

    public static JsonObject MapOf(JsonObject item) =>
        new() { ["type"] = new JsonArray("object", "null"), ["additionalProperties"] = item };

    public static JsonObject ListOf(JsonObject item) => new() { ["type"] = new JsonArray("array", "null"), ["items"] = item };

    /// <summary>A reference to a definition, which is made on first use and may refer to itself.</summary>
    public JsonObject Define(string name, Func<JsonObject> make)
    {
        name = string.Concat(name.Select(Escape));
        if (Definitions.TryAdd(name, null)) Definitions[name] = make();
        return new() { ["$ref"] = "#/definitions/" + name };
    }

    /// <param name="isLayer">Set for one that may be laid over an actor of any class even with no <c>extends</c>.</param>
    /// <param name="baseKey">The key that names what it is laid over.</param>
    public JsonObject Actor(bool isLayer = false, string baseKey = ActorRecord.Extends) =>
        Define(isLayer ? $"layer.{baseKey}" : "actor", () => OneOfClasses(typeof(Actor), isLayer ? null : typeof(Actor), () => new()
        {
            [baseKey] = Text("The archetype to start from."),
            [ActorRecord.Remove] = ListOf(Text("An inherited component to leave out.")),
            [ActorRecord.Components] = MapOf(Define("component", () => OneOfClasses(typeof(Component), null, () => new()
            {
                [ActorRecord.Attach] = OrNull(Text("The component to follow. By default, the root.")),
                [ActorRecord.Socket] = OrNull(Text("A socket or bone of the parent.")),
            }))),
        }));

    /// <summary>A mapping of one class's keys and no others.</summary>
    public JsonObject Closed(ClassInfo info, JsonObject otherKeys, Func<ClassProperty, bool>? include = null)
    {
        foreach (var property in info.Properties.Where(property => property.IsAuthored && include?.Invoke(property) != false))
            foreach (var key in KeysOf(property).Where(key => !otherKeys.ContainsKey(key))) otherKeys[key] = Of(property);
        otherKeys["<<"] = true;
        var schema = new JsonObject
        {
            ["type"] = new JsonArray("object", "null"),
            ["properties"] = otherKeys,
            ["additionalProperties"] = false,
        };
        return Described(schema, docs.Of(info.Type));
    }

    /// <summary>A mapping that may have the keys of any of these classes, and no others.</summary>
    public JsonObject ClosedUnion(List<ClassInfo> choices) => Closed(choices[0], WithKeysOfAny(choices, []));

    public JsonObject Described(JsonObject schema, MemberInfo member) => Described(schema, docs.Of(member));

    /// <summary>
    /// A mapping whose <c>class</c> decides its keys. With no class it may be overriding any, so it may have the keys of any.
    /// </summary>
    /// <param name="baseType">What the class must be.</param>
    /// <param name="plain">The class of one that has neither <c>class</c> nor <c>extends</c>, where that is known.</param>
    /// <param name="otherKeys">Makes the keys that are not properties.</param>
    public JsonObject OneOfClasses(Type baseType, Type? plain, Func<JsonObject> otherKeys)
    {
        var candidates = classes.All.Where(type => baseType == typeof(object) ? IsData(type) : baseType.IsAssignableFrom(type))
            .Select(ClassInfo.Of).Where(info => info.CanConstruct).OrderBy(info => info.FullName, StringComparer.Ordinal).ToList();
        var rules = new JsonArray();
        foreach (var info in candidates)
        {
            // A short name that a plugin's class has taken over means only that class.
            var names = NamesOf(info).Where(name => classes.Match(name, baseType) is [var only] && only == info.Type);
            if (names.Any()) rules.Add(When(Having("class", Enum(names)), Closed(info, Keys())));
        }
        var any = WithKeysOfAny(candidates, Keys());
        any["<<"] = true;
        rules.Add(When(Lacks("class"), new() { ["properties"] = any, ["additionalProperties"] = false }));
        if (plain is not null)
        {
            var namesNoClass = new JsonObject { ["allOf"] = new JsonArray(Lacks("class"), Lacks(ActorRecord.Extends), Lacks("<<")) };
            rules.Add(When(namesNoClass, Closed(ClassInfo.Of(plain), Keys())));
        }
        var properties = new JsonObject { ["class"] = Enum(candidates.SelectMany(NamesOf)) };
        return new() { ["type"] = new JsonArray("object", "null"), ["properties"] = properties, ["allOf"] = rules };

        JsonObject Keys()
        {
            var keys = otherKeys();
            keys["class"] = true;
            return keys;
        }
    }

    public JsonObject Of(ClassProperty property) => Define($"{property.Member.DeclaringType}.{property.MemberName}", () =>
    {
        var schema = Of(property.Type, property.Options);
        var allowsNull = !property.ValueType.IsValueType && property.FindNullability().ReadState != NullabilityState.NotNull;
        return Described(allowsNull ? OrNull(schema) : schema, docs.Of(property.Member));
    });

    private JsonObject Of(PropertyType type, PropertyAttribute? limits) => type switch
    {
        BoolType => AnyOf(new JsonObject { ["type"] = "boolean" }, Enum(["yes", "no", "on", "off"])),
        IntegerType or FloatType => Number(type is IntegerType ? "integer" : "number", limits),
        StringType or LinkType => new() { ["type"] = new JsonArray("string", "number", "boolean") },
        EnumType { IsFlags: true } flags => AnyOf(Members(flags), ListOf(Members(flags))),
        EnumType plain => Members(plain),
        VectorType vector => Numbers(vector.Length, vector.Length, limits),
        RotationType => Numbers(3, 3, limits),
        ColorType => AnyOf(
            new JsonObject { ["type"] = "string", ["pattern"] = "^#([0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$" },
            Numbers(3, 4, new() { Min = 0, Max = 1 })),
        NullableType nullable => OrNull(Of(nullable.Inner, limits)),
        ListType list => ListOf(Of(list.Element, limits)),
        DictionaryType dictionary => MapOf(Of(dictionary.Element, limits)),
        ReferenceType { IsArchetype: true } => AnyOf(new JsonObject { ["type"] = "string" }, Actor(isLayer: true)),
        ReferenceType => new() { ["type"] = "string" },
        ReactionType => Steps(),
        ObjectType nested => Define(nested.ClrType.ToString(), () => Nested(nested)),
        _ => [],
    };

    private static bool IsData(Type type) =>
        !ClassCatalog.IsBuiltIn(type) && !type.IsSubclassOf(typeof(Behaviour)) && ClassInfo.Of(type).Properties.Count > 0;

    private static IEnumerable<string> NamesOf(ClassInfo info) =>
        new[] { info.Name, info.FullName.Replace('+', '.') }.Union(Naming.FormerNames(info.Type));

    private static IEnumerable<string> KeysOf(ClassProperty property) => Naming.FormerNames(property.Member)
        .Select(Naming.CamelCase)
        .Prepend(property.Name)
        .SelectMany(key => property.Type is ListType or DictionaryType or ReactionType ? [key, key + "+"] : new[] { key }).Distinct();

    private static JsonObject Members(EnumType type)
    {
        var names = type.Names.Concat(type.Members.SelectMany(member => Naming.FormerNames(member).Prepend(member.Name))).ToList();
        var schema = Enum(names);
        // An editor reads the key 1 as a number.
        foreach (var name in names.Distinct())
            if (int.TryParse(name, out var digit)) schema["enum"]!.AsArray().Add(digit);
        return schema;
    }

    private static JsonObject Enum(IEnumerable<string> names) => names.Any()
        ? new() { ["enum"] = new JsonArray([.. names.Distinct().Select(name => (JsonNode)name)]) }
        : new() { ["not"] = new JsonObject() };

    private static JsonObject AnyOf(params JsonObject[] choices) =>
        choices is [var only] ? only : new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject When(JsonObject condition, JsonObject then) => new() { ["if"] = condition, ["then"] = then };

    private static JsonObject Lacks(string key) => new() { ["not"] = new JsonObject { ["required"] = new JsonArray(key) } };

    private static JsonObject Numbers(int least, int most, PropertyAttribute? limits) =>
        new() { ["type"] = "array", ["items"] = Number("number", limits), ["minItems"] = least, ["maxItems"] = most };

    private static JsonObject Number(string type, PropertyAttribute? limits)
    {
        var schema = new JsonObject { ["type"] = type };
        if (limits is not null && double.IsFinite(limits.Min)) schema["minimum"] = (float)limits.Min;
        if (limits is not null && double.IsFinite(limits.Max)) schema["maximum"] = (float)limits.Max;
        return schema;
    }

    // Draft 7 ignores whatever stands beside a reference.
    private static JsonObject Described(JsonObject schema, string? description)
    {
        if (description is null) return schema;
        if (schema.ContainsKey("$ref")) schema = new() { ["allOf"] = new JsonArray(schema) };
        schema["description"] = description;
        return schema;
    }

    private JsonObject WithKeysOfAny(List<ClassInfo> candidates, JsonObject keys)
    {
        var authored = candidates.SelectMany(info => info.Properties).Where(property => property.IsAuthored).Distinct();
        foreach (var key in authored.SelectMany(KeysOf, (property, key) => (property, key)).GroupBy(pair => pair.key))
            if (!keys.ContainsKey(key.Key)) keys[key.Key] = AnyOf([.. key.Select(pair => Of(pair.property))]);
        return keys;
    }

    private JsonObject Nested(ObjectType type)
    {
        var mapping = type.ClrType.IsSealed
            ? Closed(type.Class, type.ClrType.IsValueType ? [] : new() { ["class"] = true })
            : OneOfClasses(type.ClrType, null, () => []);
        var others = type.Shorthands.Select(shorthand => shorthand.From).Append(type.Link).OfType<PropertyType>();
        return AnyOf([mapping, .. others.Select(other => Of(other, null))]);
    }

    private JsonObject Steps() => ListOf(Define("step", () =>
    {
        var wait = Having(ReactionStep.Wait, Number("number", new() { Min = 0 }));
        wait["additionalProperties"] = false;
        var test = Having(ReactionStep.If, Text("A property, or something of the event's."));
        foreach (var key in ReactionStep.Tests) test["properties"]![key] = new JsonObject();
        (test["properties"]![ReactionStep.Then], test["properties"]![ReactionStep.Else]) = (Steps(), Steps());
        test["additionalProperties"] = false;
        return AnyOf(Having(ReactionStep.Call, Text("A [Callable] method.")), wait, test);
    }));

    private static JsonObject Having(string key, JsonObject value) =>
        new() { ["type"] = "object", ["required"] = new JsonArray(key), ["properties"] = new JsonObject { [key] = value } };

    private static string Escape(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter == '.' ? letter.ToString() : $"_{(int)letter:x}";
}
