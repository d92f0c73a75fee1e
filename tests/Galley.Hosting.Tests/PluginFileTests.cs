namespace Galley.Hosting.Tests;

/// <summary>What the player does with the files in a build's plugin folder, which no cook has checked since they changed.</summary>
public sealed class PluginFileTests : IDisposable
{
    private const string Source = "public sealed class Subject : Component { [Property] public int Version => Lib.Version; }";

    private readonly ScratchProject _project = new();

    public PluginFileTests()
    {
        _project.WriteFile("dlls/Game/Lib.dll", PluginDll.Compile("Lib", "public static class Lib { public static int Version => 1; }"));
        _project.Settings($"plugins: [{_project.Dll("Game", Source, "dlls/Game/Lib.dll")}]")
            .Write("Main.level.yaml", "actors: {A: {components: {S: {class: Subject}}}}")
            .Cook();
    }

    private string Shipped => Directory.GetFiles(_project.BuildFolder, "Game.dll", SearchOption.AllDirectories).Single();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_copy_of_the_sdk_in_the_build_is_not_used()
    {
        File.Copy(typeof(World).Assembly.Location, Path.Combine(Path.GetDirectoryName(Shipped)!, "Galley.Sdk.dll"));
        Assert.Same(typeof(Component), _project.Open().Get<Component>("A/S").GetType().BaseType);
    }

    [Fact]
    public void A_running_game_finds_a_library_that_a_cook_has_since_swept_away()
    {
        var subject = _project.Open().Get<Component>("A/S");
        _project.Settings($"plugins: [{_project.Dll("Game", "public sealed class Subject : Component;")}]").Cook();

        Assert.Equal(1, subject.GetProperty("version"));
    }

    [Fact]
    public void A_live_game_holds_none_of_them_open_and_does_not_read_them_again()
    {
        var subject = _project.Open(ScratchProject.Live).Get<Component>("A/S");
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(Shipped)!))
        {
            // Linux lets a mapped file be written, so there the list of mappings is what shows a lock.
            if (OperatingSystem.IsLinux()) Assert.DoesNotContain(file, File.ReadAllText("/proc/self/maps"), StringComparison.Ordinal);
            File.Open(file, FileMode.Truncate, FileAccess.Write, FileShare.None).Dispose();
        }
        Assert.Equal(1, subject.GetProperty("version"));
    }

    [Fact]
    public void One_that_cannot_be_loaded_stops_the_player_with_its_name_and_the_cause()
    {
        var newer = _project.Dll(
            "Galley.Sdk", "[assembly: System.Reflection.AssemblyVersion(\"99.0\")] namespace Galley; public class Component;");
        var absent = _project.Dll("Absent", "public class Base : Component;");
        (byte[] Image, string Cause)[] cases =
        [
            ([.. "not an assembly"u8], "is not a .NET assembly"),
            (PluginDll.Compile("Game", "public class Subject : Galley.Component;", _project.PathOf(newer)), "was built for Galley 99.0.0"),
            (PluginDll.Compile("Game", "public class Subject : Base;", _project.PathOf(absent)), "needs Absent"),
        ];
        foreach (var (image, cause) in cases)
        {
            File.WriteAllBytes(Shipped, image);
            var message = Assert.Throws<Packages.GalleyException>(() => _project.Open()).Message;
            Assert.Contains($"Game.dll {cause}", message, StringComparison.Ordinal);
        }
    }
}
