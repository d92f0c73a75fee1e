using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Hosting.Tests;

/// <summary>A patch leaves a plugin's unchanged libraries where an earlier build has them.</summary>
public sealed class PatchedLibraryTests : IDisposable
{
    private readonly ScratchProject _project =
        new ScratchProject().Write("Main.level.yaml", "actors: {A: {components: {S: {class: Sum}}}}");

    public void Dispose() => _project.Dispose();

    [SkippableFact]
    public void Each_patch_of_a_chain_holds_only_what_changed_and_the_game_runs_with_the_newest_of_each()
    {
        Release("v1", code: 1, managed: 10, native: 100);
        Release("v2", code: 2, managed: 10, native: 100);
        Release("v3", code: 2, managed: 20, native: 100);
        Release("v4", code: 2, managed: 20, native: 200);
        Release("v5", code: 3, managed: 20, native: 200);

        Assert.Equal(("Game.dll", 112), Patch(1));
        Assert.Equal(("Game.dll Lib.dll", 122), Patch(2));
        // The native library's neighbour comes with it, as the system finds one from the other.
        Assert.Equal(("Game.dll libanswer.so libneighbour.so", 222), Patch(3));
        Assert.Equal(("Game.dll", 223), Patch(4));

        (string, object?) Patch(int from)
        {
            var folder = _project.PathOf($"mods/p{from}");
            Patcher.Write(_project.PathOf($"v{from}"), _project.PathOf($"v{from + 1}"), folder);
            var files = Directory.GetFiles($"{folder}/plugins", "*", SearchOption.AllDirectories).Select(Path.GetFileName);
            return (string.Join(' ', files.Order(StringComparer.Ordinal)), OpenFirst().Get<Component>("A/S").GetProperty("total"));
        }
    }

    [SkippableFact]
    public void A_library_that_a_patch_inherits_is_checked_like_any_other()
    {
        Release("v1", code: 1, managed: 10, native: 100);
        Release("v2", code: 2, managed: 10, native: 100);
        Patcher.Write(_project.PathOf("v1"), _project.PathOf("v2"), _project.PathOf("mods/p1"));

        File.Delete(Directory.GetFiles(_project.PathOf("v1"), "Lib.dll", SearchOption.AllDirectories).Single());

        Assert.Contains("Lib.dll is missing", Assert.Throws<GalleyException>(OpenFirst).Message);
    }

    [Theory]
    [InlineData("linux-x64", "linux-x64 linux unix any")]
    [InlineData("linux-musl-x64", "linux-musl-x64 linux-x64 linux unix any")]
    [InlineData("osx-arm64", "osx-arm64 osx unix any")]
    [InlineData("win-x64", "win-x64 win any")]
    public void A_runtime_takes_its_own_folder_first_and_never_anothers(string runtime, string expected)
    {
        const string Folders = "any unix win win-x86 win-x64 osx osx-x64 osx-arm64 linux linux-arm64 linux-x64 linux-musl-x64 ios-arm64";
        var ranked = Folders.Split(' ').Select(folder => (folder, Rank: Runtimes.Rank($"runtimes/{folder}/native/a", runtime)));
        var fitting = ranked.Where(item => item.Rank is not null).OrderBy(item => item.Rank);
        Assert.Equal(expected.Split(' '), fitting.Select(item => item.folder));
    }

    private Game OpenFirst() =>
        _project.Open(options => options with { BuildFolder = _project.PathOf("v1"), ModsFolder = _project.PathOf("mods") });

    private void Release(string name, int code, int managed, int native)
    {
        Needs.That(OperatingSystem.IsLinux(), "The native library is built for Linux.");
        var folder = $"dlls/Game/runtimes/{Runtimes.Current}/native";
        _project.WriteFile($"{folder}/libneighbour.so", "never loaded");
        _project.WriteFile("dlls/Game/runtimes/linux-other/native/libanswer.so", "for another processor");
        _project.WriteFile("answer.c", $"int answer(void) {{ return {native}; }}");
        using (var compile = new ProgramRun(_project.Root, [Needs.Program("cc"), "-shared", "-o", $"{folder}/libanswer.so", "answer.c"]))
            compile.Exits(0);
        var library = PluginDll.Compile("Lib", $"public static class Lib {{ public static int N => {managed}; }}");
        _project.WriteFile("dlls/Game/Lib.dll", library);
        var dll = _project.Dll("Game", $$"""
            public sealed class Sum : Component
            {
                [System.Runtime.InteropServices.DllImport("answer")] static extern int answer();
                [Property] public int Total => {{code}} + Lib.N + (World is null ? 0 : answer());
            }
            """, "dlls/Game/Lib.dll");
        _project.Settings($"plugins: [{dll}]").Cook();
        _project.CopyIn(_project.BuildFolder, name);
    }
}
