using System.Text.Json;
using System.Text.Json.Nodes;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cli.Shipping.Notices;

/// <summary>Finds the notices of the libraries that ship with a game's plugins.</summary>
internal static class PluginNotices
{
    public static List<Notice> Of(GameProject project, Build build, Platform platform, Action<string> warn)
    {
        var notices = new List<Notice>();
        var msBuild = new MsBuild(project.Folder, []);
        // A build lists its plugins in the order of cook.yaml.
        foreach (var (entry, plugin) in project.Plugins.Where(entry => entry.Ships).Zip(build.Manifest.Plugins))
        {
            var shipped = plugin.Files.Skip(1).Where(file => !platform.LeftOut.Contains(file.Path)).ToDictionary(plugin.NameOf);
            var libraries = entry.IsProject ? LibrariesOf(Path.Combine(msBuild.Folder, "obj", entry.Name, "project.assets.json")) : [];
            foreach (var (folder, files) in libraries)
                if (folder is not null && files.Any(shipped.ContainsKey)) notices.Add(Notice.OfPackageIn(folder));

            var beside = NoticesBeside(entry, project);
            if (beside.Count > 0) notices.Add(new(plugin.Name, [], beside));
            var unknown = shipped.Keys.Except(libraries.SelectMany(library => library.Files))
                .Where(name => IsLibrary(name, build.PathOf(shipped[name])))
                .ToList();
            if (unknown.Count > 0 && beside.Count == 0)
                warn($"{plugin.Name} brings {string.Join(", ", unknown)}, which no package gives a licence for. "
                    + $"If it is not your own code, put its licence in {project.Folder.Show(entry.Folder)}/{ShippedLayout.Notices}.");
        }
        notices = [.. notices.DistinctBy(notice => notice.Title)];
        var added = NoticeFile.ReadOwn(project) ?? "";
        foreach (var notice in notices.Where(notice => !notice.HasLicenceText && !added.Contains(notice.Title.Split(' ')[0])))
            warn($"{notice.Title} does not carry the text of its licence, so the notices only point to it. "
                + $"Add its name and the text to {ShippedLayout.Notices} beside cook.yaml.");
        return notices;
    }

    private static bool IsLibrary(string name, string path) => PluginFileSet.IsNative(path)
        || (name.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && !name.EndsWith(".resources.dll", StringComparison.Ordinal));

    // The licence beside cook.yaml is the game's own.
    private static List<string> NoticesBeside(PluginEntry plugin, GameProject project) =>
        PathNames.AreSame(plugin.Folder, project.Folder.Root) ? [] :
        [
            .. Directory.GetFiles(plugin.Folder).Where(file => Notice.IsNoticeFile(Path.GetFileName(file)))
                .Order(StringComparer.Ordinal).Select(PatientFile.ReadAllText),
        ];

    /// <summary>What NuGet restored: each package's folder, or null for another project, and the names of its files.</summary>
    private static List<(string? Folder, List<string> Files)> LibrariesOf(string assetsFile)
    {
        var assets = ReadAssets(assetsFile);
        var caches = assets["packageFolders"]?.AsObject().Select(folder => folder.Key).ToList() ?? [];
        var libraries = new List<(string?, List<string>)>();
        foreach (var (id, library) in assets["libraries"]?.AsObject() ?? [])
        {
            if ((string?)library!["type"] != "package")
            {
                libraries.Add((null, [id.Split('/')[0] + ".dll"]));
                continue;
            }
            var folder = caches.Select(cache => Path.Combine(cache, (string)library["path"]!)).FirstOrDefault(Directory.Exists)
                ?? throw new GalleyException($"{id} is no longer in NuGet's cache, which has its licence. Delete .galley, and ship again.");
            // A file keeps its path under runtimes/, and goes beside the plugin from anywhere else.
            var paths = library["files"]?.AsArray().Select(file => (string)file!).Where(MayBeCopied).ToList() ?? [];
            libraries.Add((folder, [.. paths, .. paths.Select(path => Path.GetFileName(path))]));
        }
        return libraries;

        static bool MayBeCopied(string path) => path.Contains('/') && path.Split('/')[0] is not ("analyzers" or "ref");
    }

    private static JsonNode ReadAssets(string path)
    {
        try
        {
            return JsonNode.Parse(PatientFile.ReadAllText(path)) ?? throw new JsonException();
        }
        catch (Exception exception) when (exception is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            throw new GalleyException($"{path} is missing or damaged. Delete .galley, and ship again.", exception);
        }
    }
}
