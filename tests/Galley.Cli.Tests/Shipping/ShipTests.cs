using System.Xml.Linq;
using Galley.Cooker.Textures;

namespace Galley.Cli.Tests.Shipping;

public sealed class ShipTests(ShippedGame game) : IClassFixture<ShippedGame>, IDisposable
{
    private const string Notices = "THIRD-PARTY-NOTICES.txt";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("linux-x64", $"{ShippedGame.FileName}|{Notices}|game-data|runtime", "libe_sqlite3.so")]
    [InlineData("win-x64", $"{ShippedGame.FileName}.exe|{Notices}|game-data|runtime", "e_sqlite3.dll")]
    [InlineData("osx-arm64", $"{ShippedGame.FileName}.app|{Notices}", "libe_sqlite3.dylib")]
    public void The_folder_has_a_few_entries_and_only_its_own_native_libraries(string runtime, string entries, string native)
    {
        var folder = game.For(runtime);

        Assert.Equal(entries.Split('|'), Entries(folder));
        var natives = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => file.Replace('\\', '/'));
        Assert.EndsWith($"/runtimes/{runtime}/native/{native}", Assert.Single(natives, file => file.Contains("/runtimes/")));
        Assert.Contains("is sound", _scratch.Galley("verify", folder).Exits(0).Output);
        _scratch.Galley("new", "mod", "Mod", "--for", folder).Exits(0);
    }

    [SkippableFact]
    public void It_runs_through_a_link_with_its_native_library_and_any_framework_assembly()
    {
        var link = File.CreateSymbolicLink(_scratch.PathOf("link"), LinuxProgram()).FullName;
        Assert.Equal("code 1, Open, True\n", Run([link, "--headless", "--ticks", "1"]).Exits(0).Output);
        Assert.Equal("1.10-beta\n", Run([link, "--version"]).Exits(0).Output);
    }

    [SkippableFact]
    public void A_windows_program_has_the_games_name_version_and_icon()
    {
        var program = Path.Combine(game.For("win-x64"), ShippedGame.FileName + ".exe");
        Run([Needs.Program("wrestool"), "--extract", "--raw", "--type=16", "--output=version", program]).Exits(0);
        Run([Needs.Program("wrestool"), "--extract", "--type=14", "--output=icon.ico", program]).Exits(0);
        Run([Needs.Program("icotool"), "--extract", "icon.ico"]).Exits(0);

        var texts = File.ReadAllText(_scratch.PathOf("version"), System.Text.Encoding.Unicode).Split('\0').Where(text => text.Length > 0);
        var after = texts.Zip(texts.Skip(1)).ToList();
        string ValueOf(string key) => after.Single(pair => pair.First.EndsWith(key, StringComparison.Ordinal)).Second;
        Assert.Equal((ShippedGame.Name, ShippedGame.Name), (ValueOf("ProductName"), ValueOf("FileDescription")));
        Assert.Equal(("1.10-beta", "1.10.0.0"), (ValueOf("ProductVersion"), ValueOf("FileVersion")));
        var sides = Directory.GetFiles(_scratch.Root, "*.png").Select(file => SideOfIcon(File.ReadAllBytes(file)));
        Assert.Equal([16, 20, 24, 32, 40, 48, 64, 128, 256], sides.Order());
    }

    [Fact]
    public void A_mac_app_names_its_program_version_and_icon()
    {
        var contents = Path.Combine(game.For("osx-arm64"), ShippedGame.FileName + ".app", "Contents");
        var keys = XDocument.Load(Path.Combine(contents, "Info.plist")).Descendants("key")
            .ToDictionary(key => key.Value, key => ((XElement)key.NextNode!).Value);

        Assert.Equal((ShippedGame.Name, "1.10.0"), (keys["CFBundleName"], keys["CFBundleShortVersionString"]));
        Assert.Matches("^[A-Za-z0-9.-]+$", keys["CFBundleIdentifier"]);
        var program = Assert.Single(Directory.GetFiles(Path.Combine(contents, "MacOS")));
        Assert.Equal(keys["CFBundleExecutable"], Path.GetFileName(program));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(program).HasFlag(UnixFileMode.OtherExecute));
        var image = File.ReadAllBytes(program);
        // Apple silicon runs nothing that lacks a signature, which starts with these bytes.
        Assert.NotEqual(-1, image.AsSpan().IndexOf<byte>([0xFA, 0xDE, 0x0C, 0xC0]));
        Assert.NotEqual(-1, image.AsSpan().IndexOf("../Resources/runtime/galley-launcher.dll\0"u8));
        Assert.True(File.Exists(Path.Combine(contents, "Resources/runtime/galley-launcher.dll")));

        var icons = File.ReadAllBytes(Path.Combine(contents, "Resources", keys["CFBundleIconFile"]));
        var sides = new List<int>();
        for (int start = 8, length; start < icons.Length; start += length)
        {
            length = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(icons.AsSpan(start + 4));
            sides.Add(SideOfIcon(icons[(start + 8)..(start + length)]));
        }
        Assert.Equal([32, 64, 128, 256, 256, 512, 512, 1024], sides);
    }

    [Fact]
    public void The_notices_cover_every_library_that_ships_with_its_licence()
    {
        var notices = File.ReadAllText(Path.Combine(game.For("linux-x64"), Notices));

        var player = PortableFiles.Player.Select(file => Path.GetFileNameWithoutExtension(file.Path))
            .Where(name => !name.StartsWith("galley", StringComparison.OrdinalIgnoreCase));
        string[] others = ["Galley", "Microsoft.NETCore.App", "Microsoft.Data.Sqlite.Core", "SQLitePCLRaw.lib.e_sqlite3"];
        Assert.All(player.Concat(others), name => Assert.Contains($"=\n{name}", notices));
        Assert.All(["GLFW", "Apache License", "=\nUnicode", "The font is by Ann."], text => Assert.Contains(text, notices));
        Assert.All(PortableFiles.PlayerPackages, files =>
            Assert.True(Cli.Shipping.Notices.Notice.OfPackage([.. files.Keys], name => files[name]).HasLicenceText));
        Assert.DoesNotContain("YamlDotNet", notices);
    }

    [SkippableFact]
    public void One_line_of_code_makes_a_patch_of_kilobytes_that_fits_every_system()
    {
        var program = LinuxProgram();
        var next = CookChanged("plugins/Store/Store.cs", text => text.Replace("code 1", "code 2"));

        _scratch.Galley("patch", game.For("win-x64"), next, "-o", "patch").Exits(0);

        var files = Directory.GetFiles(_scratch.PathOf("patch"), "*", SearchOption.AllDirectories);
        Assert.InRange(files.Sum(file => new FileInfo(file).Length), 1, 30_000);
        Assert.Equal("code 2, Open, True\n", Run([program, "--headless", "--ticks", "1", "--mod", "patch"]).Exits(0).Output);
    }

    [SkippableFact]
    public void A_patch_with_a_new_native_library_is_for_the_system_that_it_was_made_from()
    {
        var program = LinuxProgram();
        string[] natives = ["libextra.so", "libextra.dylib"];
        foreach (var native in natives) _scratch.WriteFile($"next/plugins/Store/{native}", "machine code");
        var next = CookChanged("plugins/Store/Store.csproj", text =>
            text.Replace("</ItemGroup>", """<None Update="libextra.*" CopyToOutputDirectory="Always" /></ItemGroup>"""));

        Assert.Contains("linux-x64 only", _scratch.Galley("patch", game.For("linux-x64"), next, "-o", "linux").Exits(0).Output);
        _scratch.Galley("patch", game.For("osx-arm64"), next, "-o", "mac").Exits(0);
        _scratch.Galley("patch", game.Project.BuildFolder, next, "-o", "all").Exits(0);

        Assert.Equal([1, 1, 2], ((string[])["linux", "mac", "all"]).Select(patch =>
            Directory.GetFiles(_scratch.PathOf(patch), "libextra.*", SearchOption.AllDirectories).Length));
        Run([program, "--headless", "--ticks", "1", "--mod", "linux"]).Exits(0);
        Run([program, "--headless", "--ticks", "1", "--mod", "all"]).Exits(0);
        Assert.Contains("for the osx-arm64 game", Run([program, "--headless", "--ticks", "1", "--mod", "mac"]).Exits(1).Errors);
    }

    [Fact]
    public void Shipping_over_a_folder_of_the_first_release_or_of_another_system_leaves_only_the_new_game_and_the_users_files()
    {
        string[] old = ["Old", "System.Runtime.dll", "libraylib.so"];
        foreach (var file in old) _scratch.WriteFile($"dist/{file}", "old");
        _scratch.CopyIn(Repository.PathOf("tests/Galley.Hosting.Tests/Format1/build"), "dist/game-data");
        _scratch.WriteFile("dist/game-data/player-files.txt", string.Join('\n', [.. old, "../outside.txt"]));
        string[] kept = ["dist/mods/Mine/notes.txt", "dist/Read me.txt", "outside.txt"];
        foreach (var file in kept) _scratch.WriteFile(file, "mine");

        foreach (var runtime in (string[])["linux-x64", "osx-arm64", "win-x64"])
        {
            game.Ship(runtime, _scratch.PathOf("dist")).Exits(0);

            Assert.Equal(["Read me.txt", "mods"], Entries(_scratch.PathOf("dist")).Except(Entries(game.For(runtime))));
            Assert.Empty(ScratchFolder.Snapshot(game.For(runtime)).Except(ScratchFolder.Snapshot(_scratch.PathOf("dist"))));
            Assert.Equal(2, ScratchFolder.Snapshot(_scratch.PathOf("dist")).Except(ScratchFolder.Snapshot(game.For(runtime))).Count());
            Assert.All(kept, file => Assert.Equal("mine", File.ReadAllText(_scratch.PathOf(file))));
        }
    }

    [SkippableFact]
    public void A_fatal_error_is_logged_in_the_users_data_folder_unless_the_run_has_a_set_length()
    {
        var (program, home) = (LinuxProgram(), ("XDG_DATA_HOME", _scratch.PathOf("home")));

        Run([program, "--headless", "--ticks", "1", "--level", "Nowhere"], home).Exits(1);
        Assert.Empty(Entries(_scratch.Root));

        Run([program, "--headless", "--level", "Nowhere"], home).Exits(1);
        Assert.Matches($"(?s)^{ShippedGame.Name} 1.10-beta\n.*no level Nowhere", OnlyLog($"home/{ShippedGame.FileName}"));

        Assert.Contains("Unpack or install it again", Run([program, "gone", "--headless", "--ticks", "1"]).Exits(1).Errors);

        var run = Run([program, "--headless", "--ticks", "1", "--user-data", "given"], ("THROW_ON_THREAD", "1")).Exits(1);
        Assert.Matches(@"Store\.cs\(\d+,\d+\).*Lost on a thread", run.Errors);
        Assert.Contains("at Hooks.", OnlyLog("given"));
    }

    [SkippableFact]
    public void A_player_sees_a_fatal_error_in_a_dialog_and_a_script_does_not()
    {
        // This stands where the desktop's dialog program would, and keeps what it is asked to show.
        var zenity = _scratch.WriteFile("bin/zenity", "#!/bin/sh\nprintf '%s\\n' \"$@\" > shown");
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(zenity, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        (string, string?)[] desktop = [("PATH", _scratch.PathOf("bin")), ("DISPLAY", null), ("WAYLAND_DISPLAY", "only")];

        foreach (var scripted in (string[][])[["--headless"], ["--ticks", "1"], ["--screenshot", "a.png"]])
            Run([LinuxProgram(), "--level", "Nowhere", "--user-data", "scripted", .. scripted], desktop).Exits(1);
        Assert.False(File.Exists(_scratch.PathOf("shown")));

        Run([LinuxProgram(), "--user-data", "played"], desktop).Exits(1);
        var shown = File.ReadAllText(_scratch.PathOf("shown"));
        Assert.Matches($"(?s)--title={ShippedGame.Name}\n.*There is no display.*The log is {_scratch.PathOf("played")}", shown);
        Assert.Contains("There is no display", OnlyLog("played"));
    }

    private static List<string> Entries(string folder) =>
        [.. Directory.GetFileSystemEntries(folder).Select(entry => Path.GetFileName(entry)).Order(StringComparer.Ordinal)];

    private static int SideOfIcon(byte[] png)
    {
        using Bitmap icon = ImageDecoder.Decode(png, (_, _) => { }), source = ImageDecoder.Decode(TinyAssets.Tga(90, 64), (_, _) => { });
        Assert.Equal((icon.Width, source.Pixels[0]), (icon.Height, icon.Pixels[0]));
        return icon.Width;
    }

    private string LinuxProgram()
    {
        Needs.That(OperatingSystem.IsLinux(), "This runs the Linux game.");
        return Path.Combine(game.For("linux-x64"), ShippedGame.FileName);
    }

    private string OnlyLog(string userData) => File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.PathOf($"{userData}/logs"))));

    private ProgramRun Run(string[] command, params (string, string?)[] environment) => new(_scratch.Root, command, environment);

    /// <summary>Cooks a copy of the game with one file changed, and gives its build.</summary>
    private string CookChanged(string file, Func<string, string> change)
    {
        foreach (var part in (string[])["cook.yaml", "Icon.tga", "content-src", "plugins"])
            _scratch.CopyIn(game.Project.PathOf(part), $"next/{part}");
        _scratch.WriteFile($"next/{file}", change(File.ReadAllText(game.Project.PathOf(file))));
        _scratch.Galley("cook", "--project", "next").Exits(0);
        return _scratch.PathOf("next/build");
    }
}
