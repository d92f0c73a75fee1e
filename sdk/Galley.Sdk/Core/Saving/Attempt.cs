using Galley.Packages;

namespace Galley;

/// <summary>Keeps a failure to save or load from ever reaching the game as an exception.</summary>
internal static class Attempt
{
    /// <summary>Runs <paramref name="work"/>, and gives what went wrong, or null.</summary>
    public static string? ProblemOf(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception exception)
        {
            return GalleyException.IsExpected(exception) ? exception.Message : SourceSite.Describe(exception);
        }
    }
}
