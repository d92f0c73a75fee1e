namespace Galley.Hosting.Tests;

/// <summary>Two plugins that know nothing of each other, and each have a copy of a library.</summary>
public sealed class SharedLibraryTests : IDisposable
{
    private const string Contracts = "public interface IHurt { int Points { get; } }";
    private const string Target = "public sealed class Target : Component, IHurt { public int Points => 5; }";
    private const string Seeker = "public sealed class Seeker : Component { [Property] public int Found; "
        + "protected override void Tick(float deltaTime) => Found = Actor.GetComponent<IHurt>()?.Points ?? -1; }";

    private readonly ScratchProject _project =
        new ScratchProject().Write("Main.level.yaml", "actors: {X: {components: {T: {class: Target}, S: {class: Seeker}}}}");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(Contracts, 5)]
    [InlineData(Contracts + "internal class OnlyInThisBuild;", 5)]
    [InlineData(Contracts + "public class OnlyInThisLibrary;", -1)]
    [InlineData("[assembly: System.Reflection.AssemblyVersion(\"2.0\")]" + Contracts, -1)]
    [InlineData("[assembly: System.Reflection.AssemblyFileVersion(\"1.0.1\")]" + Contracts, -1)]
    public void They_share_its_types_if_it_is_the_same_version_of_the_same_library(string secondCopy, int found) =>
        Assert.Equal(found, FoundIn(WithPlugins(secondCopy).Play()));

    [Fact]
    public void Each_keeps_its_own_where_it_stands_on_two_versions_of_another()
    {
        foreach (var (plugin, version) in new[] { ("A", 1), ("B", 2) })
            _project.WriteFile($"dlls/{plugin}/Inner.dll", PluginDll.Compile("Inner", $$"""
                [assembly: System.Reflection.AssemblyVersion("{{version}}.0")]
                public static class Inner { public static int Version => {{version}}; }
                """));
        var outer = PluginDll.Compile(
            "Outer", "public class Outer { public int N => Inner.Version; }", _project.PathOf("dlls/A/Inner.dll"));
        _project.WriteFile("dlls/A/Outer.dll", outer);
        _project.WriteFile("dlls/B/Outer.dll", outer);
        const string Body = " : Component { [Property] public int Found => new Outer().N; }";
        _project.Dll("A", "public sealed class Target" + Body, "dlls/A/Outer.dll");
        _project.Dll("B", "public sealed class Seeker" + Body, "dlls/B/Outer.dll");

        var game = _project.Settings("plugins: [dlls/A/A.dll, dlls/B/B.dll]").Play();

        Assert.Equal((1, 2), (game.Get<Component>("X/T").GetProperty("found"), FoundIn(game)));
    }

    [Fact]
    public void They_still_share_it_after_a_live_edit_of_either()
    {
        var game = WithPlugins(Contracts).Play(ScratchProject.Live);

        _project.Dll("A", Target.Replace('5', '6'), "dlls/A/Contracts.dll");
        _project.Cook();
        game.Reload();
        Assert.Equal(6, FoundIn(game));

        _project.Dll("B", Seeker.Replace("?.Points", "?.Points * 2"), "dlls/B/Contracts.dll");
        _project.Cook();
        Assert.Equal(["B"], game.Reload()!.Plugins);
        Assert.Equal(12, FoundIn(game));
    }

    [Fact]
    public void A_plugin_that_a_test_has_loaded_itself_lends_the_tests_own_copy()
    {
        var library = typeof(YamlDotNet.Core.Mark);
        foreach (var plugin in (string[])["A", "B"])
        {
            _project.CopyIn(library.Assembly.Location, $"dlls/{plugin}/YamlDotNet.dll");
            _project.Dll(
                plugin, $"public sealed class In{plugin} : Component {{ public YamlDotNet.Core.Mark Mark; }}", "dlls/A/YamlDotNet.dll");
        }
        _project.Settings("plugins: [dlls/A/A.dll, dlls/B/B.dll]").Write("Main.level.yaml", "actors: {X: {components: {B: {class: InB}}}}");

        var game = _project.Play(options => options with { LoadedPlugin = name => name == "A" ? [] : null });

        Assert.Same(library, game.Get<Component>("X/B").GetType().GetField("Mark")!.FieldType);
    }

    private static object? FoundIn(Game game) => game.Run(1).Get<Component>("X/S").GetProperty("found");

    private ScratchProject WithPlugins(string secondCopy)
    {
        _project.WriteFile("dlls/A/Contracts.dll", PluginDll.Compile("Contracts", Contracts));
        _project.WriteFile("dlls/B/Contracts.dll", PluginDll.Compile("Contracts", secondCopy));
        _project.Dll("A", Target, "dlls/A/Contracts.dll");
        _project.Dll("B", Seeker, "dlls/B/Contracts.dll");
        return _project.Settings("plugins: [dlls/A/A.dll, dlls/B/B.dll]");
    }
}
