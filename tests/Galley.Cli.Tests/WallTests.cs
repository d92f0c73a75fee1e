using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Galley.Cli.Tests;

/// <summary>Data flows one way, from sources to the player, and these keep it so.</summary>
public sealed class WallTests
{
    [Theory]
    [InlineData("Galley.Packages", "K4os.Compression.LZ4")]
    [InlineData("Galley.Sdk", "Galley.Packages Jitter2")]
    [InlineData("Galley.Hosting", "Galley.Packages Galley.Sdk")]
    [InlineData("Galley.Testing", "Galley.Hosting Galley.Packages Galley.Sdk")]
    [InlineData("galley-player", "Galley.Hosting Galley.Packages Galley.Sdk Raylib-cs")]
    public void An_assembly_links_only_what_its_side_of_the_wall_allows(string assembly, string expected) => Assert.Equal(
        expected.Split(' '),
        Assembly.Load(assembly).GetReferencedAssemblies().Select(name => name.Name!)
            .Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
            .Where(name => !name.StartsWith("Microsoft.Win32", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal));

    [Fact]
    public void Jitter_stays_in_one_folder_and_out_of_the_public_api()
    {
        Assert.All(
            SourcesIn("sdk").Where(file => file.Text.Contains("Jitter2.", StringComparison.Ordinal)),
            file => Assert.StartsWith("Galley.Sdk/Physics/", file.Path, StringComparison.Ordinal));
        var signatures = typeof(World).Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMembers(ClassInfo.Declared | BindingFlags.Static))
            .Where(member => member is MethodBase { IsPublic: true } or MethodBase { IsFamily: true } or FieldInfo { IsPublic: true })
            .Select(member => member.ToString()!).ToList();
        Assert.NotEmpty(signatures);
        Assert.DoesNotContain(signatures, signature => signature.Contains("Jitter2", StringComparison.Ordinal));
    }

    [Fact]
    public void The_sdk_has_no_static_field_that_can_change() => Assert.DoesNotContain(
        typeof(World).Assembly.GetTypes().Where(type => !type.FullName!.Contains('<'))
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)),
        field => !field.IsInitOnly && !field.IsLiteral);

    [Fact]
    public void The_sample_games_plugins_see_only_the_public_sdk()
    {
        var friends = typeof(World).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);
        var plugins = Directory.GetFiles(Repository.PathOf("plugins"), "*.csproj", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension)
            .ToList();
        Assert.NotEmpty(plugins);
        Assert.Empty(plugins.Intersect(friends));
    }

    [Fact]
    public void No_folder_of_the_cooker_depends_on_itself_through_others()
    {
        var files = SourcesIn("cooker/Galley.Cooker");
        var folders = files.Select(file => file.Path.Split('/')[0]).ToHashSet();
        var uses = files.SelectMany(
            file => Regex.Matches(file.Text, @"Galley\.Cooker\.(\w+)")
                .Select(use => (From: file.Path.Split('/')[0], To: use.Groups[1].Value)))
            .Where(use => use.From != use.To && folders.Contains(use.To)).ToHashSet();
        Assert.NotEmpty(uses);
        Assert.Empty(Cycles.Among(uses));
    }

    private static List<(string Path, string Text)> SourcesIn(string folder) =>
    [
        .. Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(Repository.PathOf(folder), file).Replace('\\', '/'), Text: File.ReadAllText(file)))
            .Where(file => !file.Path.Split('/').Any(step => step is "obj" or "bin")),
    ];
}
