using Galley.Cooker.Converting;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>What every job of one cook shares.</summary>
/// <param name="Project">The project's settings.</param>
/// <param name="Sources">Its files.</param>
/// <param name="Content">The classes and settings, and for a mod the game's packages.</param>
/// <param name="Hashes">Its files' hashes.</param>
/// <param name="Store">The cache.</param>
internal sealed record CookEnvironment(GameProject Project, SourceIndex Sources, GameContent Content, FileHashes Hashes, ResultStore Store)
{
    public required ConverterRunner Converters { get; init; }

    public required ImportRules ImportRules { get; init; }

    public required PluginCode PluginCode { get; init; }

    /// <summary>The last cook's results by id, still in their stored form.</summary>
    public MapValue Remembered { get; init; } = new();

    /// <summary>Binds all YAML afresh, and keeps each value's line through every layer.</summary>
    public bool Traces { get; init; }

    public CancellationToken Cancellation { get; init; }
}
