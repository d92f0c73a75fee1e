using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>A folder of sources, and the name that its ids start with.</summary>
internal sealed record ContentMount(string Name, string Folder);

/// <summary>An entry of <c>plugins:</c> or <c>importers:</c>.</summary>
internal sealed record PluginEntry(string Path, bool Ships, Location At)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public bool IsProject => !Path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);

    public string SettingsPath => System.IO.Path.Combine(Folder, "plugin.yaml");

    public string[] ContentFolders => [System.IO.Path.Combine(Folder, "content-src"), System.IO.Path.Combine(Folder, "content")];

    /// <summary>Where an IDE builds the project of a folder.</summary>
    public static string[] BuildFoldersIn(string folder) => [System.IO.Path.Combine(folder, "bin"), System.IO.Path.Combine(folder, "obj")];
}

/// <summary>A project as its cook.yaml describes it, with every path checked.</summary>
internal sealed class GameProject
{
    private readonly Findings _findings;

    private GameProject(ProjectFolder folder, SettingsFile settings, Findings findings)
    {
        (Folder, Settings, _findings) = (folder, settings, findings);
        Output = PathAt("output", File.Output);
        Mounts = [new("Game", PathAt("content", File.Content))];
        CheckFolders();
        AddPlugins("plugins", File.Plugins, ships: true);
        AddPlugins("importers", File.Importers, ships: false);
        Includes = GlobsAt("include", File.Include);
        Excludes = GlobsAt("exclude", File.Exclude);
        PackageGlobs = GlobsAt("packages", File.Packages.Select(rule => rule.Match));
        ImportGlobs = GlobsAt("import", File.Import.Select(rule => rule.Match));
        BaseGame = File.ModOf is null ? null : PathAt("modOf", File.ModOf);
        CheckNeeds();
        IconPaths = File.Icon is null ? [] : PlacesOfIcon(File.Icon);
        if (GameVersion.Parse(File.Version) is null) Error(Code.BadSetting, Settings.PlaceOf("version"), GameVersion.Shape);
    }

    public ProjectFolder Folder { get; }

    public SettingsFile Settings { get; }

    public ProjectFile File => Settings.Values;

    public string Output { get; }

    /// <summary>The folder of the game that this project is a mod of.</summary>
    public string? BaseGame { get; }

    /// <summary>Finds the mods that it needs. Null unless it is a mod.</summary>
    public ModFinder? ModFinder => BaseGame is null ? null : new(BaseGame, Folder.Root);

    /// <summary>Where the icon may be: from cook.yaml's folder, or else from the content folder. Empty for a game with none.</summary>
    public List<string> IconPaths { get; }

    /// <summary>The first of <see cref="IconPaths"/> that is a file, or null.</summary>
    public string? Icon => IconPaths.Find(System.IO.File.Exists);

    public List<ContentMount> Mounts { get; }

    public List<PluginEntry> Plugins { get; } = [];

    public List<SettingsFile> PluginSettings { get; } = [];

    public List<Glob> Includes { get; }

    public List<Glob> Excludes { get; }

    public List<Glob> PackageGlobs { get; }

    public List<Glob> ImportGlobs { get; }

    /// <summary>The project, or null after errors.</summary>
    public static GameProject? Load(ProjectFolder folder, Findings findings)
    {
        var project = SettingsFile.Read(folder.File, folder.Show(folder.File), isPlugin: false, findings) is { } settings
            ? new GameProject(folder, settings, findings)
            : null;
        return findings.HasErrors ? null : project;
    }

    /// <summary>What a listing of content or code leaves out.</summary>
    public List<string> NotSources() =>
        [Output, Folder.File, .. Plugins.SelectMany(plugin => PluginEntry.BuildFoldersIn(plugin.Folder))];

    /// <summary>The id that a file at this full path has or would have, or null outside the content folders.</summary>
    public string? IdOf(string path) => Mounts.FindLast(mount => FolderListing.IsInside(path, mount.Folder)) is { } holder
        ? ContentPath.IdOf($"/{holder.Name}/{Path.GetRelativePath(holder.Folder, path).Replace('\\', '/')}")
        : null;

    private string PathAt(string key, string written, int item = -1)
    {
        if (written.Trim().Length > 0 && !written.Contains('\0')) return Folder.PathOf(written);
        Error(Code.BadSetting, Settings.PlaceOf(key, item), $"'{key}' needs a path.");
        return Folder.Work;
    }

