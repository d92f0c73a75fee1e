using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Xunit;

namespace Galley.TestKit;

/// <summary>Compiles real plugin DLLs in this process, which takes a fraction of the time of a project's build.</summary>
internal static class PluginDll
{
    private const string Usings = "global using System; global using System.Collections; global using System.Collections.Generic; "
        + "global using System.Linq; global using System.Numerics;";

    private static readonly MetadataReference[] Framework =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(file => !file.Contains("Native", StringComparison.Ordinal)).Select(file => MetadataReference.CreateFromFile(file)),
    ];

    private static readonly MetadataReference Sdk = MetadataReference.CreateFromFile(typeof(World).Assembly.Location);

    /// <summary>Writes <c>dlls/NAME/NAME.dll</c> with line numbers for <c>NAME.cs</c>, and gives its path from the project.</summary>
    public static string Dll(this ScratchFolder project, string name, string source, params string[] references)
    {
        var path = $"dlls/{name}/{name}.dll";
        project.WriteFile(path, Compile(name, source, [.. references.Select(project.PathOf)]));
        return path;
    }

    /// <param name="name">The assembly's name.</param>
    /// <param name="source">Its code.</param>
    /// <param name="references">The DLLs that it uses. One named Galley.Sdk.dll stands in for the real SDK.</param>
    public static byte[] Compile(string name, string source, params string[] references)
    {
        var usesSdk = name != "Galley.Sdk" && !references.Any(path => path.EndsWith("Galley.Sdk.dll", StringComparison.Ordinal));
        var compilation = CSharpCompilation.Create(
            name,
            [
                CSharpSyntaxTree.ParseText(source, path: $"{name}.cs", encoding: Encoding.UTF8),
                CSharpSyntaxTree.ParseText(Usings + (usesSdk ? "global using Galley;" : "")),
            ],
            [
                .. Framework,
                .. usesSdk ? [Sdk] : Array.Empty<MetadataReference>(),
                .. references.Select(path => MetadataReference.CreateFromImage(File.ReadAllBytes(path))),
            ],
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                deterministic: true,
                nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new(debugInformationFormat: DebugInformationFormat.Embedded));
        Assert.True(
            result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        return image.ToArray();
    }
}
