using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = Galley.Cooker.Diagnostics.Diagnostic;

namespace Galley.Cooker.Plugins;

/// <summary>One project's Roslyn compilation. Only the files and references that have changed are read into it again.</summary>
internal sealed class ProjectCompilation
{
    private readonly CSharpCommandLineArguments _parsed;
    private readonly ProjectFolder _project;
    private readonly Dictionary<string, (Digest Hash, SyntaxTree Tree)> _trees = [];
    private readonly Dictionary<string, (Digest Hash, MetadataReference Reference)> _references = [];
    private readonly HashSet<string> _sources;
    private CSharpCompilation _compilation;
    private GeneratorDriver _generators;

    public ProjectCompilation(string[] arguments, string folder, ProjectFolder project)
    {
        (Arguments, _project) = (arguments, project);
        _parsed = CSharpCommandLineParser.Default.Parse(arguments, folder, sdkDirectory: null);
        _sources = [.. _parsed.SourceFiles.Select(file => SourceCopies.OriginalOf(file.Path, project))];
        var configFiles = _parsed.AnalyzerConfigPaths.Select(path => AnalyzerConfig.Parse(PatientFile.ReadAllText(path), path));
        var configs = AnalyzerConfigSet.Create(configFiles.ToList());
        var options = _parsed.CompilationOptions
            .WithSourceReferenceResolver(new SourceFileResolver([], folder, _parsed.PathMap))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default)
            .WithSyntaxTreeOptionsProvider(new EditorConfigSeverities(configs))
            .WithStrongNameProvider(new DesktopStrongNameProvider(_parsed.KeyFileSearchPaths));
        _compilation = CSharpCompilation.Create(_parsed.CompilationName, options: options);
        var generators = _parsed.ResolveAnalyzerReferences(new GeneratorLoader())
            .Where(reference => !IsOnlyAnalyzers(reference))
            .SelectMany(reference => reference.GetGenerators(LanguageNames.CSharp));
        _generators = CSharpGeneratorDriver.Create(
            generators, parseOptions: _parsed.ParseOptions, optionsProvider: new GeneratorOptions(configs));
    }

    public string[] Arguments { get; }

    /// <summary>False where generators read files beside the sources, which only MSBuild tracks.</summary>
    public bool IsUsable => _parsed.Errors.All(error => error.Severity != DiagnosticSeverity.Error) && _parsed.AdditionalFiles.IsEmpty;

    /// <param name="added">Sources that are new since the arguments were recorded.</param>
    /// <param name="siblings">The assemblies of the projects that it uses.</param>
    /// <param name="target">Where to write the assembly, with its symbols and docs beside it. Null writes nothing.</param>
    public IEnumerable<Diagnostic> Emit(IReadOnlyList<string> added, List<string> siblings, string? target)
    {
        _sources.UnionWith(added);
        FollowSources();
        FollowReferences(siblings);
        _generators = _generators.RunGeneratorsAndUpdateCompilation(_compilation, out var generated, out var generatorDiagnostics);
        using MemoryStream code = new(), symbols = new(), docs = new();
        var hasSymbolFile = _parsed.EmitPdb && _parsed.EmitOptions.DebugInformationFormat != DebugInformationFormat.Embedded;
        var result = generated.Emit(
            code, hasSymbolFile ? symbols : null, _parsed.DocumentationPath is null ? null : docs,
            manifestResources: _parsed.ManifestResources, options: _parsed.EmitOptions.WithIncludePrivateMembers(true));
        var found = result.Diagnostics.Concat(generatorDiagnostics)
            .Where(item => item.Severity >= DiagnosticSeverity.Warning && !item.IsSuppressed)
            .Select(Convert)
            .ToList();
        if (target is null || found.Exists(item => item.IsError)) return found;
        AtomicFile.Write(target, code.ToArray());
        if (hasSymbolFile) AtomicFile.Write(Path.ChangeExtension(target, ".pdb"), symbols.ToArray());
        if (docs.Length > 0) AtomicFile.Write(Path.ChangeExtension(target, ".xml"), docs.ToArray());
        return found;
    }

    // The SDK's own analyzers are large, and looking through them for generators takes a second.
    private static bool IsOnlyAnalyzers(AnalyzerReference reference) =>
        Path.GetFileName(reference.FullPath)?.StartsWith("Microsoft.CodeAnalysis.", StringComparison.Ordinal) == true;

    private void FollowSources()
    {
        foreach (var path in _sources)
        {
            var bytes = File.Exists(path) ? PatientFile.ReadAllBytes(path) : null;
            var (hash, old) = _trees.GetValueOrDefault(path);
            if (bytes is not null && old is not null && Digest.Of(bytes) == hash) continue;
            _trees.Remove(path);
            if (bytes is null)
            {
                if (old is not null) _compilation = _compilation.RemoveSyntaxTrees(old);
                continue;
            }
            var text = SourceText.From(bytes, bytes.Length, _parsed.Encoding ?? Encoding.UTF8, _parsed.ChecksumAlgorithm);
            // A string that spans lines must have the line ends that a cook gives it.
            if (bytes.Contains((byte)'\r'))
                text = SourceText.From(text.ToString().Replace("\r\n", "\n"), text.Encoding, text.ChecksumAlgorithm);
            var tree = CSharpSyntaxTree.ParseText(text, _parsed.ParseOptions, path);
            _compilation = old is null ? _compilation.AddSyntaxTrees(tree) : _compilation.ReplaceSyntaxTree(old, tree);
            _trees[path] = (Digest.Of(bytes), tree);
        }
    }

    private void FollowReferences(List<string> siblings)
    {
        var references = _parsed.MetadataReferences
            .Select(reference => (Path.GetFullPath(reference.Reference, _parsed.BaseDirectory!), reference.Properties));
        foreach (var (written, properties) in references)
        {
            var sibling = siblings.Find(path => Path.GetFileName(path) == Path.GetFileName(written));
            var (hash, old) = _references.GetValueOrDefault(written);
            var current = sibling is null ? default : Digest.OfFile(sibling);
            if (old is not null && hash == current) continue;
            var reference = MetadataReference.CreateFromFile(sibling ?? written, properties);
            _compilation = old is null ? _compilation.AddReferences(reference) : _compilation.ReplaceReference(old, reference);
            _references[written] = (current, reference);
        }
    }

    private Diagnostic Convert(Microsoft.CodeAnalysis.Diagnostic found)
    {
        var span = found.Location.GetMappedLineSpan();
        Diagnostics.Location at = span.IsValid && span.Path.Length > 0
            ? new(
                _project.Show(Path.GetFullPath(span.Path, _parsed.BaseDirectory!)),
                span.StartLinePosition.Line + 1,
                span.StartLinePosition.Character + 1)
            : new(_project.Show(_project.File));
        var severity = found.Severity == DiagnosticSeverity.Error ? Severity.Error : Severity.Warning;
        return new(severity, found.Id, at, found.GetMessage(CultureInfo.InvariantCulture));
    }

    private sealed class GeneratorLoader() : AssemblyLoadContext("Source generators"), IAnalyzerAssemblyLoader
    {
        private readonly Dictionary<string, string> _paths = [];

        public void AddDependencyLocation(string fullPath) => _paths[Path.GetFileNameWithoutExtension(fullPath)] = fullPath;

        public Assembly LoadFromPath(string fullPath) => LoadFromAssemblyPath(fullPath);

        protected override Assembly? Load(AssemblyName name) =>
            _paths.TryGetValue(name.Name!, out var path) ? LoadFromAssemblyPath(path) : null;
    }
}
