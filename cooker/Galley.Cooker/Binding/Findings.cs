using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Binding;

/// <summary>What an asset wants from one that it names.</summary>
internal enum Need
{
    /// <summary>It ships, and is read with the holder's level.</summary>
    Hard,

    /// <summary>It ships, and is read on demand.</summary>
    Soft,

    /// <summary>As <see cref="Hard"/>, and it is spawned with the holder, so it must not lead back to it.</summary>
    Child,

    /// <summary>An archetype's base. It ships so that mods can extend it, and may leave required values to those that do.</summary>
    Base,

    /// <summary>It was read while cooking, and does not ship for that.</summary>
    Read,

    /// <summary>Only a disabled part names it: it must exist, but is neither cooked nor shipped.</summary>
    Stripped,

    /// <summary>The part after <c>#</c> must be a node of the model.</summary>
    Socket,

    /// <summary>The part after <c>#</c> was written as a bare name, and the asset beside it must have it.</summary>
    Part,
}

/// <summary>A reference that the linker checks once every asset is known.</summary>
/// <param name="Id">The full id, with any <c>#part</c>.</param>
/// <param name="Class">The full name of the class that the asset must be.</param>
/// <param name="Need">Whether it ships.</param>
/// <param name="At">Null when it is inherited or a C# default, and so is reported where it was written.</param>
internal sealed record Reference(string Id, string Class, Need Need, Location? At)
{
    /// <summary>Set when what ships is derived from the asset, as a collision mesh is.</summary>
    public string? Variant { get; init; }

    /// <summary>Set for what <c>extends</c> names, which must be of the same kind.</summary>
    public string? Kind { get; init; }

    /// <summary>For a bare name, the full name of the class that the asset beside it must be.</summary>
    public string? Whole { get; init; }

    public static Reference To(string id, Type type, Need need, Location? at) => AssetVariantAttribute.Of(type) is { } variant
        ? new(id, typeof(Model).FullName!, need, at) { Variant = variant }
        : new(id, type.FullName!, need, at);

    /// <summary>Whether only its part was written here. Another reference answers for the asset.</summary>
    public bool IsBareName => Need is Need.Socket or Need.Part;

    public bool Ships => Need is Need.Hard or Need.Soft or Need.Child or Need.Base;

    /// <summary>The source asset, without any part.</summary>
    public string Asset => AssetId.SplitPart(Id).Asset;

    public string Entry => Variant is null ? Asset : $"{Id}:{Variant}";
}

/// <summary>A use of a name that cook.yaml must define, such as an input action.</summary>
internal sealed record NameUse(string Kind, string Name, Location At);

/// <summary>What checking one file has turned up.</summary>
internal sealed class Findings
{
    private int _warningsSeen;

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Asked for every object of a file, so it looks only at what was added since it was last asked.</summary>
    public bool HasErrors
    {
        get
        {
            while (_warningsSeen < Diagnostics.Count && !Diagnostics[_warningsSeen].IsError) _warningsSeen++;
            return _warningsSeen < Diagnostics.Count;
        }
    }

    public List<Reference> References { get; } = [];

    public List<NameUse> Names { get; } = [];

    public List<TextUse> Texts { get; } = [];

    /// <summary>What spawning it once makes, apart from the archetypes of other files.</summary>
    public SpawnCount Spawns { get; } = new();

    /// <summary>Required properties that have no value yet. That is an error only where the asset is used as it is.</summary>
    public List<string> Unset { get; } = [];

    /// <summary>Whether its own actor has a component that only a level's entry has baked.</summary>
    public bool HasBakedComponent { get; set; }

    public int StrippedEmitters { get; set; }

    public int StrippedModules { get; set; }
}
