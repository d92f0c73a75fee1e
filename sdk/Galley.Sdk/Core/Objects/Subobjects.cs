namespace Galley;

/// <summary>What an object needs once it holds plain objects, or many children that want one name.</summary>
[SavedClass]
internal sealed class Subobjects
{
    public Dictionary<string, GalleyObject> ByName { get; } = [];

    [NotSaved] public NameNumbers? Numbers { get; set; }
}
