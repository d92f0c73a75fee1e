namespace Galley.Importing;

/// <summary>Turns one kind of source file into an asset. Derive from one of its two generic subclasses.</summary>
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

    /// <summary>The class that the keys of <c>import:</c> rules are typed against, if it has one.</summary>
    internal virtual Type? SettingsType => null;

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

/// <summary>An importer with settings: the <c>[Property]</c> members of <typeparamref name="TSettings"/> are its rules' keys.</summary>
public abstract class AssetImporter<TAsset, TSettings> : AssetImporter where TAsset : class where TSettings : class, new()
{
    internal sealed override Type AssetType => typeof(TAsset);

    internal sealed override Type SettingsType => typeof(TSettings);

    /// <summary>Makes the asset. It runs on many threads at once, and must read only through <paramref name="context"/>.</summary>
    /// <param name="context">The source, and the rest of the project.</param>
    /// <param name="settings">What the <c>import:</c> rules of cook.yaml that match the source say, over the C# defaults.</param>
    /// <exception cref="ImportException">The source is at fault.</exception>
    public abstract TAsset Import(ImportContext context, TSettings settings);

    internal sealed override object ImportObject(ImportContext context) => Import(context, context.ReadSettings<TSettings>());
}
