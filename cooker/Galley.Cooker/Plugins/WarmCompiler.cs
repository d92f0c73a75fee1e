using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Recompiles plugins in this process, with the arguments that MSBuild last gave the compiler. It runs the installed SDK's own
/// Roslyn, which is compiled ahead of time and is the version that the project's source generators expect.
/// </summary>
internal sealed class WarmCompiler(ProjectFolder project)
{
    private readonly Lock _busy = new();
    private readonly Dictionary<string, object> _compilations = [];
    private string? _roslynFolder;

    /// <inheritdoc cref="QuickCompiler"/>
    public List<Diagnostic>? Compile(MsBuild msBuild, IReadOnlyList<(string Project, IReadOnlyList<string> Added)> projects)
    {
        lock (_busy) return projects.All(item => CanCompile(msBuild, item.Project)) ? CompileEach(msBuild, projects, write: true) : null;
    }

    /// <summary>Compiles the projects once and throws the result away, so that the first edit finds everything parsed and jitted.</summary>
    public void Prepare(MsBuild msBuild, IEnumerable<string> projects)
    {
        foreach (var file in projects)
            lock (_busy)
                if (CanCompile(msBuild, file)) CompileEach(msBuild, [(file, [])], write: false);
    }

    private bool CanCompile(MsBuild msBuild, string file)
    {
        if (!file.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase)) return false;
        if (msBuild.ArgumentsOf(file).Length == 0 || msBuild.ReportOf(file) is not { } report) return false;
        if (_roslynFolder is not null) return true;
        var folder = Path.Combine(report.CompilerFolder, "bincore");
        if (!File.Exists(Path.Combine(folder, "Microsoft.CodeAnalysis.CSharp.dll"))) return false;
        _roslynFolder = folder;
        AssemblyLoadContext.Default.Resolving += FindRoslyn;
        return true;
    }

    private Assembly? FindRoslyn(AssemblyLoadContext context, AssemblyName name) =>
        name.Name is "Microsoft.CodeAnalysis" or "Microsoft.CodeAnalysis.CSharp"
            ? context.LoadFromAssemblyPath(Path.Combine(_roslynFolder!, name.Name + ".dll"))
            : null;

    // Kept apart, since compiling a method that names Roslyn's types loads them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private List<Diagnostic>? CompileEach(
        MsBuild msBuild, IReadOnlyList<(string Project, IReadOnlyList<string> Added)> projects, bool write)
    {
        var diagnostics = new List<Diagnostic>();
        foreach (var (file, added) in projects)
        {
            var arguments = msBuild.ArgumentsOf(file);
            if (_compilations.GetValueOrDefault(file) is not ProjectCompilation kept || !kept.Arguments.SequenceEqual(arguments))
                _compilations[file] = kept = new ProjectCompilation(arguments, Path.GetDirectoryName(file)!, project);
            if (!kept.IsUsable) return null;
            // MSBuild hands a project the reference assemblies of those that it uses, which a quick compile does not make.
            var siblings = msBuild.ReportOf(file)!.Projects
                .Select(msBuild.ReportOf)
                .OfType<ProjectReport>()
                .Select(report => report.Target)
                .ToList();
            diagnostics.AddRange(kept.Emit(added, siblings, write ? msBuild.ReportOf(file)!.Target : null));
            if (diagnostics.Exists(diagnostic => diagnostic.IsError)) break;
        }
        return diagnostics;
    }
}
