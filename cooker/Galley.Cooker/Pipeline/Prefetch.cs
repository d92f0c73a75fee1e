using Galley.Cooker.Project;
using Galley.Cooker.Yaml;

namespace Galley.Cooker.Pipeline;

/// <summary>Has the runtime load, on a second core, what every cook needs, while the first core lists the project's files.</summary>
internal static class Prefetch
{
    // Once a process: a watcher cooks many times.
    private static Task? _loading;

    public static void Start() => _loading ??= Task.Run(() =>
    {
        _ = new ImporterTable();
        _ = YamlReader.Read("key: [{key: value}]"u8, "", []);
        _ = ClassInfo.Of(typeof(ProjectFile)).DefaultObject;
        _ = new ClassCatalog([]).All;
    });
}
