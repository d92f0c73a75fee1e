namespace Galley.Importing;

/// <summary>Turns one kind of source file into an asset. Derive from <see cref="AssetImporter{T}"/>.</summary>
public abstract class AssetImporter
{
    private protected AssetImporter()
    {
    }

    /// <summary>The word that <c>galley inspect</c> shows as the asset's type, such as <c>texture</c>.</summary>
    public abstract string Kind { get; }

    /// <summary>The file endings that it reads, with the dot, in lower case.</summary>
    public abstract IReadOnlyList<string> Extensions { get; }

    internal abstract Type AssetType { get; }

    internal abstract object ImportObject(ImportContext context);
}

/// <summary>Turns a source file into a <typeparamref name="T"/>, whose <c>[Property]</c> members are what gets cooked.</summary>
public abstract class AssetImporter<T> : AssetImporter where T : class
{
    internal sealed override Type AssetType => typeof(T);

    /// <summary>Makes the asset. It runs on many threads at once, and must read only through <paramref name="context"/>.</summary>
    /// <exception cref="ImportException">The source is at fault.</exception>
    public abstract T Import(ImportContext context);

    internal sealed override object ImportObject(ImportContext context) => Import(context);
}
