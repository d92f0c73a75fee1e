namespace Galley.Hosting;

/// <summary>How plugins are brought into the process.</summary>
internal enum PluginLoading
{
    /// <summary>As normal assemblies, from a build's own folders.</summary>
    InPlace,

    /// <summary>As normal assemblies, from copies, since a compiler may overwrite the files meanwhile.</summary>
    FromCopies,

    /// <summary>As collectible assemblies, from copies, so that live editing can unload them.</summary>
    Collectible,
}
