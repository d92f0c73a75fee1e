using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Xunit;

namespace Galley.TestKit;

/// <summary>The repository's own game.</summary>
public static class SampleGame
{
    private static readonly Lazy<string> Cooked = new(() =>
    {
        var report = Cook.Run(new(ProjectFolder.Find(Repository.Root)));
        Assert.True(report.Diagnostics.Count == 0, string.Join('\n', report.Diagnostics));
        return report.Output!;
    });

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
}
