using System.Text;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cli.Shipping.Notices;

/// <summary>Writes the one file that has the notices of everything in a shipped game.</summary>
internal static class NoticeFile
{
    private const int LongText = 4000;

    private static readonly string Rule = new('=', 80);

    /// <param name="project">The game.</param>
    /// <param name="dotNetPackage">A folder with the licence files of the .NET runtime that ships.</param>
    /// <param name="plugins">The notices of its plugins' libraries.</param>
    public static byte[] Write(GameProject project, string dotNetPackage, IEnumerable<Notice> plugins)
    {
        List<Notice> notices =
        [
            .. ReadOwn(project) is { } own ? [new Notice($"Content and other parts of {project.File.Name}", [], [own])] : (Notice[])[],
            new("Galley", [], [LicenceTexts.Find("Galley")!]),
            new("Unicode Character Database 14.0", ["Galley's table for normalising text is made from it."],
                [LicenceTexts.Find("Unicode")!]),
            .. PortableFiles.PlayerPackages.Select(files => Notice.OfPackage([.. files.Keys], name => files[name])),
            .. plugins,
            Notice.OfPackageIn(dotNetPackage),
        ];
        return Encoding.UTF8.GetBytes(Format(project.File.Name, [.. notices.DistinctBy(notice => notice.Title)]));
    }

    /// <summary>What the game's author has written beside cook.yaml, for such things as fonts and art.</summary>
    public static string? ReadOwn(GameProject project) =>
        project.Folder.PathOf(ShippedLayout.Notices) is var path && File.Exists(path) ? PatientFile.ReadAllText(path) : null;

    private static string Format(string game, List<Notice> notices)
    {
        List<string> lines = [$"{game} includes these works, under the terms that follow.", ""];
        lines.AddRange(notices.Select(notice => $"  {notice.Title}"));
        // Some texts are long and come with many packages, so each is given once.
        var given = new Dictionary<string, string>();
        foreach (var notice in notices)
        {
            lines.AddRange(["", Rule, notice.Title, .. notice.Facts, Rule]);
            foreach (var text in notice.Texts.Select(text => text.ReplaceLineEndings("\n").Trim('\n', '\ufeff').TrimEnd()))
            {
                var isRepeat = text.Length > LongText && !given.TryAdd(text, notice.Title);
                var start = text.TrimStart().Split('\n')[0];
                lines.AddRange(["", isRepeat ? $"The text under {given[text]} that starts \"{start}\" applies here too." : text]);
            }
        }
        return string.Join('\n', lines) + "\n";
    }
}
