using Xunit;

namespace Galley.TestKit;

/// <summary>What some tests need from the machine. Where it is missing they skip with the reason; under CI they fail.</summary>
internal static class Needs
{
    public static void That(bool available, string reason)
    {
        if (available) return;
        if (Environment.GetEnvironmentVariable("CI") is "true") Assert.Fail($"A skip is a failure under CI: {reason}");
        Skip.If(true, reason);
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        That(found is not null, $"{name} is not installed.");
        return found!;
    }
}
