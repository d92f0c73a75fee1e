namespace Galley.Packages;

/// <summary>What the cook found in a plugin's code and libraries that must be known before they are loaded.</summary>
[Flags]
internal enum PluginTraits
{
    None = 0,

    /// <summary>It names a culture or has satellite assemblies, and so needs the system's culture data.</summary>
    UsesCultures = 1,

    /// <summary>It searches every assembly of the process, where it must not find a second copy of a plugin.</summary>
    ListsAssemblies = 2,

    /// <summary>Its main assembly asks where it is, and so is likely to read the files beside it.</summary>
    AsksItsLocation = 4,
}
