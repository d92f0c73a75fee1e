using System.Xml.Linq;
using Galley.Cli.Scaffolding;
using Galley.Cooker.Plugins;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>
/// Makes the player for one platform, with its own .NET runtime and compiled ahead of time. The result is kept for the next time.
/// </summary>
internal static class PlayerPublisher
{
    public const string ProgramName = "galley-launcher";

    /// <returns>The folder that holds it.</returns>
    public static string Publish(string workFolder, string runtime, Action<string> status, CancellationToken cancellation)
    {
        var folder = Path.Combine(workFolder, "ship", runtime);
        var (output, done) = (Path.Combine(folder, "player"), Path.Combine(folder, "done"));
        var identity = $"{Environment.Version} {string.Join(' ', PortableFiles.Player.Select(file => Digest.Of(file.Bytes)))}";
        if (File.Exists(done) && File.ReadAllText(done) == identity) return output;

        status($"Making the player for {runtime}. The first time, this downloads that platform's .NET runtime.");
        if (Directory.Exists(folder)) Directory.Delete(folder, recursive: true);
        // Not in the project's folder, as publishing misreads a path that has ' , ; or % in it.
        var scratch = Directory.CreateTempSubdirectory("galley-ship-");
        try
        {
            var made = Directory.GetFiles(Make(scratch.FullName, runtime, workFolder, cancellation));
            Directory.CreateDirectory(output);
            foreach (var file in made) File.Move(file, Path.Combine(output, Path.GetFileName(file)));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
        Template.Write(output, PortableFiles.NativeFor(runtime));
        File.WriteAllText(done, identity);
        return output;
    }

    private static string Make(string folder, string runtime, string workFolder, CancellationToken cancellation)
    {
        Template.Write(Path.Combine(folder, "lib"), PortableFiles.Player);
        Template.Write(folder, Template.Render("launcher", []));
        ProjectFor(runtime).Save(Path.Combine(folder, "Launcher.csproj"));
        string[] arguments =
        [
            "publish", "Launcher.csproj", "-p:PublishDir=player/", "--nologo", "--verbosity", "quiet", "-terminalLogger:off",
            "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false", "-p:ImportDirectoryPackagesProps=false",
        ];
        // The project's own NuGet.config still says where the runtime comes from.
        Dictionary<string, string> variables = new() { ["RestoreRootConfigDirectory"] = DotNet.Escape(workFolder) };
        return DotNet.Run(folder, arguments, variables, cancellation) is (not 0, var log)
            ? throw new GalleyException($"The player for {runtime} could not be made.\n{log.Trim()}")
            : Path.Combine(folder, "player");
    }

    private static XElement ProjectFor(string runtime)
    {
        Dictionary<string, string> properties = new()
        {
            ["AssemblyName"] = ProgramName,
            // On Windows a game has no console beside its window.
            ["OutputType"] = "WinExe",
            ["TargetFramework"] = "net10.0",
            ["RuntimeIdentifier"] = runtime,
            ["SelfContained"] = "true",
            ["PublishReadyToRun"] = "true",
            ["DisableTransitiveFrameworkReferenceDownloads"] = "true",
            ["DebugType"] = "none",
            ["PublishReferencesDocumentationFiles"] = "false",
            ["EnableSourceControlManagerQueries"] = "false",
        };
        return new(
            "Project",
            new XAttribute("Sdk", "Microsoft.NET.Sdk"),
            new XElement("Import", new XAttribute("Project", "Startup.props")),
            new XElement("PropertyGroup", properties.Select(property => new XElement(property.Key, property.Value))),
            new XElement("ItemGroup", new XElement("Reference", new XAttribute("Include", "lib/*.dll"))));
    }
}
