using Galley.Cooker.Project;
using Galley.Cooker.Yaml;

namespace Galley.Cooker.Pipeline;

/// <summary>Has the runtime load, on a second core, what every cook needs, while the first core lists the project's files.</summary>
internal static class Prefetch
{
    public static void Start() => _ = Task.Run(() =>
    {
        _ = new ImporterTable();
        _ = YamlReader.Read("key: [{key: value}]"u8, "", []);
        _ = ClassInfo.Of(typeof(ProjectFile)).DefaultObject;
        _ = new ClassCatalog([]).All;
    });
}
