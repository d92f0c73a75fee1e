using Galley.Cooker.Plugins;
using Galley.Cooker.Project;

namespace Galley.Cooker.Pipeline;

/// <summary>What a watching process keeps from cook to cook: parsed C#, and the plugins that are already loaded and compiled.</summary>
internal sealed class WarmState(ProjectFolder project) : IDisposable
{
    public WarmCompiler Compiler { get; } = new(project);

    public LoadedPlugins? Plugins { get; private set; }

    public void Keep(LoadedPlugins plugins)
    {
        Plugins?.Dispose();
        Plugins = plugins;
    }

    public void Dispose() => Plugins?.Dispose();
}
