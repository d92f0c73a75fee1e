using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Xunit;

namespace Galley.TestKit;

/// <summary>The repository's own game.</summary>
public static class SampleGame
{
    private static readonly Lazy<string> Cooked = new(() => CookWithoutWarning(Repository.Root));
    private static readonly Lazy<string> CookedUndercroft = new(() => CookWithoutWarning(PathOf("samples/Undercroft")));

    /// <summary>Undercroft's build, cooked on first use with no warning.</summary>
    public static string Undercroft => CookedUndercroft.Value;

    /// <summary>Its build, cooked on first use with no warning.</summary>
    public static string Build => Cooked.Value;

    /// <summary>The full path of a file of the repository.</summary>
    public static string PathOf(string relative) => Repository.PathOf(relative);

    /// <summary>The ids in its build.</summary>
    public static IReadOnlyList<string> Shipped()
    {
        using var mounts = new Packages.Mounts([Packages.Build.Open(Build)]);
        return mounts.List().ConvertAll(asset => asset.Entry.Id);
    }

    /// <summary>Cooks the game and then one of the repository's mods for it, and gives the mod's build.</summary>
    public static string CookMod(string relative)
    {
        _ = Build;
        return CookWithoutWarning(PathOf(relative));
    }

    private static string CookWithoutWarning(string folder)
    {
        var report = Cook.Run(new(ProjectFolder.Find(folder)));
        Assert.True(report.Diagnostics.Count == 0, string.Join('\n', report.Diagnostics));
        return report.Output!;
    }
}
