using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>A JSON object within, say, <c>meshes[3]</c>, which its errors name. An absent object reads as one with no keys.</summary>
internal readonly struct GltfObject(JsonElement json, string list, int index)
{
    public bool Exists => json.ValueKind == JsonValueKind.Object;

    /// <summary>The place of the top-level object that holds this one in its list.</summary>
    public int Index => index;

    public string Name => Text("name"u8) ?? "";

    public GltfObject this[ReadOnlySpan<byte> key] => new(Get(key, JsonValueKind.Object, "an object"), list, index);

    public GltfObject Extension(ReadOnlySpan<byte> name) => this["extensions"u8][name];

    /// <summary>The names of the extensions that this object has.</summary>
    public List<string> ExtensionNames() => Get("extensions"u8, JsonValueKind.Object, "an object") is { ValueKind: not 0 } extensions
        ? [.. extensions.EnumerateObject().Select(entry => Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(entry)))]
        : [];

    public bool Has(ReadOnlySpan<byte> key) => Get(key).ValueKind != JsonValueKind.Undefined;

    public bool Flag(ReadOnlySpan<byte> key) => Get(key).ValueKind == JsonValueKind.True;

    public bool IsFalse(ReadOnlySpan<byte> key) => Get(key).ValueKind == JsonValueKind.False;

    public string? Text(ReadOnlySpan<byte> key) =>
        Get(key, JsonValueKind.String, "text") is { ValueKind: not 0 } text ? TextOf(text) : null;

    /// <summary>A count, offset or index that must be there.</summary>
    public int Whole(ReadOnlySpan<byte> key) => WholeOf(Get(key), key);

    public int Whole(ReadOnlySpan<byte> key, int fallback) => Get(key) is { ValueKind: not 0 } value ? WholeOf(value, key) : fallback;

    public float Number(ReadOnlySpan<byte> key, float fallback) => Get(key) is { ValueKind: not 0 } value ? NumberOf(value, key) : fallback;

    /// <summary>A list as long as <paramref name="fallback"/>.</summary>
    public ReadOnlySpan<float> Numbers(ReadOnlySpan<byte> key, ReadOnlySpan<float> fallback)
    {
        var numbers = Numbers(key);
        if (numbers.Length == 0) return fallback;
        return numbers.Length == fallback.Length ? numbers : throw Wrong(key, $"{fallback.Length} numbers");
    }

    public float[] Numbers(ReadOnlySpan<byte> key) => List(key, static (owner, item, key) => owner.NumberOf(item, key));

    public int[] Wholes(ReadOnlySpan<byte> key) => List(key, static (owner, item, key) => owner.WholeOf(item, key));

    public string[] Texts(ReadOnlySpan<byte> key) => List(key, static (owner, item, key) => owner.NameOf(item, key));

    /// <summary>A list of objects. Those of the top-level object are named after <paramref name="name"/> in errors.</summary>
    public GltfObject[] Objects(ReadOnlySpan<byte> key, string? name = null)
    {
        if (Get(key, JsonValueKind.Array, "a list") is not { ValueKind: not 0 } array) return [];
        var objects = new GltfObject[array.GetArrayLength()];
        var next = 0;
        foreach (var item in array.EnumerateArray())
        {
            if (item.ValueKind != JsonValueKind.Object) throw Wrong(key, "a list of objects");
            objects[next] = new(item, name ?? list, name is null ? index : next);
            next++;
        }
        return objects;
    }

    /// <summary>The object whose index <paramref name="key"/> must give.</summary>
    public GltfObject Link(ReadOnlySpan<byte> key, GltfObject[] targets) => Link(key, Whole(key), targets);

    public GltfObject Link(ReadOnlySpan<byte> key, int target, GltfObject[] targets) => target < targets.Length
        ? targets[target]
        : throw Error($"'{Encoding.UTF8.GetString(key)}' is {target}, but there are only {targets.Length} to choose from");

    public GltfObject OptionalLink(ReadOnlySpan<byte> key, GltfObject[] targets) => Has(key) ? Link(key, targets) : default;

    public ImportException Error(string fault, int code = ModelCodes.Malformed) =>
        new(code, $"In {this}, {fault}. Export the model again.");

    public override string ToString() => index < 0 ? list : $"{list}[{index}]";

    // Old exporters write names in a legacy code page, which is no reason to refuse a model.
    private static string TextOf(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Encoding.Latin1.GetString(JsonMarshal.GetRawUtf8Value(text)[1..^1]);
        }
    }

    private T[] List<T>(ReadOnlySpan<byte> key, Func<GltfObject, JsonElement, ReadOnlySpan<byte>, T> read)
    {
        if (Get(key, JsonValueKind.Array, "a list") is not { ValueKind: not 0 } array) return [];
        var items = new T[array.GetArrayLength()];
        var next = 0;
        foreach (var item in array.EnumerateArray()) items[next++] = read(this, item, key);
        return items;
    }

    private string NameOf(JsonElement value, ReadOnlySpan<byte> key) =>
        value.ValueKind == JsonValueKind.String ? TextOf(value) : throw Wrong(key, "a list of names");

    private int WholeOf(JsonElement value, ReadOnlySpan<byte> key) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && number is >= 0 and <= int.MaxValue
        && number == (int)number
            ? (int)number
            : throw Wrong(key, "a whole number from 0 to 2,147,483,647");

    private float NumberOf(JsonElement value, ReadOnlySpan<byte> key) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetSingle(out var number) && float.IsFinite(number)
            ? number
            : throw Wrong(key, "finite numbers only");

    private JsonElement Get(ReadOnlySpan<byte> key, JsonValueKind kind, string expected)
    {
        var value = Get(key);
        return value.ValueKind == kind || value.ValueKind == JsonValueKind.Undefined ? value : throw Wrong(key, expected);
    }

    private JsonElement Get(ReadOnlySpan<byte> key)
    {
        try
        {
            return Exists && json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : default;
        }
        catch (InvalidOperationException)
        {
            throw Error("a key is not valid Unicode");
        }
    }

    private ImportException Wrong(ReadOnlySpan<byte> key, string expected) =>
        Error($"'{Encoding.UTF8.GetString(key)}' must hold {expected}");
}
