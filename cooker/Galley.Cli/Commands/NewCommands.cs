using System.CommandLine;
using System.Xml.Linq;
using Galley.Cli.Scaffolding;
using Galley.Cooker.Files;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Cooker.Tools;
using Galley.Hosting;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

/// <summary>Starts a project in a folder of its own.</summary>
internal abstract class NewProjectCommand : GalleyCommand
{
    private readonly Argument<string> _folder;

    protected NewProjectCommand(string name, string description, string example)
        : base(name, description, example) => _folder = AddArgument("dir", "A new or empty folder, whose name becomes the project's.");

    protected sealed override int Run()
    {
        // A second process would find the folder in use.
        Restart.IsAllowed = false;
        var written = Parsed.GetValue(_folder)!;
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(written));
        var isInUse = Directory.Exists(folder)
            && Directory.GetFileSystemEntries(folder).Any(entry => Path.GetFileName(entry) is not (".git" or ".DS_Store"));
        if (File.Exists(folder) || isInUse)
            throw new GalleyException($"{written} is not an empty folder, and nothing in it is overwritten.");
        var title = string.Concat(Path.GetFileName(folder).Where(letter => !char.IsControl(letter)));
        var name = string.Concat(title.Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')).PadRight(1, 'G');
        var values = new Dictionary<string, string>(ValuesFor(folder)) { ["Title"] = Template.Yaml(title), ["Name"] = name };
        Template.Write(folder, Template.Render("common", values).Concat(Template.Render(Name, values)));

        var project = ProjectFolder.Find(folder);
        if (Name == "game") ProjectSdk.Write(GameProject.Load(project, new())!);
        // Cooked at once, so that the editor has schemas and the tests have a build.
        var report = Cook.Run(new(project) { Status = CommandLine.Say });
        if (report.Succeeded) Cook.WithClasses(new(project), loaded => Schemas.Write(loaded, project.PathOf(Schemas.DefaultFolder)));
        // A new project holds no path of this machine, so it can be copied as it is.
        PatientFile.DeleteFolder(project.Work);
        CookOutput.ShowDiagnostics(report.Diagnostics, project);
        Output.Line($"Made the {Name} {title} in {written}. To play it, go there and run: galley play --watch");
        return report.Succeeded ? CommandLine.Done : CommandLine.Failed;
    }

    /// <summary>Checks what else the command was given, before anything is written, and gives its template's values.</summary>
    protected virtual Dictionary<string, string> ValuesFor(string folder) => [];
}

internal sealed class NewGameCommand()
    : NewProjectCommand("game", "Make a small playable game, with one plugin and one test.", "new game MyGame");

internal sealed class NewModCommand : NewProjectCommand
{
    private readonly Option<string> _game;

    public NewModCommand()
        : base("mod", "Make a mod of a cooked game, with none of its sources.", "new mod MyMod --for MyGame/build") =>
        _game = AddOption<string>("--for", "The game's build, or its shipped folder.", "BUILD", required: true);

    protected override Dictionary<string, string> ValuesFor(string folder)
    {
        var game = Parsed.GetValue(_game)!;
        if (Manifest.Read(BuildFolder.Find(game)).Kind != BuildKind.Game)
            throw new GalleyException($"{game} is a mod or a patch. Give the game itself.");
        var relative = Path.GetRelativePath(folder, Path.TrimEndingDirectorySeparator(Path.GetFullPath(game)));
        return new() { ["Game"] = Template.Yaml(relative.Replace('\\', '/')) };
    }
}

internal sealed class NewPluginCommand : GalleyCommand
{
    private readonly Argument<string> _name;

    public NewPluginCommand()
        : base("plugin", "Add plugins/NAME/ to the project and to cook.yaml.", "new plugin Weather")
    {
        _name = AddArgument("name", "Letters, digits, dots and underscores, starting with a letter.");
        _name.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var name }] && !IsName(name))
                result.AddError($"'{name}' cannot name a plugin. "
                    + "Use letters, digits, dots and underscores, starting with a letter, and not with Galley.");
            else if (result.Tokens is [{ Value: var valid }] && PortableNames.FindFault(valid) is { } fault)
                result.AddError($"Windows cannot hold a folder named '{valid}': {fault}.");
        });
    }

    protected override int Run()
    {
        var name = Parsed.GetValue(_name)!;
        var (folder, file) = (Folder.PathOf($"plugins/{name}"), $"plugins/{name}/{name}.csproj");
        if (Path.Exists(folder) || Project.Plugins.Exists(plugin => plugin.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            throw new GalleyException($"There is already a plugin or a folder named {name}.");
        var settings = PluginList.With(Project, file);
        ProjectSdk.Write(Project);
        Template.Write(folder, Template.Render("plugin", new() { ["Name"] = name, ["Class"] = name.Replace(".", "") }));
        AtomicFile.Write(FolderListing.RealPath(Folder.File), settings);
        if (Directory.GetFiles(Folder.Root, "*.slnx") is [var solution]) AddTo(solution, file);
        Output.Line($"Made {file}, and added it to {ProjectFolder.FileName}.");
        return CommandLine.Done;
    }

    private static bool IsName(string name) =>
        name.Length <= 100 && name != "Galley" && !name.StartsWith("Galley.", StringComparison.OrdinalIgnoreCase)
        && name.Split('.').All(part =>
            part.Length > 0 && char.IsLetter(part[0]) && part.All(letter => char.IsLetterOrDigit(letter) || letter == '_'));

    private static void AddTo(string solution, string project)
    {
        var entry = new XElement("Project", new XAttribute("Path", project));
        var text = PatientFile.ReadAllText(solution).Replace("</Solution>", $"  {entry}\n</Solution>");
        PatientFile.Try(solution, () => File.WriteAllText(solution, text));
    }
}
