using Galley.Cooker.Icons;
using Galley.Cooker.Project;
using Galley.Cooker.Tests.Textures;

namespace Galley.Cooker.Tests.Pipeline;

public sealed class IconTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {}");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("1", "1.0.0.0")]
    [InlineData("1.10", "1.10.0.0")]
    [InlineData("0.9-beta.2+win", "0.9.0.0")]
    [InlineData("2026.12.21.65535", "2026.12.21.65535")]
    public void A_version_keeps_its_text_and_gives_four_numbers(string written, string numbers)
    {
        _project.Settings($"version: {written}").Cook();
        Assert.Equal(new(written, Version.Parse(numbers)), GameVersion.Parse(Load().File.Version));
    }

    [Theory]
    [InlineData("v1.0")]
    [InlineData("1.2.3.4.5")]
    [InlineData("1.65536")]
    [InlineData("1.0 final")]
    [InlineData("''")]
    public void A_bad_version_is_an_error_at_its_line(string written) =>
        _project.Refuses("cook.yaml", $"name: x\nversion: »{written}", 1002, "such as 1.2.0");

    [Fact]
    public void A_missing_icon_is_an_error_that_says_where_it_was_looked_for() =>
        _project.Refuses("cook.yaml", "name: x\nicon: »./Icon.png", 1001, "Icon.png or content-src/Icon.png");

    [Theory]
    [InlineData("not a picture", "cannot be the icon")]
    [InlineData("\0\0\u0001\0", "as a PNG")]
    [InlineData("version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    public void An_icon_that_is_spoilt_after_a_good_cook_is_an_error_at_its_line(string content, string advice)
    {
        _project.WriteFile("Icon.tga", TinyAssets.Tga());
        _project.Settings("icon: ./Icon.tga").Cook();

        _project.WriteFile("Icon.tga", content);
        var error = _project.CookError();

        Assert.Equal(("GAL1002", "cook.yaml(2,7)"), (error.Code, error.At.ToString()));
        Assert.Contains(advice, error.Message);
    }

    [Theory]
    [InlineData("./Ui/Icon.tga", 8)]
    [InlineData("/Game/Ui/Icon.tga", 64)]
    public void A_wide_picture_in_the_content_folder_keeps_its_shape_in_a_clear_square(string written, int side)
    {
        const uint White = 0xFFFFFFFF;
        _project.Write("Ui/Icon.tga", Pictures.Tga(32, 16, (_, _) => White)).Settings($"icon: {written}").Cook();

        var rows = Assert.Single(GameIcon.Render(Load(), [side])).Pixels.Chunk(side * 4).Select(row => row.Distinct().Single());

        Assert.Equal(Enumerable.Range(0, side).Select(y => (byte)(y >= side / 4 && y < side * 3 / 4 ? 255 : 0)), rows);
    }

    private GameProject Load() => GameProject.Load(_project.Options.Project, new())!;
}
