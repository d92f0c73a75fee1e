using Galley.Cooker.Binding;
using Galley.Cooker.Cache;
using Galley.Cooker.Converting;
using Galley.Cooker.Graph;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>cook.yaml, with the base game and the remote cache that it names.</summary>
internal sealed record OpenedProject(GameProject Project, BaseGame Game, RemoteCache? Remote);

/// <summary>The plugins' files. <paramref name="HasBuilt"/> tells whether any project had to be compiled for them.</summary>
internal sealed record BuiltPlugins(List<BuiltPlugin> All, bool HasBuilt);

/// <summary>A project with its plugins loaded, so that its classes and importers are known.</summary>
/// <param name="Opened">Its cook.yaml.</param>
/// <param name="Built">Its plugins' files.</param>
/// <param name="Plugins">Their classes and importers.</param>
/// <param name="Settings">The settings that this project's manifest holds.</param>
/// <param name="Content">The classes and settings, and for a mod the game's as well.</param>
internal sealed record LoadedProject(
    OpenedProject Opened, BuiltPlugins Built, LoadedPlugins Plugins, MapValue Settings, GameContent Content)
{
    public GameProject Project => Opened.Project;

    /// <summary>The files of every plugin that is loaded, the game's too for a mod.</summary>
    public IEnumerable<PluginSource> Sources => Opened.Game.Plugins.Concat(Built.All.Select(plugin => plugin.Source));
}

/// <summary>A project whose sources are listed, with the cache and the last build that results are reused from.</summary>
internal sealed record Workspace(LoadedProject Loaded, CookGraph Graph, CookCache Cache, Mounts Previous)
{
    public GameProject Project => Loaded.Project;

    public RemoteCache? Remote => Loaded.Opened.Remote;

    /// <summary>The converters that some source is read with.</summary>
    public List<Converter> FindConverters() =>
        [.. Graph.Environment.Sources.Assets.Select(source => source.Importer?.Converter).OfType<Converter>().Distinct()];
}

/// <summary>Every asset cooked and checked, with or without errors.</summary>
/// <param name="Workspace">Where they were cooked.</param>
/// <param name="Reach">What ships, and why.</param>
/// <param name="SettingsReferences">What cook.yaml and the plugins' settings refer to.</param>
/// <param name="ClassFindings">What each plugin class refers to.</param>
/// <param name="HasFaultThatMayPass">Whether a source was left out that another cook might manage to read.</param>
internal sealed record CookedContent(
    Workspace Workspace,
    Reach Reach,
    IReadOnlyList<Reference> SettingsReferences,
    Dictionary<Type, Findings> ClassFindings,
    bool HasFaultThatMayPass)
{
    public CookGraph Graph => Workspace.Graph;

    public GameProject Project => Workspace.Project;

    public Shipment Shipment => field ??= new(Graph, Reach);
}

/// <summary>How a cook ended. <paramref name="IsRepeatable"/> tells whether the same files would give the same report.</summary>
internal sealed record CookOutcome(CookReport Report, List<Converter> Converters, bool IsRepeatable);
