using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Galley.Sdk.Tests.Walls;

/// <summary>A member in one of the SDK's folders that names something from another.</summary>
internal sealed record FolderUse(string From, string Member, string To, string Used);

/// <summary>Compiles the SDK to learn what each name in it means, since its folders share one namespace.</summary>
internal static class FolderUses
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Numerics; global using System.Threading; global using System.Threading.Tasks;";

    public static List<FolderUse> OfTheSdk()
    {
        var root = Repository.PathOf("sdk/Galley.Sdk");
        var trees = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (File: file, Folder: Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0]))
            .Where(source => source.Folder is not ("obj" or "bin"))
            .Select(source => CSharpSyntaxTree.ParseText(File.ReadAllText(source.File), path: source.Folder)).ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => Path.GetFileName(file) is "Jitter2.dll" or "Galley.Packages.dll" or ['S', 'y', 's', ..]);
        var compilation = CSharpCompilation.Create(
            "Galley.Sdk",
            [.. trees, CSharpSyntaxTree.ParseText(Usings)],
            libraries.Select(file => MetadataReference.CreateFromFile(file)),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return [.. trees.SelectMany(tree => In(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<FolderUse> In(SemanticModel model)
    {
        var from = model.SyntaxTree.FilePath;
        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            if (node is not (SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)) continue;
            var symbol = model.GetSymbolInfo(node).Symbol;
            if (symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ SourceTree.FilePath: var to }, ..] && to != from)
                yield return new(from, MemberAround(node, model), to, NameOf(symbol));
        }
    }

    private static string MemberAround(SyntaxNode node, SemanticModel model)
    {
        SyntaxNode? member = node.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (member is BaseFieldDeclarationSyntax field) member = field.Declaration.Variables[0];
        return member is not null && model.GetDeclaredSymbol(member) is { } symbol ? NameOf(symbol) : "";
    }

    private static string NameOf(ISymbol symbol) => symbol.ContainingType is { } owner ? $"{owner.Name}.{symbol.Name}" : symbol.Name;
}
