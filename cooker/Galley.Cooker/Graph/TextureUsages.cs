using Galley.Cooker.Binding;
using Galley.Cooker.Textures;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// What the game does with each texture. An image file stays one asset with one id, so code and mods that name it need not know its use.
/// </summary>
internal sealed class TextureUsages(CookEnvironment cook)
{
    private Dictionary<string, TextureUsage>? _settled;

    public static Digest HashOf(TextureUsage usage) => Digest.Of(FormattableString.Invariant($"{(int)usage.Roles} {usage.AlphaCutoff}"));

    /// <summary>Until <see cref="Settle"/>, as in a small edit, it is what the last whole cook found.</summary>
    public TextureUsage Of(string id) => _settled?.GetValueOrDefault(id)
        ?? (cook.Remembered.Find(id) is { } stored ? JobResultFormat.Read(stored, "").Usage : default);

    /// <param name="shipped">Every asset that ships, textures apart.</param>
    /// <param name="others">What cook.yaml and the plugins' classes name.</param>
    public void Settle(IEnumerable<JobResult> shipped, IEnumerable<Reference> others)
    {
        var usages = new Dictionary<string, TextureUsage>();
        foreach (var result in shipped)
        {
            foreach (var (id, usage) in result.Textures) Add(id, usage);
            if (result.Textures.Count == 0) AddPictures(result.Findings.References);
        }
        AddPictures(others);
        if (cook.Project.BaseGame is not null)
            foreach (var source in cook.Sources.Assets) Add(source.Id, InBaseGame(source.Id));
        _settled = usages;

        void Add(string id, TextureUsage usage) => usages[id] = usages.GetValueOrDefault(id).With(usage);

        void AddPictures(IEnumerable<Reference> references)
        {
            foreach (var reference in references)
                if (reference.Ships && reference.Class == typeof(Texture).FullName) Add(reference.Id, TextureUsage.Picture);
        }
    }

    // A texture of format 1 has no roles, and tells only whether it is data.
    private TextureUsage InBaseGame(string id)
    {
        if (cook.Content.Mounts.Find(id)?.Entry.Kind != TextureImporter.TextureKind) return default;
        if (new AssetLibrary(cook.Content).Load<object>(id) is not Texture replaced) return default;
        return new(replaced is { Roles: TextureRoles.None, Srgb: false } ? TextureRoles.Data : replaced.Roles, replaced.AlphaCutoff);
    }
}
