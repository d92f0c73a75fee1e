using Galley.Cli.Shipping.Notices;
using Galley.Cooker.Icons;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>Gathers all that a cooked game needs on one runtime, and puts it in a folder.</summary>
internal static class GameShipper
{
    public static ShippedLayout Ship(GameProject project, ScratchBuild tools, ShippedFolder folder, Action<string> warn)
    {
        using var build = Build.Open(project.Output);
        var layout = new ShippedLayout(GameFileName.Of(project.File.Name), tools.Runtime);
        var version = GameVersion.Parse(project.File.Version)!;
        var platform = new Platform(tools.Runtime, PlatformFiles.ForOthersThan(tools.Runtime, build));
        foreach (var plugin in build.Manifest.Plugins)
            if (PlatformFiles.LacksNatives(plugin, build, platform))
                warn($"{plugin.Name} has native libraries, but none for {tools.Runtime}. Code that needs one will fail there.");

        var player = PlayerPublisher.MakeRuntime(tools);
        var program = PlayerPublisher.MakeProgram(tools, layout, project, version);
        var info = new ProgramInfo(project.File.Name, version.Text, GameIcon.Render(project, ProgramInfo.IconSides));
        var notices = NoticeFile.Write(project, Path.Combine(player, "notices"), PluginNotices.Of(project, build, platform, warn));
        List<ShippedFile> files =
        [
            ShippedFile.CopyOf(layout.Program, program) with { IsProgram = true },
            .. ScratchBuild.FilesIn(Path.Combine(player, "runtime")).Select(file =>
                ShippedFile.CopyOf(InRuntime(file.Relative), file.Path) with { IsProgram = file.Relative == "createdump" }),
            .. PortableFiles.NativeFor(tools.Runtime).Select(file => ShippedFile.Of(InRuntime(file.Path), file.Bytes)),
            ShippedFile.Of(InRuntime(ProgramInfo.FileName), info.ToBytes()),
            ShippedFile.Of(ShippedLayout.Notices, notices),
        ];
        // People drag an app out of its folder, so it has the notices inside as well.
        if (layout.IsMac) files.Add(ShippedFile.Of(layout.Resources + ShippedLayout.Notices, notices));
        if (layout.IsMac) files.AddRange(AppBundle.FilesOf(layout, project, version));
        folder.Write(layout, files, build, platform);
        return layout;

        string InRuntime(string name) => $"{layout.RuntimeFolder}/{name}";
    }
}
