namespace Galley;

/// <summary>
/// One component's copy of a material. When a live edit replaces the material, the copy takes all that the game has not set.
/// </summary>
[SavedClass]
internal sealed class MaterialInstance(Material original)
{
    private readonly Material _copy = original.Copy();

    // Null after a load, until it is next used.
    [NotSaved] private Material? _original = original;

    public Material Following(Material shared)
    {
        if (shared == (_original ??= shared)) return _copy;
        foreach (var property in ClassInfo.Of(typeof(Material)).Properties) property.Rebase(_copy, _original, shared);
        _original = shared;
        return _copy;
    }
}
