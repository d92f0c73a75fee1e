using Galley.Hosting;

namespace Galley.Cli.Shipping;

/// <summary>Where each part of a shipped game goes, as paths from its folder.</summary>
/// <param name="Name">The game's name, as a file can have it.</param>
/// <param name="Runtime">Such as <c>win-x64</c>.</param>
internal sealed record ShippedLayout(string Name, string Runtime)
{
    public const string Notices = "THIRD-PARTY-NOTICES.txt";

    private const string RuntimeName = "runtime";

    public bool IsWindows => Runtimes.SystemOf(Runtime) == "win";

    public bool IsMac => Runtimes.SystemOf(Runtime) == "osx";

    /// <summary>What a player opens.</summary>
    public string Entry => IsMac ? $"{Name}.app" : Program;

    public string Program => IsMac ? $"{Name}.app/Contents/MacOS/{Name}" : Name + (IsWindows ? ".exe" : "");

    /// <summary>Empty, or a path with a final slash.</summary>
    public string Resources => IsMac ? $"{Name}.app/{BuildFolder.InApp}/" : "";

    public string RuntimeFolder => Resources + RuntimeName;

    public string Build => Resources + BuildFolder.Shipped;

    public string LauncherFromProgram => $"{(IsMac ? "../Resources/" : "")}{RuntimeName}/galley-launcher.dll";
}
