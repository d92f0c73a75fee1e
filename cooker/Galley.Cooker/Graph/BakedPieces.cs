using Galley.Cooker.Baking;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>A piece of a bake in its stored form, and the warnings that making it gave.</summary>
internal sealed record BakedPiece(Value Value, List<string> Warnings);

/// <summary>
/// Caches the pieces of one component's bake. Its code and its properties are in every key, so that a plugin's author cannot forget them.
/// </summary>
internal sealed class BakedPieces(CookGraph graph, Component component, BakedClass baked)
{
    private readonly string _recipe = Describe(graph, component, baked);

    public BakedPiece FindOrMake(string name, ReadOnlySpan<byte> inputs, Func<BakedPiece> make)
    {
        var (store, key) = (graph.Environment.Store, Digest.Of($"piece {_recipe} {Digest.Of(inputs)} {name}"));
        if (store.FindPiece(key) is { } known) return known;
        var made = make();
        store.PutPiece(key, made);
        return made;
    }

    private static string Describe(CookGraph graph, Component component, BakedClass baked)
    {
        var (info, values) = (component.Class, new MapValue());
        foreach (var property in info.Properties.Where(property => property.IsCopied && property != baked.Property))
            values[property.Name] = property.Save(component);
        if (component is SceneComponent placed) values["$place"] = PropertyType.Of(typeof(Transform)).Save(placed.WorldTransform, new());
        var code = graph.Environment.PluginCode.Of(PluginCode.NameOf(info.Type.Assembly));
        return $"{CookerCode.Identity} {code} {info.FullName} {Digest.Of(values)}";
    }
}
