using System.Globalization;
using System.Runtime.InteropServices;

namespace Galley.Hosting;

/// <summary>
/// Keeps games and cooks independent of the user's locale. The programs start without culture data, since ICU takes time to load and
/// changes the order of strings, and <see cref="Restart"/> gets it for the plugins that ask for it.
/// </summary>
internal static class Cultures
{
    /// <summary>.NET's own switch, which wins over the program's configuration. 0 loads the culture data.</summary>
    public const string InvariantVariable = "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT";

    /// <summary>Without the data, every culture is a named copy of the invariant one, which compares strings by code point.</summary>
    public static bool HaveData => CultureInfo.InvariantCulture.CompareInfo.Compare("a", "B") < 0;

    /// <summary>Whether a new process would have data that this one lacks. .NET ends a process that asks for ICU and finds none.</summary>
    public static bool CouldHaveData => !HaveData && Environment.GetEnvironmentVariable(InvariantVariable) is null && SystemHasData();

    public static void UseInvariantOnEveryThread() =>
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

    private static bool SystemHasData()
    {
        try
        {
            return OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() || LoadIcu() != 0;
        }
        catch (Exception exception) when (exception is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    // The runtime's own search, so that the answer is the one that it would get.
    [DllImport("libSystem.Globalization.Native", EntryPoint = "GlobalizationNative_LoadICU")]
    private static extern int LoadIcu();
}
