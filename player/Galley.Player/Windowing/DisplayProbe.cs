namespace Galley.Player.Windowing;

internal static class DisplayProbe
{
    /// <summary>A sentence that says why no window can be opened, or null.</summary>
    public static string? FindProblem() =>
        OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")) ? "There is no display." : null;
}