    private List<string> PlacesOfIcon(string written)
    {
        var beside = PathAt("icon", written);
        if (beside == Folder.Work) return [];
        var inContent = written.StartsWith("/Game/", StringComparison.Ordinal) ? written["/Game/".Length..] : written;
        return [beside, Path.GetFullPath(inContent.Replace('\\', '/'), Mounts[0].Folder)];
    }

    private void CheckFolders()
    {
        var content = Mounts[0].Folder;
        if (!Directory.Exists(content) && Settings.Yaml["content"] is not null)
            Error(Code.MissingFolder, Settings.PlaceOf("content"), $"There is no folder {Folder.Show(content)}.");
        if (FolderListing.IsInside(content, Output) || FolderListing.IsInside(Output, Folder.Work) || System.IO.File.Exists(Output))
            Error(Code.BadSetting, Settings.PlaceOf("output"),
                "'output' must be a folder of its own: not a file, not inside .galley, and not one that holds the content.");
    }

    private void CheckNeeds()
    {
        if (File.Needs.Count > 0 && BaseGame is null)
            Error(Code.Mod, Settings.PlaceOf("needs"), "Only a mod can need other mods. Name its game with 'modOf'.");
        foreach (var (index, name) in File.Needs.Index())
            if (string.IsNullOrWhiteSpace(name))
                Error(Code.BadSetting, Settings.PlaceOf("needs", index), "'needs' is a list of mods' names.");
    }

    private void AddPlugins(string key, List<string> paths, bool ships)
    {
        foreach (var (index, written) in paths.Index())
        {
            var plugin = new PluginEntry(PathAt(key, written, index), ships, Settings.PlaceOf(key, index));
            if (!System.IO.File.Exists(plugin.Path)
                || (plugin.IsProject && !plugin.Path.EndsWith("proj", StringComparison.OrdinalIgnoreCase)))
                Error(Code.MissingFolder, plugin.At, $"There is no project file or DLL {Folder.Show(plugin.Path)}.");
            else if (Plugins.Exists(other => other.Name.Equals(plugin.Name, StringComparison.OrdinalIgnoreCase)))
                Error(Code.NameClash, plugin.At, $"Two plugins are named {plugin.Name}.");
            else
                AddPlugin(plugin);
        }
    }

    private void AddPlugin(PluginEntry plugin)
    {
        var isFirstInFolder = !Plugins.Exists(other => PathNames.AreSame(other.Folder, plugin.Folder));
        Plugins.Add(plugin);
        if (!isFirstInFolder || PathNames.AreSame(plugin.Folder, Folder.Root)) return;
        if (System.IO.File.Exists(plugin.SettingsPath)
            && SettingsFile.Read(plugin.SettingsPath, Folder.Show(plugin.SettingsPath), isPlugin: true, _findings) is { } settings)
            PluginSettings.Add(settings);
        if (Array.Find(plugin.ContentFolders, Directory.Exists) is not { } content) return;
        if (plugin.Name is "Game" or "Engine" or "Class" or "Inline" or "World")
            Error(Code.NameClash, plugin.At,
                $"A plugin with content cannot be named {plugin.Name}: /{plugin.Name}/ is taken.");
        else Mounts.Add(new(plugin.Name, content));
    }

    private List<Glob> GlobsAt(string key, IEnumerable<string> patterns)
    {
        var (globs, folder) = (new List<Glob>(), Folder.Show(Mounts[0].Folder) + "/");
        foreach (var (index, pattern) in patterns.Index())
        {
            if (pattern.StartsWith(folder, StringComparison.Ordinal) && !Directory.Exists(Path.Combine(Mounts[0].Folder, folder)))
                _findings.Diagnostics.Add(Diagnostic.Warning(Code.BadSetting, Settings.PlaceOf(key, index),
                    $"A pattern starts from the content folder, so leave out '{folder}'."));
            if (Glob.IsValid(pattern)) globs.Add(new(pattern));
            else
                Error(Code.BadSetting, Settings.PlaceOf(key, index),
                    $"'{pattern}' is not a pattern inside the content folder, such as Props/**.");
        }
        return globs;
    }

    private void Error(Code code, Location at, string message) => _findings.Diagnostics.Add(Diagnostic.Error(code, at, message));
}
