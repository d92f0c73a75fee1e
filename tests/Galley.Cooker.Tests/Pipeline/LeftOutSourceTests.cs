namespace Galley.Cooker.Tests.Pipeline;

/// <summary>Release 1 ignored some endings, so a wildcard that now matches such a file must not fail the cook.</summary>
public sealed class LeftOutSourceTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Settings("include: [Art/**]")
        .Write("Main.level.yaml", "").Write("Art/Good.tga", TinyAssets.Tga());

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("Art/**", "blend")]
    [InlineData("Art/*", "FBX")]
    [InlineData("Art", "psd")]
    [InlineData("Art", "obj")]
    [InlineData("Art", "mp3")]
    [InlineData("Art", "webp")]
    [InlineData("Art", "bmp")]
    [InlineData("Art", "hdr")]
    public void A_damaged_file_that_only_a_pattern_reaches_is_left_out_with_a_warning_in_every_cook(string pattern, string ending)
    {
        _project.Settings($"include: ['{pattern}']").Write($"Art/Bad.{ending}", "\0\0\0");

        foreach (var warning in new[] { Assert.Single(_project.Cook().Diagnostics), Assert.Single(_project.Cook().Diagnostics) })
            Assert.Equal(("GAL1011", $"content-src/Art/Bad.{ending}"), (warning.Code, warning.At.File));
        Assert.Equal(["/Game/Art/Good.tga", "/Game/Main.level"], _project.Shipped());
    }

    [Theory]
    [InlineData("include: [Art/**, Art/Bad.obj]", "")]
    [InlineData("include: [Art/**]", "actors: {A: {components: {M: {class: MeshRenderer, mesh: ./Art/Bad.obj}}}}")]
    [InlineData("include: [Art/**]", "actors: {A: {components: {M: {class: MeshCollider, mesh: ./Art/Bad.obj}}}}")]
    public void It_is_an_error_once_anything_names_it(string settings, string level)
    {
        _project.Write("Art/Bad.obj", "\0\0\0").CookUntilSettled();

        var error = Assert.Single(_project.Settings(settings).Write("Main.level.yaml", level).TryCook().Diagnostics);
        Assert.Equal((true, "content-src/Art/Bad.obj"), (error.IsError, error.At.File));
    }

    [Fact]
    public void A_damaged_file_of_a_kind_that_release_1_read_is_still_an_error() =>
        Assert.Equal("content-src/Art/Bad.png", _project.Write("Art/Bad.png", "\0\0\0").CookError().At.File);

    [Fact]
    public void A_model_is_left_out_with_its_images_until_the_damaged_one_is_mended()
    {
        _project.Write("Art/Sign.obj", "mtllib Sign.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Wood\nf 1/1 2/1 3/1\n")
            .Write("Art/Sign.mtl", "newmtl Wood\nmap_Kd ../Wood.tga\nmap_Ke ../Glow.tga\nKe 1 1 1\n")
            .Write("Wood.tga", "damaged").Write("Glow.tga", TinyAssets.Tga()).CookUntilSettled();

        Assert.Contains("Wood.tga", Assert.Single(_project.Cook().Diagnostics).Message);
        Assert.Equal(["/Game/Art/Good.tga", "/Game/Main.level"], _project.Shipped());

        Assert.Empty(_project.Write("Wood.tga", TinyAssets.Tga()).Cook().Diagnostics);
        Assert.Equal(
            ["/Game/Art/Good.tga", "/Game/Art/Sign.obj", "/Game/Glow.tga", "/Game/Main.level", "/Game/Wood.tga"], _project.Shipped());
    }
}
