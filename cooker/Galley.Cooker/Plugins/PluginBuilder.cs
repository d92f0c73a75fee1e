using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Hosting;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Compiles projects whose C# sources alone have changed, in the order given. Null means that MSBuild must do it after all.
/// </summary>
internal delegate List<Diagnostic>? QuickCompiler(MsBuild msBuild, IReadOnlyList<(string Project, IReadOnlyList<string> Added)> projects);

/// <summary>A plugin whose files are on disk.</summary>
internal sealed record BuiltPlugin(PluginEntry Entry, PluginSource Source);

/// <summary>Builds the plugin projects whose inputs have changed. With none changed, MSBuild is not started.</summary>
/// <param name="project">The game's project.</param>
/// <param name="hashes">Its files' hashes.</param>
/// <param name="listings">Its folders.</param>
/// <param name="remembered">What each project was last built from, by path. It is brought up to date.</param>
/// <param name="gameAssemblies">For a mod, the game's plugins.</param>
internal sealed class PluginBuilder(
    GameProject project, FileHashes hashes, Listings listings, MapValue remembered, IReadOnlyList<string> gameAssemblies)
{
    private readonly MsBuild _msBuild = new(project.Folder, gameAssemblies);

    public ProjectInputs Inputs => field ??= new(project, _msBuild, hashes, listings);

    /// <summary>Whether any project had to be built.</summary>
    public bool HasBuilt { get; private set; }

    public QuickCompiler? Quick { get; init; }

    public Action<string>? Status { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The plugins, or null after errors.</summary>
    public List<BuiltPlugin>? Build(List<Diagnostic> diagnostics)
    {
        var projects = project.Plugins.FindAll(plugin => plugin.IsProject);
        var before = projects.SelectMany(plugin => Inputs.Closure(plugin.Path)).Distinct().ToDictionary(file => file, Inputs.Of);
        var changed = before.Keys.Where(file => !IsCurrent(file, before[file])).ToHashSet();
        var stale = projects.FindAll(plugin => Inputs.Closure(plugin.Path).Exists(changed.Contains));
        if (changed.Count > 0 && !Rebuild(stale, changed, before, diagnostics)) return null;

        var warnings = projects.SelectMany(plugin => Diagnostic.ReadWarnings(remembered.MapAt(plugin.Path).Find("warnings") ?? Rows.Of()));
        diagnostics.AddRange(warnings);
        var mains = project.Plugins.ConvertAll(plugin => plugin.IsProject ? _msBuild.ReportOf(plugin.Path)!.Target : plugin.Path);
        var names = mains.Concat(gameAssemblies).Select(main => Path.GetFileNameWithoutExtension(main)).ToHashSet();
        var built = project.Plugins
            .Zip(mains, (plugin, main) => new BuiltPlugin(plugin, WithTraits(PluginFileSet.Gather(main, plugin.IsProject, names))))
            .Select(WithDataFiles)
            .ToList();
        foreach (var (entry, source) in built.Where(plugin => !plugin.Entry.IsProject))
        {
            // A folder's own stamp tells of a file that arrives in it, and what is under it need not be listed.
            Inputs.Watched.Files.UnionWith([entry.Folder, .. source.Files]);
            Inputs.Watched.Folders.Add(Path.Combine(entry.Folder, PluginFileSet.NativeFolder));
        }
        return built;
    }

    private string Toolchain => $"{CookerCode.Identity} {Environment.Version} {string.Join(' ', gameAssemblies)}";

    // A finished DLL may lie among anything, so the other files of its folder ship only if its code could be looking for them.
    private BuiltPlugin WithDataFiles(BuiltPlugin plugin)
    {
        var (entry, source) = plugin;
        if (entry.IsProject || !source.Traits.HasFlag(PluginTraits.AsksItsLocation)) return plugin;
        if (FolderListing.IsInside(project.Folder.Root, entry.Folder)) return plugin;
        Inputs.Watched.Folders.Add(entry.Folder);
        List<string> others =
        [
            project.Output, entry.SettingsPath, .. project.Mounts.Select(mount => mount.Folder),
            .. PluginEntry.BuildFoldersIn(entry.Folder),
            .. project.Plugins.Select(other => other.Folder).Where(folder => !FolderListing.IsInside(entry.Folder, folder)),
        ];
        var files = new FolderListing(entry.Folder, project.Folder.Root, []).Files.Select(file => file.Path)
            .Where(file => PluginFileSet.IsData(file) && !others.Exists(other => FolderListing.IsInside(file, other)));
        return plugin with { Source = PluginFileSet.With(source, files) };
    }

    private PluginSource WithTraits(PluginSource source)
    {
        var assemblies = source.Parts
            .Where(part => part.Path == source.Path || part.Name.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
            .ToList();
        var (key, code) = ($"traits of {source.Name}", string.Join(' ', assemblies.Select(part => hashes.Of(part.Path))));
        if (remembered.MapAt(key).FindText("code") != code)
            remembered[key] = new MapValue { ["code"] = code, ["traits"] = (int)TraitScan.Of(assemblies) };
        return source with { Traits = (PluginTraits)remembered.MapAt(key)["traits"].AsInteger() };
    }

    private bool IsCurrent(string file, MapValue inputs) =>
        remembered.Find(file) is MapValue last && IsIntact(file, last)
            && ValueWriter.AreEqual(last["inputs"], inputs)
            && (Quick is not null || !last["quick"].AsBool());

    private bool IsIntact(string file, MapValue last) =>
        last.FindText("toolchain") == Toolchain && last.FindText("outputs") == OutputsOf(file);

    private string OutputsOf(string file) => _msBuild.ReportOf(file) is { } report && File.Exists(report.Target)
        ? HashOfFolder(Path.GetDirectoryName(report.Target)!)
        : "";

    private bool Rebuild(
        List<PluginEntry> stale, HashSet<string> changed, Dictionary<string, MapValue> before, List<Diagnostic> diagnostics)
    {
        HasBuilt = true;
        var found = TryQuick(stale, changed, before);
        var wasQuick = found is not null;
        if (found is null)
        {
            Status?.Invoke($"Building {string.Join(", ", stale.Select(plugin => plugin.Name))}");
            _msBuild.Build(stale, changed.Concat(stale.Select(plugin => plugin.Path)), found = [], Cancellation);
        }
        if (!found.Exists(diagnostic => diagnostic.IsError) && stale.Find(plugin => _msBuild.ReportOf(plugin.Path) is null) is { } silent)
            found.Add(Diagnostic.Error(
                Code.PluginBuild, silent.At, "A plugin project must have one TargetFramework and build one assembly."));
        if (found.Exists(diagnostic => diagnostic.IsError))
        {
            diagnostics.AddRange(found);
            return false;
        }
        foreach (var file in stale.SelectMany(plugin => Inputs.Closure(plugin.Path)).Distinct())
        {
            Remember(file, before.GetValueOrDefault(file), wasQuick);
            found.AddRange(remembered.MapAt(file).MapAt("inputs").Entries.Keys.Where(IsCSharp).Select(CheckEncoding).OfType<Diagnostic>());
        }
        foreach (var plugin in stale)
        {
            // A warning that is in no rebuilt plugin's folder is kept with the first.
            var own = found.Where(warning => (stale.Find(other => IsIn(other, warning)) ?? stale[0]) == plugin);
            remembered.MapAt(plugin.Path)["warnings"] = Diagnostic.StoreWarnings(own);
        }
        return true;
    }

    private static bool IsCSharp(string path) => path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    // The compiler puts a replacement mark for each such byte, and says nothing.
    private Diagnostic? CheckEncoding(string path)
    {
        try
        {
            _ = TextDecoder.Decode(PatientFile.ReadAllBytes(path));
            return null;
        }
        catch (ImportException error)
        {
            return Diagnostic.Warning(Code.Encoding, new(project.Folder.Show(path), error.Line, error.Column), error.Message);
        }
    }

    // Hashes from before the build win, so a file saved while it ran is built again.
    private void Remember(string file, MapValue? before, bool wasQuick)
    {
        var inputs = Inputs.Of(file);
        foreach (var (path, hash) in before?.Entries ?? [])
            if (inputs.Find(path) is not null) inputs[path] = hash;
        var record = remembered.MapAt(file);
        (record["toolchain"], record["outputs"], record["inputs"], record["quick"]) = (Toolchain, OutputsOf(file), inputs, wasQuick);
        remembered[file] = record;
    }

    private List<Diagnostic>? TryQuick(List<PluginEntry> stale, HashSet<string> changed, Dictionary<string, MapValue> now)
    {
        if (Quick is null || changed.Any(file => !stale.Exists(plugin => plugin.Path == file))) return null;
        var projects = new List<(string, IReadOnlyList<string>)>();
        foreach (var plugin in stale.OrderBy(plugin => Inputs.Closure(plugin.Path).Count))
        {
            if (remembered.Find(plugin.Path) is not MapValue last || !IsIntact(plugin.Path, last)) return null;
            var (then, current) = (last.MapAt("inputs"), now[plugin.Path]);
            var different = then.Entries.Keys.Union(current.Entries.Keys)
                .Where(path => !ValueWriter.AreEqual(then.Find(path) ?? Value.Null, current.Find(path) ?? Value.Null));
            if (different.Any(path => !IsCSharp(path))) return null;
            projects.Add((plugin.Path, [.. current.Entries.Keys.Except(then.Entries.Keys)]));
        }
        return Quick(_msBuild, projects);
    }

    private bool IsIn(PluginEntry plugin, Diagnostic warning) =>
        FolderListing.IsInside(project.Folder.PathOf(warning.At.File), plugin.Folder);

    private string HashOfFolder(string folder)
    {
        var files = new FolderListing(folder, project.Folder.Root, []).Files;
        return Digest.Of(string.Join(' ', files.Select(file => hashes.Of(file.Path, file.Stamp)))).ToString();
    }
}
