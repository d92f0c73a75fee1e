using Galley.Cli.Shipping.Notices;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Tests.Shipping;

public sealed class NoticeTests
{
    [Theory]
    [InlineData("<license type='expression'>BSD-3-Clause</license>", true, "Neither the name")]
    [InlineData("<license type='expression'>(GPL-3.0-only OR MIT)</license>", true, "Permission is hereby granted")]
    [InlineData("<license type='expression'>MIT AND LGPL-2.1-only</license>", false, "Licence: MIT AND LGPL-2.1-only")]
    [InlineData(@"<license type='file'>docs\Terms.txt</license>", true, "Our own terms")]
    [InlineData("<licenseUrl>https://example.com/terms</licenseUrl>", false, "Licence: https://example.com/terms")]
    public void A_package_gives_its_licence_by_name_by_file_or_only_by_link(string licence, bool hasText, string expected)
    {
        Dictionary<string, string> files = new()
        {
            ["lib.nuspec"] = $"<package><metadata><id>Lib</id><version>2.0</version><authors>Ann</authors>{licence}</metadata></package>",
            ["docs/Terms.txt"] = "Our own terms",
        };

        var notice = Notice.OfPackage([.. files.Keys], name => files[name]);

        Assert.Equal(("Lib 2.0", "Copyright (c) Ann", hasText), (notice.Title, notice.Facts[0], notice.HasLicenceText));
        Assert.Contains(notice.Facts.Concat(notice.Texts), text => text.Contains(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void A_library_from_no_package_is_warned_of_until_a_licence_lies_beside_it()
    {
        using var project = new ScratchProject().Write("Main.level.yaml", "actors: {}");
        project.WriteFile("dlls/Game/libsteam.so", "machine code");
        project.Settings($"plugins: [{project.Dll("Game", "class Game;")}]").Cook();
        using var build = Build.Open(project.BuildFolder);
        var (game, warnings) = (GameProject.Load(project.Options.Project, new())!, new List<string>());

        Assert.Empty(NoticesFor("win-x64"));
        Assert.Empty(warnings);
        Assert.Empty(NoticesFor("linux-x64"));
        project.WriteFile("dlls/Game/LICENSE.md", "Terms");
        Assert.Equal(["Terms"], Assert.Single(NoticesFor("linux-x64")).Texts);
        Assert.Contains("Game brings libsteam.so", Assert.Single(warnings));

        List<Notice> NoticesFor(string runtime) => PluginNotices.Of(
            game, build, new(runtime, PlatformFiles.ForOthersThan(runtime, build)), warnings.Add);
    }

    [Theory]
    [InlineData("Aux", "Aux_game")]
    [InlineData("Runtime", "Runtime_game")]
    [InlineData("../What?", "___What_")]
    [InlineData(" - ", "_game")]
    public void A_games_name_becomes_one_that_every_system_can_hold(string name, string file) => Assert.Equal(file, GameFileName.Of(name));
}
