using Galley.Packages;

namespace Galley;

/// <summary>What stored values are resolved against while an object is loaded.</summary>
/// <param name="Assets">Gives classes and binds asset references.</param>
/// <param name="Actor">The actor whose components names mean.</param>
/// <param name="FindActor">Finds the other actors of the level.</param>
internal sealed record LoadScope(AssetLibrary Assets, Actor? Actor = null, Func<string, Actor?>? FindActor = null)
{
    /// <summary>Is told of each name that leads nowhere, which then loads as null. Without it, the first one throws.</summary>
    public Action<Value, LinkType, LoadScope>? OnBrokenLink { get => field ?? Assets.OnBrokenLink; init; }
}

/// <summary>How an object's values are written out.</summary>
internal sealed class SaveScope
{
    private HashSet<object>? _open;

    /// <summary>Angles, hex colours and short class names, in place of exact forms.</summary>
    public bool ForPeople { get; init; }

    /// <summary>Whether computed and transient properties are included.</summary>
    public bool ShowsEverything { get; init; }

    /// <summary>The actor whose components are named without a prefix.</summary>
    public Actor? Actor { get; set; }

    /// <summary>False for an object that is already being written, which would otherwise never end.</summary>
    public bool Enter(object value) => (_open ??= new(ReferenceEqualityComparer.Instance)).Add(value);

    public void Leave(object value) => _open!.Remove(value);
}

/// <summary>Says what each object that a property refers to becomes in a copy.</summary>
internal sealed class CopyScope
{
    private Dictionary<object, object>? _copies;

    /// <summary>When set, asset references are bound to it.</summary>
    public AssetLibrary? Assets { get; init; }

    public void Add(object original, object copy) => (_copies ??= new(ReferenceEqualityComparer.Instance))[original] = copy;

    public object? FindCopy(object original) => _copies?.GetValueOrDefault(original);

    public object? Map(Behaviour original) =>
        FindCopy(original)
        ?? (original is Component { Outer: { } actor } && FindCopy(actor) is Actor copy ? copy.FindComponent(original.Name) : original);
}
