using System.Runtime.Loader;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Asks the program to start again. It is thrown before the plugins that need this have been loaded.</summary>
/// <param name="variables">The environment variables to set in the new process, or to remove where null.</param>
internal sealed class RestartException(Dictionary<string, string?> variables) : Exception("The program must start again.")
{
    public IReadOnlyDictionary<string, string?> Variables { get; } = variables;
}

/// <summary>
/// Decides whether plugins need a new process. The runtime chooses whether to have culture data before a command line can be read, and
/// it never unloads the plugins that a cook has loaded.
/// </summary>
internal static class Restart
{
    private const string Variable = "GALLEY_RESTARTED", ForCook = "cook", AfterBuild = "build", ForGame = "game";

    private static string? _reason;

    /// <summary>True in Galley's own programs, until they have done something that must not be done twice.</summary>
    public static bool IsAllowed { get; set; }

    /// <summary>Whether an earlier process has cooked, and this one only has to play.</summary>
    public static bool WasForGame => _reason == ForGame;

    /// <summary>Whether an earlier process compiled plugins for the cook that this one is finishing.</summary>
    public static bool FollowsBuild => IsAllowed && _reason == AfterBuild;

    /// <summary>Runs first in a program that catches <see cref="RestartException"/>.</summary>
    public static void Allow()
    {
        _reason = Environment.GetEnvironmentVariable(Variable);
        IsAllowed = !WasForGame;
        // A program that this one starts has not been restarted.
        if (_reason is not null) Environment.SetEnvironmentVariable(Variable, null);
    }

    public static RestartException? ForCookOf(IEnumerable<PluginSource> plugins, bool hasBuilt) =>
        IsAllowed && plugins.Any(plugin => plugin.Traits.HasFlag(PluginTraits.UsesCultures)) && Cultures.CouldHaveData
            ? new(new() { [Variable] = hasBuilt ? AfterBuild : ForCook, [Cultures.InvariantVariable] = "0" })
            : null;

    public static RestartException? ForGameOf(PluginTraits plugins, bool isLive)
    {
        if (!IsAllowed) return null;
        var usesCultures = plugins.HasFlag(PluginTraits.UsesCultures);
        if (usesCultures && Cultures.CouldHaveData) return new(new() { [Variable] = ForGame, [Cultures.InvariantVariable] = "0" });
        if (isLive) return null;
        // Only an importer wanted the data, and the game must sort its strings as it does in the player.
        if (!usesCultures && _reason is ForCook or AfterBuild)
            return new(new() { [Variable] = ForGame, [Cultures.InvariantVariable] = null });
        var findsCookedCopies = plugins.HasFlag(PluginTraits.ListsAssemblies) && AssemblyLoadContext.All.OfType<PluginContext>().Any();
        return findsCookedCopies ? new(new() { [Variable] = ForGame }) : null;
    }
}
