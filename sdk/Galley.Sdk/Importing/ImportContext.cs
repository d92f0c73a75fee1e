namespace Galley.Importing;

/// <summary>An importer's view of the project. Whatever it reads here is tracked, so a change to it cooks the asset again.</summary>
public abstract class ImportContext
{
    internal ImportContext()
    {
    }

    /// <summary>The id of the asset being cooked.</summary>
    public abstract string Id { get; }

    /// <summary>The source file's content.</summary>
    public abstract ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>The source file as text, from UTF-8 or UTF-16.</summary>
    /// <exception cref="ImportException">The file has another encoding.</exception>
    public abstract string ReadText();

    /// <summary>Reads another file, by a path relative to the source.</summary>
    /// <exception cref="ImportException">The file is missing or outside the content folders.</exception>
    public abstract ReadOnlyMemory<byte> ReadFile(string relativePath);

    /// <summary>Refers to another asset, by its id or a path relative to the source. The cook checks it and ships it.</summary>
    /// <remarks>A bad reference is reported at the line and column, which count from 1.</remarks>
    /// <exception cref="ImportException">The path is outside the content folders.</exception>
    public abstract Asset<T> Reference<T>(string path, int line = 1, int column = 1) where T : class;

    /// <summary>Refers to an actor file, as <see cref="Reference{T}"/> does to any other asset.</summary>
    /// <exception cref="ImportException">The path is outside the content folders.</exception>
    public Archetype<T> ReferenceArchetype<T>(string path, int line = 1, int column = 1) where T : Actor =>
        new(Reference<T>(path, line, column).Id);

    /// <summary>Reports something that the import repaired or left out. Lines and columns count from 1.</summary>
    public void Warn(string message, int line = 1, int column = 1) => Warn(ImportException.GeneralCode, message, line, column);

    /// <summary>
    /// Cooks an image held inside the source. Equal images with equal settings are cooked and stored once for the whole game.
    /// </summary>
    /// <exception cref="ImportException">The bytes are not an image in a format that Galley reads.</exception>
    public abstract Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color);

    /// <summary>
    /// As <see cref="ImportImage(ReadOnlyMemory{byte}, TextureUse)"/>, for a material that says how it samples the image.
    /// </summary>
    internal virtual Asset<Texture> ImportMaterialImage(ReadOnlyMemory<byte> file, TextureUsage usage) => ImportImage(file, UseOf(usage));

    /// <summary>
    /// Refers to an image file as glTF sees it. That is the file's own asset, unless the file asks to be rotated, or has alpha that an
    /// opaque surface must ignore.
    /// </summary>
    internal virtual Asset<Texture> ReferenceFromGltf(string path, TextureUsage usage) => Reference<Texture>(path);

    /// <summary>
    /// Finds the file that a path in the source means. For one from another machine, such as <c>C:\Art\skin.png</c>, that is the nearest
    /// file of that name.
    /// </summary>
    /// <returns>A path that <see cref="ReadFile"/> takes, or null. Where it is not the one that was written, there is a warning.</returns>
    internal abstract string? FindFile(string written);

    /// <summary>Whether the file at this path cooks to a texture of its own, as one that a convert rule matches may.</summary>
    internal abstract bool IsTexture(string path);

    /// <summary>What cook.yaml's <c>import:</c> rules say of this file, as the settings of its importer.</summary>
    internal abstract TSettings ReadSettings<TSettings>() where TSettings : class, new();

    /// <summary>What the game does with this source, as a texture.</summary>
    internal virtual TextureUsage ReadUsage() => default;

    internal abstract void Warn(int code, string message, int line = 1, int column = 1);

    private protected static TextureUse UseOf(TextureUsage usage) => (usage.Roles & ~TextureRoles.Unfiltered) switch
    {
        TextureRoles.Normals => TextureUse.Normals,
        TextureRoles.Data => TextureUse.Data,
        TextureRoles.OpaqueColor => TextureUse.OpaqueColor,
        _ => TextureUse.Color,
    };
}
