namespace Galley.Cli.Tests;

/// <summary>Which converter a cook would run can change while every file of the project stays the same.</summary>
public sealed class ConverterSearchTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "");

    public void Dispose() => _project.Dispose();

    [SkippableFact]
    public void Another_program_on_PATH_converts_again()
    {
        _project.Settings("include: [Sign.pic]\nconvert: [{match: '*.pic', to: tga, run: [topic, '{output}']}]").Write("Sign.pic", "x");
        var (small, large) = (InstallConverter("small", 4), InstallConverter("large", 12));

        CookUntilSettled(small);
        Cook(large).Exits(0);
        Assert.Equal(12, _project.Open().World.Assets.Load<Texture>("/Game/Sign.pic").Width);

        CookUntilSettled(large);
        Assert.Contains("GAL1009", Cook().Exits(1).Errors);
    }

    [SkippableFact]
    public void A_file_that_was_left_out_for_want_of_Blender_is_cooked_when_the_variable_names_one()
    {
        _project.Settings("include: ['**']").MakeBlend("content-src/Crate.blend", "bpy.ops.mesh.primitive_cube_add()");
        var nowhere = ("GALLEY_BLENDER", _project.PathOf("nowhere"));

        CookUntilSettled(nowhere);
        Assert.Contains("warning GAL1011", Cook(nowhere).Exits(0).Errors);
        Assert.Equal(["/Game/Main.level"], _project.Shipped());

        Assert.DoesNotContain("warning", Cook(("GALLEY_BLENDER", Needs.Program("blender"))).Exits(0).Errors);
        Assert.Contains("/Game/Crate.blend", _project.Shipped());
    }

    private (string, string?) InstallConverter(string folder, int size)
    {
        _project.WriteFile($"{folder}/made.tga", TinyAssets.Tga(size: size));
        _project.WriteFile($"{folder}/topic", $"#!{Needs.Program("sh")}\ncp {folder}/made.tga \"$1\"\n");
        _project.Run($"chmod +x {folder}/topic");
        return ("PATH", _project.PathOf(folder) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"));
    }

    // A cook with nothing to do leaves its record alone.
    private void CookUntilSettled((string, string?) variable) => Assert.True(SpinWait.SpinUntil(() =>
    {
        var before = File.GetLastWriteTimeUtc(_project.PathOf(".galley/last-cook"));
        Cook(variable).Exits(0);
        return File.GetLastWriteTimeUtc(_project.PathOf(".galley/last-cook")) == before;
    }, TimeSpan.FromMinutes(1)));

    private ProgramRun Cook(params (string, string?)[] variables) => ProgramRun.Start("Galley.Cli", _project.Root, ["cook"], variables);
}
